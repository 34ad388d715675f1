import { lowerFirst, singularOf, upperFirst } from "../names/names.js";
import { isMany, isReference, usualOnDelete, type Member, type ValueField } from "./field.js";

/** The shortest text after `name:` that `parseMember` reads as this. */
export function specOf(member: Member): string {
  return partsOf(member).filter(Boolean).join(":");
}

/** As it would be typed on the command line. */
export function fullSpecOf(member: Member): string {
  return `${member.name}:${specOf(member)}`;
}

type Part = string | false | undefined;

function partsOf(member: Member): Part[] {
  if (isMany(member)) {
    const { name, target, through, inverse, table, columns } = member;
    const isImplied = singularOf(upperFirst(name)) === target;
    const given = settings({ through, inverse, table, column: columns?.join() });
    return [!isImplied && lowerFirst(target), "many", ...given];
  }
  const { name, key, optional, unique, index, access, column } = member;
  if (isReference(member)) {
    const { kind, inverse, onDelete } = member;
    const target = lowerFirst(member.target);
    const action = onDelete === usualOnDelete(optional) ? undefined : onDelete;
    return [
      target !== name && target,
      "references",
      kind,
      key && "key",
      optional && "optional",
      unique && kind !== "one" && "unique",
      access,
      ...settings({ on_delete: action, inverse, column }),
    ];
  }
  const { items, slug, auto, object, signup, profile } = member;
  const { precision, scale, min, max } = items ?? member;
  return [
    typeWordOf(items ?? member),
    items && "list",
    key && "key",
    auto && "auto",
    optional && signup !== "required" && "optional",
    unique && !slug && "unique",
    index && "index",
    access,
    signup && "signup",
    profile && "profile",
    ...(object ? [] : settings({ precision, scale, min, max })),
    // The default comes last, since it takes the rest.
    ...settings({ column, default: member.default }),
  ];
}

function typeWordOf({ type, object, values, slug }: ValueField): string {
  return object ?? (values ? `enum=${values.join(",")}` : slug ? `slug=${slug}` : type);
}

function settings(values: Record<string, string | number | undefined>): Part[] {
  return Object.entries(values).map(([word, value]) => value !== undefined && `${word}=${value}`);
}
