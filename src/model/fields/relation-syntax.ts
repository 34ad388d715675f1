// Reads the specs of `references` and `many`.

import { canonicalMember, canonicalName, lowerFirst, singularOf } from "../names/names.js";
import { checkSpelling } from "../names/spellings.js";
import { suggest } from "../nearest.js";
import { invalidField } from "./field-rules.js";
import {
  ON_DELETE,
  usualOnDelete,
  type Many,
  type OnDelete,
  type Reference,
  type ValueObject,
} from "./field.js";
import { allowOnly, columnModifiers, FOR_COLUMNS, type Modifiers } from "./modifiers.js";

/** What a field needs to know of the resources around it. */
export interface FieldScope {
  /** The resource that the field belongs to. */
  readonly owner: string;
  /** The name of the resource that a canonical word stands for, if there is one. */
  resourceNamed(word: string): string | undefined;
  readonly valueObjects?: readonly ValueObject[];
  /** The spec comes from a model, which an earlier gen may have applied. */
  readonly isStored?: boolean;
}

/** A spec, with its name and the resource that it names before its type, if any. */
export interface Typed {
  readonly spec: string;
  readonly name: string;
  readonly target: string | undefined;
}

const FOR_REFERENCES = [...FOR_COLUMNS, "on_delete", "one", "nested", "inverse"];

export function reference(typed: Typed, modifiers: Modifiers, scope: FieldScope): Reference {
  const { spec } = typed;
  allowOnly(spec, modifiers, FOR_REFERENCES, "a reference");
  if (modifiers.has("hidden"))
    throw invalidField(
      spec,
      "a reference cannot be hidden, since its parent shows it",
      "Use readonly.",
    );
  const name = typed.name.replace(/(?<=.)(Id)+$/, "");
  const target = resourceIn(typed.target ?? name, scope);

  // The first record would have nothing to point to, so a reference to itself is optional.
  if (target === scope.owner && (modifiers.has("required") || modifiers.has("key"))) {
    const problem = "a reference to its own resource cannot be required";
    throw invalidField(spec, problem, "The first record has nothing to point to. Use optional.");
  }
  const own = columnModifiers(modifiers);
  if (own.key && own.optional)
    throw invalidField(spec, "a key cannot be optional", "Use unique instead.");
  const optional = own.optional || target === scope.owner;
  const kind = (["one", "nested"] as const).find((word) => modifiers.has(word));
  return {
    name: typed.target === undefined && !target.endsWith("Id") ? lowerFirst(target) : name,
    type: "references",
    ...own,
    optional,
    unique: own.unique || kind === "one",
    index: false,
    target,
    onDelete: actionOf(spec, modifiers, optional),
    ...(kind && { kind }),
    ...inverseIn(modifiers),
  };
}

export function many({ spec, name, target }: Typed, modifiers: Modifiers, scope: FieldScope): Many {
  const [through, table] = [modifiers.get("through"), modifiers.get("table")];
  if (through === undefined) allowOnly(spec, modifiers, ["inverse", "table", "column"], "a many");
  else allowOnly(spec, modifiers, ["inverse", "through"], `a many through ${through}`);
  const columns = modifiers.get("column")?.split(",");
  if (columns && columns.length !== 2) {
    const hint = "Name this side's and then the other's, as in column=PostId,TagId.";
    throw invalidField(spec, "the table of a many has two columns", hint);
  }
  return {
    name,
    type: "many",
    target: resourceIn(target ?? name, scope),
    ...(through !== undefined && { through: resourceIn(through, scope) }),
    ...inverseIn(modifiers),
    ...(table !== undefined && { table: checkSpelling(table, "table") }),
    ...(columns && { columns: columns.map((column) => checkSpelling(column.trim(), "column")) }),
  };
}

function resourceIn(typed: string, scope: FieldScope): string {
  const word = canonicalName(typed, "resource");
  return scope.resourceNamed(word) ?? singularOf(word);
}

function inverseIn(modifiers: Modifiers): { inverse?: string } {
  const typed = modifiers.get("inverse");
  return typed === undefined ? {} : { inverse: canonicalMember(typed, "field") };
}

function actionOf(spec: string, modifiers: Modifiers, optional: boolean): OnDelete {
  const typed = modifiers.get("on_delete")?.toLowerCase() ?? usualOnDelete(optional);
  const action = ON_DELETE.find((known) => known === typed);
  if (!action)
    throw invalidField(spec, `"${typed}" is not a value of on_delete=`, suggest(typed, ON_DELETE));
  if (action === "nullify" && !optional)
    throw invalidField(spec, "a required reference cannot be nullified", `Use ${spec}:optional.`);
  return action;
}
