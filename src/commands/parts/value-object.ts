import { usesOfValueObject } from "../../model/check-parts.js";
import { isEqual } from "../../model/equal.js";
import { parsePlainField, TYPE_WORDS } from "../../model/fields/field-syntax.js";
import { pathIn } from "../../model/layout.js";
import { canonicalName, valueObjectNames } from "../../model/names/names.js";
import { withoutPart, withPart } from "../../model/parts.js";
import { changeProject } from "../change-project.js";
import type { Context, Report } from "../context.js";
import { requirePart } from "./lookup.js";
import { assertUnused, existsOtherwise, proposeAdding, proposeRemoving } from "./propose.js";

export interface ValueObjectOptions {
  readonly name: string;
  /** Each as `name[:type][:modifier…]`. */
  readonly fields: readonly string[];
}

/** `gen g value-object`: an immutable value that checks itself. */
export function addValueObject(options: ValueObjectOptions, context: Context): Promise<Report> {
  const name = canonicalName(options.name, "value object");
  const object = { name, fields: options.fields.map(parsePlainField) };
  return changeProject(context, (project) => {
    const { model } = project;
    const what = `the value object ${name}`;
    const existing = model.valueObjects.find((one) => one.name === name);
    if (existing && !isEqual(existing, object)) throw existsOtherwise(what, `value-object ${name}`);
    const isHidden = TYPE_WORDS.includes(name.toLowerCase());
    return proposeAdding(
      project,
      { ...model, valueObjects: withPart(model.valueObjects, object) },
      context,
      what,
      {
        warnings: isHidden
          ? [
              `In a field, ${name} still means the built-in type. To use it there, give it another name.`,
            ]
          : [],
        next: [`Add its own rules in ${pathIn("values", valueObjectNames(name).file)}.ts`],
      },
    );
  });
}

export function destroyValueObject(
  options: Pick<ValueObjectOptions, "name">,
  context: Context,
): Promise<Report> {
  return changeProject(context, (project) => {
    const { model } = project;
    const object = requirePart(
      model.valueObjects,
      canonicalName(options.name, "value object"),
      "value object",
    );
    assertUnused(
      object.name,
      usesOfValueObject(model, object.name).map((use) => `attribute ${use.replace(".", " ")}`),
    );
    return proposeRemoving(
      project,
      { ...model, valueObjects: withoutPart(model.valueObjects, object) },
      context,
      `the value object ${object.name}`,
    );
  });
}
