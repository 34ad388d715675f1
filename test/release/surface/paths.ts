/** The path of every key in some data, such as `files[].path`. */
export function pathsIn(value, above = "") {
  if (Array.isArray(value)) return value.flatMap((item) => pathsIn(item, `${above}[]`));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const path = above ? `${above}.${key}` : key;
    return [path, ...pathsIn(inner, path)];
  });
}

/** The same for the keys that a JSON Schema allows, with the values of each choice. */
export function pathsOfSchema(schema, above = "") {
  if (typeof schema !== "object") return [];
  const below = (key) => (above ? `${above}.${key}` : key);
  return [
    ...(schema.enum ?? []).map((value) => `${above}=${value}`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => [
      below(key),
      ...pathsOfSchema(inner, below(key)),
    ]),
    ...pathsOfSchema(schema.additionalProperties, below("*")),
    ...[schema.items ?? [], schema.anyOf ?? [], schema.oneOf ?? []]
      .flat()
      .flatMap((inner) => pathsOfSchema(inner, above)),
  ];
}
