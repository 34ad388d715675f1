// The next part of `name[:type][:modifier…]`.

import { TYPE_WORDS } from "../../model/fields/field-syntax.js";
import { FIELD_TYPES, TYPE_ALIASES } from "../../model/fields/field-types.js";
import { ON_DELETE } from "../../model/fields/field.js";
import { lowerFirst } from "../../model/names/names.js";
import { after, candidatesOf, type Candidate } from "./candidates.js";
import type { ProjectNames } from "./project-names.js";

const FOR_ANY = ["optional", "required", "unique", "index"];

/** A field's name is the user's to choose, so there is nothing to offer before the first colon. */
export function nextInSpec(current: string, names: ProjectNames): Candidate[] {
  const [, ...parts] = current.split(":");
  const last = parts.pop()?.toLowerCase();
  if (last === undefined) return [];
  const start = current.slice(0, current.lastIndexOf(":") + 1);
  return after(start, parts.length === 0 ? firstParts(last, names) : later(parts, last, names));
}

function firstParts(typed: string, names: ProjectNames): Candidate[] {
  const types = TYPE_WORDS.filter((word) => !TYPE_ALIASES.has(word));
  const usual = [
    ...candidatesOf([...types.map((type) => (type === "enum" ? "enum=" : type)), "slug="], "type"),
    ...candidatesOf(names.at("valueObjects"), "value object"),
  ];
  if (typed === "") return usual;
  const others = [
    ...candidatesOf(modifiersOf("string"), "modifier"),
    ...candidatesOf(
      names.at("resources").map((name) => `${lowerFirst(name)}:references`),
      "reference",
    ),
  ];
  // `in` is on its way to `int`, and not to `integer` or `int64`.
  const isUsual = usual.some(({ value }) => value.toLowerCase().startsWith(typed));
  return [...usual, ...others, ...(isUsual ? [] : candidatesOf([...TYPE_ALIASES.keys()], "type"))];
}

function later(parts: string[], typed: string, names: ProjectNames): Candidate[] {
  const given = parts.map((part) => part.replace(/=.*/, "").toLowerCase());
  const types = given.slice(0, 2).map((word) => TYPE_ALIASES.get(word)?.type ?? word);
  const [first = ""] = types;
  const isTarget = names.at("resources", first).length > 0;
  if (parts.length === 1 && !TYPE_WORDS.includes(first) && isTarget)
    return candidatesOf(["references", "many"], "type");

  const isUntyped = modifiersOf("string").some((word) => word.replace("=", "") === first);
  const relation = ["references", "many"].find((word) => types.includes(word));
  const type = relation ?? (isUntyped ? "string" : first);
  if (type === "references" && typed.startsWith("on_delete="))
    return after("on_delete=", candidatesOf(ON_DELETE));
  if (type === "bool" && typed.startsWith("default="))
    return after("default=", candidatesOf(["true", "false"]));
  if (type === "enum" && typed.startsWith("default="))
    return after("default=", candidatesOf(parts[0]?.replace(/^[^=]*=?/, "").split(",") ?? []));

  const isDecided = given.includes("optional") || given.includes("required");
  const taken = [
    ...given,
    ...(isDecided ? ["optional", "required"] : []),
    ...(given.includes("key") ? ["list", "readonly", "hidden"] : ["auto"]),
  ];
  return candidatesOf(modifiersOf(type).filter((word) => !taken.includes(word.replace("=", ""))));
}

function modifiersOf(type: string): string[] {
  if (type === "references")
    return [...FOR_ANY, "on_delete=", "key", "one", "nested", "inverse=", "readonly", "column="];
  if (type === "many") return ["through=", "inverse=", "table=", "column="];
  if (type === "slug") return ["readonly", "column="];
  if (type === "bytes") return ["optional", "required", "readonly", "hidden", "column="];
  const row = Object.entries(FIELD_TYPES).find(([name]) => name === type)?.[1];
  return [
    ...FOR_ANY,
    "default=",
    ...(row?.keyable ? ["key"] : []),
    ...(row?.bounds ? ["min=", "max="] : []),
    ...(type === "decimal" ? ["precision=", "scale="] : []),
    ...(type === "int" || type === "bigint" ? ["auto"] : []),
    ...(row && type !== "json" ? ["list"] : []),
    "readonly",
    "hidden",
    "column=",
  ];
}
