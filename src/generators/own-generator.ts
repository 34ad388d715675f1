import { camelCase, pascalCase } from "../model/names/casing.js";
import type { FileSpec } from "./file-spec.js";
import type { App } from "./variables/app.js";

export const MANIFEST = "generator.yaml";

/** The start of a generator of the user's own. Its paths are below the folder of generators. */
export function ownGeneratorFiles(name: string, app: App): FileSpec[] {
  const context = {
    app,
    generator: { name, className: pascalCase(name), camelName: camelCase(name) },
  };
  const example = `${app.folders.application}/{{kebab name}}-${name}.ts.hbs`;
  return [
    { template: "generator/generator.yaml", path: `${name}/${MANIFEST}`, context },
    { template: "generator/example.ts", path: `${name}/${example}`, context },
  ];
}
