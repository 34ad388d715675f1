// The model as plain data: what `.gen.yaml` holds, without its comments and spelling.

import { ModelError } from "../errors.js";
import { FORMAT_VERSION, type Feature, type Model, type Section } from "../model.js";
import { invalid, mapping, type Data } from "./data-values.js";
import { SETTING_KEYS, SETTINGS } from "./settings.js";

/** Reads and checks a model. Every fault is a `ModelError`, which knows where it is. */
export function fromData(data: unknown, features: readonly Feature[]): Model {
  const sections = sectionsOf(features);
  // A newer gen's model may have keys that this one lacks. Without a version, its key may be misspelled.
  const version = mapping(data, []).get("version");
  if (version !== undefined) checkVersion(version);
  const top = mapping(data, [], ["version", ...sections.keys(), ...SETTING_KEYS]);
  checkVersion(version);

  // Each section is read when it is first asked for, so one can look at any other.
  const lazy: Model = Object({ features, authTables: [] });
  for (const [key, section] of sections) {
    const get = (): unknown => {
      const value = section.read(top.get(key), [key], lazy);
      Object.defineProperty(lazy, key, { value, enumerable: true });
      return value;
    };
    Object.defineProperty(lazy, key, { get, enumerable: true, configurable: true });
  }
  const model = features.reduce<Model>((all, feature) => feature.complete?.(all) ?? all, {
    ...lazy,
  });
  checkModel(model);
  return model;
}

/** Leaves out what has its usual value. Two models that mean the same give equal data. */
export function toData(model: Model): Data {
  const entries = Array.from(sectionsOf(model.features), ([key, section]) => [
    key,
    section.write(Reflect.get(model, key), model),
  ]);
  return {
    version: FORMAT_VERSION,
    ...Object.fromEntries(entries.filter(([, data]) => data !== undefined)),
  };
}

/** Every model passes this before anything is rendered. */
export function checkModel(model: Model): void {
  for (const feature of model.features) feature.check?.(model);
}

/** Refuses a change that `.gen.yaml` could not hold, or that the next command could not read from it. */
export function assertReadable(before: Model, after: Model): void {
  const sections = sectionsOf(after.features);
  for (const [key, value] of Object.entries(after)) {
    if (value === Reflect.get(before, key)) continue;
    const section = sections.get(key);
    if (section) section.read(section.write(value, after), [key], after);
    else if (!(key in before))
      throw new Error(`No feature has "${key}" among its sections, so it cannot be stored.`);
  }
}

/** The JSON Schema of `.gen.yaml`, for editors. */
export function schemaOf(features: readonly Feature[]): object {
  const version = { description: "The version of this file's format", const: FORMAT_VERSION };
  const sections = [...Object.entries(SETTINGS), ...sectionsOf(features)];
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A gen project",
    type: "object",
    properties: {
      version,
      ...Object.fromEntries(sections.map(([key, { schema }]) => [key, schema])),
    },
    required: ["version", "name"],
    additionalProperties: false,
  };
}

export function sectionsOf(features: readonly Feature[]): Map<string, Section<unknown>> {
  return new Map(
    features.flatMap(({ sections = {} }) => Object.entries<Section<unknown>>(sections)),
  );
}

function checkVersion(version: unknown): void {
  if (Number(version) === FORMAT_VERSION) return;
  if (Number(version) > FORMAT_VERSION) {
    const message = `this project has format ${Number(version)}, from a newer gen`;
    throw new ModelError(["version"], "newer-project", message, "Update gen, then try again.");
  }
  throw invalid(
    ["version"],
    "the version is missing or wrong",
    `Write version: ${FORMAT_VERSION}.`,
  );
}
