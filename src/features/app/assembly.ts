// The files that put the app together, from what the features contribute.

import type { App } from "../../engine/files/app.js";
import {
  contributed,
  PLACES,
  type Code,
  type Import,
  type Keyed,
  type Mount,
  type SettingGroup,
} from "../../engine/files/contributions.js";
import { file } from "../../engine/files/file-spec.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import type { FileSpec } from "../../templates/renderer.js";
import { importLines, variablesIn } from "./import-lines.js";
import { releasedVariables } from "./released.js";
import { wiringOf } from "./wiring.js";

const STEPS = [
  "observers",
  "unguarded",
  "admission",
  "limits",
  "identification",
  "failures",
  "pageFailures",
] as const;

export function assembly(model: Model, app: App): FileSpec[] {
  const wiring = wiringOf(model);
  const { parts, ...released } = releasedVariables(model, app, wiring);
  const inBootstrap = (name: string, variables: object, codes: readonly Code[]): FileSpec => {
    const imports = importLines(pathIn("bootstrap", name, app.folders), codes);
    return file(`app/bootstrap/${name}`, "bootstrap", name, { app, ...variables, imports });
  };

  const { database, setup, constants, ports, services, hasSetup, usesLogger } = wiring;
  const ofWiring = {
    ...released.wiring,
    database: database.code,
    hasSetup,
    usesLogger,
    setup: setup.map(lineOf),
    constants: constants.map(({ key, code }) => ({ key, code })),
    ports: ports.map(propertyOf).map(lineOf),
    services: services.map(propertyOf).map(lineOf),
  };

  const [middleware, reuse] = [contributed(model, "middleware"), contributed(model, "reuse")];
  const mounts = contributed(model, "mounts");
  const routing = [...middleware, ...reuse, ...mounts];
  const takesConfig = routing.some(({ code }) => variablesIn(code).includes("config"));
  const mountsAt = (place: Mount["place"]): object[] =>
    mounts.filter((mount) => mount.place === place).map(({ path, code }) => ({ path, code }));
  const ofRouter = {
    ...released.router,
    takesConfig,
    middleware: middleware.map(lineOf),
    reuse: reuse.map(lineOf),
    paragraphs: PLACES.map((places) => places.flatMap(mountsAt)),
  };

  const steps = STEPS.flatMap((name) => contributed(model, name));
  const ofApp = {
    steps: Object.fromEntries(STEPS.map((name) => [name, contributed(model, name).map(lineOf)])),
    programPaths: [...contributed(model, "programPaths"), "health"].join("|"),
    takesConfig,
  };

  const groups = contributed(model, "settings");
  const first = groups.filter(({ isBasic }) => isBasic);
  const later = groups.filter(({ isBasic }) => !isBasic);
  const settings = { parts, basic: settingsOf(first), others: settingsOf(later) };
  const rules = groups.flatMap((group) => group.rules ?? []);
  const examples = { app, parts, paragraphs: paragraphsOf([...first, ...later]) };

  return [
    inBootstrap("wiring.ts", ofWiring, [database, ...setup, ...constants, ...ports, ...services]),
    inBootstrap("router.ts", ofRouter, [{ code: "", imports: routerImports(app) }, ...routing]),
    inBootstrap("app.ts", ofApp, steps),
    inBootstrap("config.ts", settings, rules),
    file("app/src/main.ts", "src", "main.ts", { app, parts }),
    file("app/test/support/app.ts", "testSupport", "app.ts", { app, parts }),
    file("app/README.md", "root", "README.md", { app, ...settings }),
    file("app/env.example", "root", ".env.example", examples),
    { ...file("app/env.example", "root", ".env", examples), once: true, mode: 0o600 },
  ];
}

export function routerImports({ hasApi, folders }: App): Import[] {
  if (!hasApi) return [{ names: "Hono", from: "hono" }];
  return [
    { names: "OpenAPIHono", from: "@hono/zod-openapi", isType: true },
    { names: "apiRouter", from: pathIn("api", "json", folders) },
  ];
}

/** Their properties in the schema, and their rows in the README. */
function settingsOf(groups: readonly SettingGroup[]): { rules: string[]; rows: object[] } {
  const properties = groups.flatMap(({ rules = [] }) => rules.map(propertyOf));
  return {
    rules: properties.map(({ code, comment }) => (comment ? `/** ${comment} */\n${code}` : code)),
    rows: groups
      .flatMap(({ manual = {} }) => Object.entries(manual))
      .map(([names, text]) => ({ names: names.replaceAll(/\w+/g, "`$&`"), text })),
  };
}

/** Those without a note come first, beside the settings of every app. */
function paragraphsOf(
  groups: readonly SettingGroup[],
): { note: string; isApart: boolean; lines: string[] }[] {
  return groups
    .map(({ note, examples = {} }) => ({
      note: note ?? "",
      isApart: note !== undefined,
      lines: Object.entries(examples).map((pair) => pair.join("=")),
    }))
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => Number(a.isApart) - Number(b.isApart));
}

function lineOf({ code, comment }: Code): string {
  return comment ? `// ${comment}\n${code}` : code;
}

function propertyOf({ key, code, comment }: Keyed): Code {
  return {
    code: key === undefined ? `...${code}` : key === code ? key : `${key}: ${code}`,
    comment,
  };
}
