// The flags that give a resource its lists of fields and its other options, or take them away.

import { isEqual } from "../equal.js";
import { GenError, UsageError } from "../errors.js";
import { checkSpelling } from "../names/spellings.js";
import { editOf, extended, type Edit } from "./field-edits.js";
import {
  areAlike,
  indexedLists,
  readList,
  withLists,
  wordsOf,
  type FieldList,
  type Indexed,
} from "./field-lists.js";
import { withFields } from "./resource-edits.js";
import { membersOf, type Resource } from "./resource.js";

/** As they are typed: each is names with commas between. */
export interface ListFlags {
  readonly unique?: readonly string[];
  readonly index?: readonly string[];
  readonly label?: string;
  readonly table?: string;
  readonly timestamps?: boolean;
  readonly readonly?: boolean;
}

type Options = Pick<Resource, "table" | "timestamps" | "readonly">;

/** What these flags ask for, each with the words for it. An undefined value is the usual one. */
function optionsIn({ table, timestamps, readonly }: ListFlags): [Options, string][] {
  const all: ([Options, string] | false)[] = [
    table !== undefined && [{ table: checkSpelling(table, "table") }, `--table ${table}`],
    timestamps === false && [{ timestamps }, "--no-timestamps"],
    timestamps === true && [{ timestamps: undefined }, "--timestamps"],
    readonly === true && [{ readonly }, "--readonly"],
  ];
  return all.filter((one) => one !== false);
}

function withOptions(resource: Resource, options: Options): Resource {
  const { table, timestamps, readonly, ...rest } = { ...resource, ...options };
  const next = {
    ...rest,
    ...(table && { table }),
    ...(timestamps === false && { timestamps }),
    ...(readonly && { readonly }),
  };
  // An index over a timestamp goes with it.
  return withFields(next, membersOf(next));
}

export function hasListFlags(flags: ListFlags): boolean {
  const { unique = [], index = [], label } = flags;
  return unique.length + index.length + optionsIn(flags).length > 0 || label !== undefined;
}

/** An index over the same fields in other directions takes the old one's place. */
export function addLists(start: Resource | Edit, flags: ListFlags): Edit {
  const configured = optionsIn(flags).reduce((edit, [options, words]) => {
    const next = withOptions(edit.resource, options);
    return isEqual(next, edit.resource) ? edit : extended(edit, next, `added ${words}`);
  }, editOf(start));
  const indexed = readFlags(configured.resource, flags).reduce((edit, asked) => {
    const lists = indexedLists(edit.resource);
    const twin = lists.find((one) => areAlike(one, asked));
    if (twin && (asked.kind === "unique" || isEqual(twin, asked))) return edit;
    const next = withLists(edit.resource, [...lists.filter((one) => one !== twin), asked]);
    return extended(edit, next, `added ${wordsOf(asked)}`);
  }, configured);
  const { resource } = indexed;
  const label = readLabel(resource, flags);
  if (!label || isEqual(label, resource.label)) return indexed;
  const labelled = withLists(resource, indexedLists(resource), label);
  return extended(indexed, labelled, `set the label to ${label.join(",")}`);
}

export function removeLists(start: Resource, flags: ListFlags): Edit {
  const configured = optionsIn(flags).reduce((edit, [options, words]) => {
    const [key = ""] = Object.keys(options);
    if (!(key in start) || !isEqual(withOptions(start, options), start)) throw lacks(start, words);
    return extended(edit, withOptions(edit.resource, { [key]: undefined }), `removed ${words}`);
  }, editOf(start));
  const indexed = readFlags(start, flags).reduce((edit, asked) => {
    const lists = indexedLists(edit.resource);
    const left = lists.filter((one) => !areAlike(one, asked));
    if (left.length === lists.length) throw lacks(start, wordsOf(asked));
    return extended(edit, withLists(edit.resource, left), `removed ${wordsOf(asked)}`);
  }, configured);
  const label = readLabel(start, flags);
  if (!label) return indexed;
  if (!isEqual(label, start.label)) throw lacks(start, `label ${label.join(",")}`);
  const { resource } = indexed;
  return extended(indexed, withLists(resource, indexedLists(resource), []), "removed the label");
}

function readFlags(resource: Resource, flags: ListFlags): Indexed[] {
  return (["unique", "index"] as const).flatMap((kind) =>
    (flags[kind] ?? []).map((typed) => ({ kind, list: readFlag(resource, kind, typed) })),
  );
}

function readLabel(resource: Resource, { label }: ListFlags): FieldList | undefined {
  return label === undefined ? undefined : readFlag(resource, "label", label);
}

function readFlag(resource: Resource, flag: Indexed["kind"] | "label", typed: string): FieldList {
  const list = readList(resource, flag, [typed]);
  if (list.length > 0) return list;
  const hint = `List them with commas between, as in --${flag} first,second.`;
  throw new UsageError("invalid-option", `--${flag} names no field`, hint);
}

function lacks(resource: Resource, what: string): GenError {
  const { name, label } = resource;
  const known = [...indexedLists(resource).map(wordsOf), ...(label ? [`label ${label}`] : [])];
  return new GenError(
    "unknown-field",
    `${name} has no ${what}, so nothing changed`,
    known.length > 0
      ? `It has ${known.join(" and ")}.`
      : `To take a modifier from one field, run \`gen g attribute ${name} FIELD --change\` without it.`,
  );
}
