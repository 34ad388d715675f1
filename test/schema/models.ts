import { FEATURES } from "../../src/features/index.js";
import { parseField } from "../../src/model/fields/field-syntax.js";
import { fromData } from "../../src/model/file/model-data.js";

/**
 * A model from the arguments of `gen g scaffold`, each as words with spaces between or as a list.
 * A name that starts with `=` is a value object's.
 */
export function modelOf(db, resources) {
  const entries = resources.map((resource) => {
    const [name, ...words] = Array.isArray(resource) ? resource : resource.split(" ");
    const [plural, table] = ["--plural", "--table"].map(
      (flag) => words.includes(flag) && words.splice(words.indexOf(flag), 2)[1],
    );
    const [unique, indexes] = ["--unique", "--index"].map((flag) => {
      const lists = [];
      while (words.includes(flag)) lists.push(words.splice(words.indexOf(flag), 2)[1].split(","));
      return lists;
    });
    const fields = words
      .filter((word) => !word.startsWith("--"))
      .map((spec) => [spec.split(":")[0], spec.split(":").slice(1).join(":") || "string"]);
    const softDelete = words.includes("--soft-delete");
    return [
      name,
      {
        ...(plural && { plural }),
        ...(table && { table }),
        softDelete,
        timestamps: !words.includes("--no-timestamps"),
        unique,
        indexes,
        fields: Object.fromEntries(fields),
      },
    ];
  });
  const objects = entries.filter(([name]) => name.startsWith("="));
  return fromData(
    {
      version: 1,
      name: "blog",
      db,
      resources: Object.fromEntries(entries.filter((entry) => !objects.includes(entry))),
      valueObjects: Object.fromEntries(
        objects.map(([name, { fields }]) => [name.slice(1), { fields }]),
      ),
    },
    FEATURES,
  );
}

export function fieldOf(spec) {
  return parseField(spec, { owner: "Owner", resourceNamed: () => undefined });
}

/** Reads `Post>Article`, `Post.title>headline`, `Post.status.draft→hidden` and `Post.price.unit.a→b`. */
export function renamesOf(texts) {
  return texts.map((text) => {
    const [from, to] = text.split(text.includes("→") ? "→" : ">");
    const [resource, field, ...rest] = from.split(".");
    return { resource, field, part: rest.at(-2), value: rest.at(-1), to };
  });
}
