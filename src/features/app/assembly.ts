// The files that put the app together, from what the features contribute.

import type { App } from "../../engine/files/app.js";
import {
  contributed,
  PLACES,
  type Code,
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

export function assembly(model: Model, app: App): FileSpec[] {
  const wiring = wiringOf(model);
  const router = routerOf(model, app);
  const released = releasedVariables(model, app, wiring);
  const { parts } = released;
  const groups = contributed(model, "settings").sort(
    (a, b) => Number(!a.isBasic) - Number(!b.isBasic),
  );
  const examples = { app, parts, paragraphs: paragraphsOf(groups) };
  const [basic, others] = [
    settingsOf(groups.filter(({ isBasic }) => isBasic)),
    settingsOf(groups.filter(({ isBasic }) => !isBasic)),
  ];
  const inBootstrap = (name: string, variables: object, codes: readonly Code[]): FileSpec =>
    file(`app/bootstrap/${name}`, "bootstrap", name, {
      app,
      ...variables,
      imports: importLines(pathIn("bootstrap", name, app.folders), codes),
    });
  const steps = Object.fromEntries(STEPS.map((name) => [name, contributed(model, name)]));
  const { setup, constants, ports, services, hasSetup } = wiring;
  const { middleware, reuse, mounts, takesConfig } = router;

  return [
    inBootstrap(
      "wiring.ts",
      {
        ...released.wiring,
        database: wiring.database.code,
        hasSetup,
        usesLogger: wiring.usesLogger,
        setup: setup.map(lineOf),
        constants: constants.map(({ key, code }) => ({ key, code })),
        ports: ports.map(propertyOf).map(lineOf),
        services: services.map(propertyOf).map(lineOf),
      },
      [wiring.database, ...setup, ...constants, ...ports, ...services],
    ),
    inBootstrap(
      "router.ts",
      {
        ...released.router,
        takesConfig,
        middleware: middleware.map(lineOf),
        reuse: reuse.map(lineOf),
        paragraphs: mounts.map((paragraph) => paragraph.map(({ path, code }) => ({ path, code }))),
      },
      [router.router, ...middleware, ...reuse, ...mounts.flat()],
    ),
    inBootstrap(
      "app.ts",
      {
        steps: Object.fromEntries(
          Object.entries(steps).map(([name, codes]) => [name, codes.map(lineOf)]),
        ),
        programPaths: [...contributed(model, "programPaths"), "health"].join("|"),
        takesConfig,
      },
      Object.values(steps).flat(),
    ),
    inBootstrap(
      "config.ts",
      { parts, basic, others },
      groups.flatMap(({ rules = [] }) => rules),
    ),
    file("app/src/main.ts", "src", "main.ts", { app, parts }),
    file("app/test/support/app.ts", "testSupport", "app.ts", { app, parts }),
    file("app/README.md", "root", "README.md", { app, parts, basic, others }),
    file("app/env.example", "root", ".env.example", examples),
    { ...file("app/env.example", "root", ".env", examples), once: true, mode: 0o600 },
  ];
}

const STEPS = [
  "observers",
  "unguarded",
  "admission",
  "limits",
  "identification",
  "failures",
  "pageFailures",
] as const;

interface Router extends Readonly<Record<"middleware" | "reuse", Code[]>> {
  readonly router: Code;
  readonly mounts: Mount[][];
  readonly takesConfig: boolean;
}

function routerOf(model: Model, app: App): Router {
  const all = contributed(model, "mounts");
  const [middleware, reuse] = [contributed(model, "middleware"), contributed(model, "reuse")];
  const json = pathIn("api", "json", app.folders);
  const imports = app.hasApi
    ? [
        { names: "OpenAPIHono", from: "@hono/zod-openapi", isType: true },
        { names: "apiRouter", from: json },
      ]
    : [{ names: "Hono", from: "hono" }];
  return {
    router: { code: "", imports },
    middleware,
    reuse,
    mounts: PLACES.map((places) =>
      places.flatMap((place) => all.filter((mount) => mount.place === place)),
    ),
    takesConfig: [...middleware, ...reuse, ...all].some(({ code }) =>
      variablesIn(code).includes("config"),
    ),
  };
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
