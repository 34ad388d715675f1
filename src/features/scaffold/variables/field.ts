import { defaultOf, fieldTypeOf, makerOf } from "../../../model/fields/field-types.js";
import { isReference, type Field, type ValueField } from "../../../model/fields/field.js";
import { sentenceCase } from "../../../model/names/casing.js";
import { propertyOf, valueObjectNames } from "../../../model/names/names.js";
import { keyOf } from "../../../model/resources/keys.js";
import { targetOf, type Graph } from "../../../model/resources/relations.js";

/** An item of `resource.fields`. */
export interface FieldVariables {
  /** Its key in code, JSON and forms. */
  readonly property: string;
  readonly label: string;
  readonly type: Field["type"];
  readonly optional: boolean;
  readonly isKey: boolean;
  readonly isReference: boolean;
  readonly isList: boolean;
  /** Its zod schema, as code. */
  readonly rule: string;
  /** The component that edits it. */
  readonly control: string;
  /** The component that shows it. */
  readonly display: string;
  /** The fields of the value object that it holds, if that has several. */
  readonly subfields: readonly FieldVariables[];
}

export function fieldVariables(field: Field, graph: Graph): FieldVariables {
  const value = valueFieldOf(field, graph);
  const type = fieldTypeOf(value);
  const object = value.object === undefined ? undefined : valueObjectNames(value.object);
  const inner = graph.valueObject(value.object ?? "")?.fields ?? [];
  const isComposite = inner.length > 1;
  const rule = (object?.schema ?? type.rule(value)) + (field.optional ? ".nullable()" : "");
  // A checkbox has no third state for null.
  const control = value.type === "bool" && field.optional ? "YesNoSelect" : type.control;
  return {
    property: propertyOf(field),
    label: sentenceCase(field.name),
    type: field.type,
    optional: field.optional,
    isKey: field.key,
    isReference: isReference(field),
    isList: value.items !== undefined,
    rule: withDefault(value, value.key && !value.auto ? `rule.key(${rule})` : rule),
    control: isReference(field) ? "Picker" : isComposite ? "FieldGroup" : control,
    display: isComposite ? "Composite" : type.display,
    subfields: isComposite ? inner.map((one) => fieldVariables(one, graph)) : [],
  };
}

/** The field itself, or for a reference, a field that can hold its parent's key. */
export function valueFieldOf(field: Field, graph: Graph): ValueField {
  if (!isReference(field)) return field;
  const { auto: _, ...key } = keyOf(targetOf(field, graph.resource));
  return { ...key, name: field.name, key: false, optional: field.optional, default: undefined };
}

/** The value objects that these fields hold, each once. */
export function valueObjectsIn(
  fields: readonly Field[],
  graph: Graph,
): ReturnType<typeof valueObjectNames>[] {
  const names = fields.flatMap((field) => valueFieldOf(field, graph).object ?? []);
  return [...new Set(names)].sort().map(valueObjectNames);
}

/** Whether a file with these fields' schemas imports the app's `rules.ts`. */
export function usesRule(fields: readonly FieldVariables[]): boolean {
  return fields.some(({ rule }) => rule.startsWith("rule."));
}

function withDefault(field: ValueField, rule: string): string {
  const [maker, value] = [makerOf(field), defaultOf(field)];
  if (maker) return `rule.fresh(${rule}, ${maker})`;
  if (field.slug) return `${rule}.optional()`;
  return value === undefined ? rule : `${rule}.default(${JSON.stringify(value)})`;
}
