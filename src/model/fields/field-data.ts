// The `fields` of a resource, a part or a run, as `.gen.yaml` has them: each spec by its name.

import { at, text, type Keys } from "../file/data-values.js";
import * as shape from "../file/shapes.js";
import type { Shape } from "../file/shapes.js";
import { canonicalMember } from "../names/names.js";
import { specOf } from "./field-spec.js";
import { parsePlainField } from "./field-syntax.js";
import { FIELD_TYPES } from "./field-types.js";
import type { Member, ValueField } from "./field.js";

const EXAMPLES = [
  ...Object.keys(FIELD_TYPES).map((type) => (type === "enum" ? "enum=draft,live" : type)),
  "references",
  "user:references:optional",
  "many",
  "slug=title",
  "string:list",
  "int:key:auto",
  "string:unique:max=80",
  "int:default=0",
];

type Specs = Readonly<Record<string, string>>;

/** Not yet parsed, since a spec can name other things in the model. */
export const FIELD_SPECS: Shape<Specs> = shape.dictionary("Each field by its name", {
  schema: {
    description: "type[:modifier…], as on the command line",
    type: ["string", "null"],
    examples: EXAMPLES,
  },
  read: (data, keys) => text(data ?? "string", keys),
  write: (spec) => spec,
});

/** Fields that name nothing else. */
export const PLAIN_FIELDS = shape.converted<Specs, readonly ValueField[]>(
  FIELD_SPECS,
  (specs, keys) => readFields(specs, keys, (spec) => parsePlainField(spec, { isStored: true })),
  specsOf,
);

export function specsOf(fields: readonly Member[]): Specs {
  return Object.fromEntries(fields.map((field) => [field.name, specOf(field)]));
}

/** `parse` gets each as the command line would give it. */
export function readFields<T>(specs: Specs, keys: Keys, parse: (spec: string) => T): T[] {
  return Object.entries(specs).map(([key, spec]) =>
    at([...keys, key], () => parse(`${canonicalMember(key, "field")}:${spec}`)),
  );
}
