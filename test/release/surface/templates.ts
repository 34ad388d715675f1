// What overrides, generators, themes and models name.

import { appVariables } from "../../../src/engine/files/app.js";
import { generate } from "../../../src/engine/files/generate.js";
import { migrationFiles } from "../../../src/engine/migrations/files.js";
import { openProject } from "../../../src/engine/project.js";
import { ownGeneratorFiles } from "../../../src/features/generator/starter.js";
import { runVariables } from "../../../src/features/generator/variables.js";
import { FEATURES } from "../../../src/features/index.js";
import { FIELD_TYPES, TYPE_ALIASES } from "../../../src/model/fields/field-types.js";
import { schemaOf } from "../../../src/model/file/model-data.js";
import { BUILT_IN_THEMES, builtInRules } from "../../../src/output/theme/built-in.js";
import { builtInNames } from "../../../src/templates/built-in.js";
import { HELPERS, OUTPUT_HELPERS } from "../../../src/templates/helpers.js";
import { OWNED } from "../../support/accounts.js";
import { EVERY_TYPE } from "../../support/hard-models.js";
import { PARTS } from "../../support/parts.js";
import { projectWith } from "../../support/project.js";
import { pathsIn, pathsOfSchema } from "./paths.js";

/** Variables that hold data under keys of its own, such as the names of packages. */
const OPAQUE = /^(schema|dependencies|devDependencies)\./;

export async function templates() {
  const model = await modelWithEverything();
  const app = appVariables(model);
  const specs = [
    ...generate(model),
    ...generate({ ...model, db: "sqlite", cache: "memory", packageManager: "pnpm" }),
    ...generate({ ...model, db: "mysql", packageManager: "yarn" }),
    ...migrationFiles([{ name: "any", up: "", down: "", destructive: false }], [], app),
    ...ownGeneratorFiles("report", app),
  ];
  const thing = model.resources.find(({ name }) => name === "Thing");
  const namesIn = (data) => pathsIn(data).filter((path) => !OPAQUE.test(path));
  const below = (context) => namesIn({ ...context, app: 0 });
  return [
    ...builtInNames().map((name) => [`template ${name}`, []]),
    ...specs.map(({ template, context }) => [`template ${template}`, Object.keys(context)]),
    // What stands inside a variable is listed once for the templates of a folder.
    ...specs.map(({ template, context }) => [
      `variables of ${template.split("/")[0]}`,
      below(context),
    ]),
    ["variables of own generators", below(runVariables(thing, model))],
    ["variables in app", namesIn(app)],
    ["helpers", Object.keys(HELPERS)],
    ["helpers of output", OUTPUT_HELPERS],
  ];
}

async function modelWithEverything() {
  const resources = [["Thing", ...EVERY_TYPE], ...OWNED];
  const app = await projectWith(resources, "--preset full");
  for (const part of [["oauth", "google", "apple", "microsoft"], ...PARTS])
    await app.gen(["g", ...part]);
  return openProject(app.root, FEATURES).model;
}

export function storedNames() {
  return [
    ["keys of .gen.yaml", pathsOfSchema(schemaOf(FEATURES))],
    ["field types", [...Object.keys(FIELD_TYPES), ...TYPE_ALIASES.keys()]],
    ["themes", BUILT_IN_THEMES],
    ["styles", builtInRules("default").map(({ name }) => name)],
  ];
}
