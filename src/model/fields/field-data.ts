// The `fields` of a resource, a part or a run, as `.gen.yaml` has them: each spec by its name.

import { at, mapping, text, type Data, type Keys } from "../file/data-values.js";
import { canonicalMember } from "../names/names.js";
import { specOf } from "./field-spec.js";
import type { Field } from "./field.js";

export function fieldsToData(fields: readonly Field[]): Data {
  return Object.fromEntries(fields.map((field) => [field.name, specOf(field)]));
}

/** `keys` lead to what has the fields. `parse` gets each as the command line would give it. */
export function readFields<T>(data: unknown, keys: Keys, parse: (spec: string) => T): T[] {
  return Array.from(mapping(data, [...keys, "fields"]), ([key, spec]) => {
    const where = [...keys, "fields", key];
    return at(where, () =>
      parse(`${canonicalMember(key, "field")}:${text(spec ?? "string", where)}`),
    );
  });
}
