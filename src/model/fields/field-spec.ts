import { lowerFirst } from "../names/names.js";
import { isReference, usualOnDelete, type Field } from "./field.js";

/** The shortest text after `name:` that `parseField` reads as this field. */
export function specOf(field: Field): string {
  const flags = (["optional", "unique", "index"] as const).filter((flag) => field[flag]);
  if (isReference(field)) {
    const target = lowerFirst(field.target);
    return [
      ...(target === field.name ? [] : [target]),
      "references",
      ...flags,
      ...(field.onDelete === usualOnDelete(field.optional) ? [] : [`on_delete=${field.onDelete}`]),
    ].join(":");
  }
  // The default comes last, since it takes the rest.
  const settings = (["precision", "scale", "min", "max", "default"] as const)
    .filter((word) => field[word] !== undefined && (word === "default" || !field.object))
    .map((word) => `${word}=${field[word]}`);
  const plain = field.values ? `enum=${field.values.join(",")}` : field.type;
  const type = field.object ?? plain;
  return [type, ...(field.key ? ["key"] : []), ...flags, ...settings].join(":");
}

/** The field as it would be typed on the command line. */
export function fullSpecOf(field: Field): string {
  return `${field.name}:${specOf(field)}`;
}
