// Refuses a contribution whose name is malformed, or would take the place of something else.

import { appVariables } from "../../engine/files/app.js";
import { contributed, firstNameIn, type Keyed } from "../../engine/files/contributions.js";
import { ModelError } from "../../model/errors.js";
import { isAppFile } from "../../model/layout.js";
import { oncePerModel, type Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { resourceNames } from "../../model/names/names.js";
import { RESERVED_PATHS } from "../../model/names/reserved-words.js";
import { graphOf } from "../../model/resources/relations.js";
import { routerImports } from "../app/assembly.js";
import { wiringOf } from "../app/wiring.js";
import { CODE_LISTS, type CodeList, type OwnContributions } from "./contributes.js";
import { titleOf, type Run } from "./runs.js";

const WORD = /^[A-Za-z_$][\w$]*$/;
const PACKAGE = /^(@[a-z\d][\w.~-]*\/)?[a-z\d][\w.~-]*$/i;
const IN_EVERY_APP = ["NODE_ENV", "PORT", "HOST", "APP_URL", "LOG_LEVEL"];

/** The names that the templates of the two files declare themselves. */
const IN_ROUTER = "Config config createRouter router Services services".split(" ");
const IN_WIRING =
  "Config config createLogger db loadConfig Logger logger MemoryDatabase ports Services Setup setup SqlDatabase wire".split(
    " ",
  );

interface Rule {
  readonly pattern: RegExp;
  readonly example: string;
  isTaken(key: string, model: Model): boolean;
}

const PACKAGES: Rule = {
  pattern: PACKAGE,
  example: "qrcode or @types/qrcode",
  isTaken(name, model) {
    const { dependencies, devDependencies } = appVariables(model);
    return Object.hasOwn(dependencies, name) && Object.hasOwn(devDependencies, name);
  },
};

const RULES: Readonly<Record<Exclude<keyof OwnContributions, "links">, Rule>> = {
  mounts: {
    pattern: /^(\/(:\w+|(?!\.+(\/|$))[\w.~-]+))+$/,
    example: "/reports/sales",
    isTaken: isPathTaken,
  },
  ports: {
    pattern: WORD,
    example: "salesStore",
    isTaken: (key, model) => isGivenTwice(key, contributed(model, "ports")),
  },
  services: {
    pattern: WORD,
    example: "salesReport",
    isTaken: (key, model) => isGivenTwice(key, contributed(model, "services")),
  },
  settings: { pattern: /^[A-Z][A-Z\d_]*$/, example: "SALES_LIMIT", isTaken: isSettingTaken },
  dependencies: PACKAGES,
  devDependencies: PACKAGES,
};

/** An error at these keys of a run's `contributes`. */
export function faultIn(
  run: Run,
  keys: readonly string[],
  problem: string,
  hint: string,
  code = "invalid-generator",
): ModelError {
  const place = ["generated", run.generator, run.name, "contributes", ...keys];
  return new ModelError(place, code, `${titleOf(run)} ${problem}`, hint);
}

export function checkContributions(model: Model, run: Run): void {
  const own = run.contributes;
  if (!own) return;
  for (const [list, rule] of Object.entries(RULES)) {
    for (const key of Object.keys(Reflect.get(own, list))) {
      const refusal = (problem: string, hint: string, code?: string): ModelError =>
        faultIn(run, [list, key], problem, hint, code);
      if (!rule.pattern.test(key))
        throw refusal(
          `cannot have ${JSON.stringify(key)} among its ${list}`,
          `Write it like ${rule.example}.`,
        );
      if (!rule.isTaken(key, model)) continue;
      if (rule === PACKAGES) {
        const other = list === "dependencies" ? "devDependencies" : "dependencies";
        const hint = `Take it out of the ${list} in its generator.yaml.`;
        throw refusal(
          `cannot have ${key} among its ${list}, since it is among the app's ${other}`,
          hint,
          "name-taken",
        );
      }
      const hint = "Choose another name, or change `contributes` in its generator.yaml.";
      throw refusal(
        `and another part of the app would both have ${key}`,
        hint,
        list === "mounts" ? "path-taken" : "name-taken",
      );
    }
  }
  for (const [label, path] of Object.entries(own.links)) {
    if (!/^(\/|[a-z]+:)\S*$/.test(path))
      throw faultIn(
        run,
        ["links", label],
        `cannot link to ${JSON.stringify(path)}`,
        "Write it like /reports, or as a whole URL.",
      );
  }
  for (const list of CODE_LISTS) {
    for (const [key, one] of Object.entries(own[list])) checkImport(model, run, list, key, one);
  }
}

function checkImport(
  model: Model,
  run: Run,
  list: CodeList,
  key: string,
  { code, from }: { code: string; from: string },
): void {
  const name = firstNameIn(code);
  if (!WORD.test(name)) {
    const hint = "Write it like salesRoutes(services) or new SalesStore(db).";
    throw faultIn(
      run,
      [list, key, "code"],
      `has the code \`${code}\`, which does not start with a name to import`,
      hint,
    );
  }
  if (/^[./]|\/\.*\/|\\/.test(from) || (isAppFile(from) && !from.startsWith("src/"))) {
    const hint =
      "Name a package, or a file by its path from the app's root, like src/application/sales.ts.";
    throw faultIn(run, [list, key, "from"], `cannot import from ${from}`, hint);
  }
  const [file, declared] = list === "mounts" ? ["router.ts", IN_ROUTER] : ["wiring.ts", IN_WIRING];
  const isRival = (other: Binding): boolean =>
    other.name === name && (!other.isAlone || moduleIn(other.from) !== moduleIn(from));
  if (declared.includes(name) || bindingsIn(model, list).some(isRival)) {
    const hint = "Export it under another name, and start `code` with that.";
    throw faultIn(
      run,
      [list, key, "code"],
      `would import ${name} into ${file}, which has that name already`,
      hint,
      "name-taken",
    );
  }
}

interface Binding {
  readonly name: string;
  readonly from: string;
  /** It has an import to itself, which stands only once however many need it. */
  readonly isAlone: boolean;
}

/** The names that the features bring into the file of a list. */
export function bindingsIn(model: Model, list: CodeList): Binding[] {
  return list === "mounts" ? inRouter(model) : inWiring(model);
}

const inRouter = oncePerModel((model) => [
  ...bindingsOf([{ code: "", imports: routerImports(appVariables(model)) }]),
  ...(["middleware", "reuse", "mounts"] as const).flatMap((list) =>
    bindingsOf(contributed(model, list)),
  ),
]);

const inWiring = oncePerModel((model) => {
  const { setup, constants, ports, services } = wiringOf(model);
  return [
    ...bindingsOf([...setup, ...constants, ...ports, ...services]),
    ...constants.map(({ key = "" }) => ({ name: key, from: "", isAlone: false })),
  ];
});

function bindingsOf(codes: readonly Keyed[]): Binding[] {
  return codes
    .flatMap(({ imports = [] }) => imports)
    .flatMap(({ names, from, isType }) =>
      Array.from(names.matchAll(/[\w$]+(?=,|$)/g), ([name]) => ({
        name,
        from,
        isAlone: name === names && !isType,
      })),
    );
}

export function moduleIn(from: string): string {
  return isAppFile(from) ? from.replace(/\.tsx?$/, "") : from;
}

function isGivenTwice(key: string, entries: readonly Keyed[]): boolean {
  return entries.filter((one) => one.key === key || one.spreads?.test(key)).length > 1;
}

function isSettingTaken(key: string, model: Model): boolean {
  const groups = contributed(model, "settings").filter(
    ({ rules = [], examples = {}, manual = {} }) =>
      rules.some((one) => one.key === key || one.spreads?.test(key)) ||
      Object.keys({ ...examples, ...manual }).some((names) => names.split(/\W+/).includes(key)),
  );
  return groups.length > 1 || IN_EVERY_APP.includes(key);
}

function isPathTaken(path: string, model: Model): boolean {
  const [, first = "", second] = path.split("/");
  // Below /api, only the accounts' paths are reserved.
  if (first === "api" && second ? second === "auth" : RESERVED_PATHS.has(first)) return true;
  const { paths, prefixes } = routesOf(model);
  const shape = shapeOf(path);
  return (
    paths.indexOf(shape) !== paths.lastIndexOf(shape) ||
    prefixes.some((prefix) => path.startsWith(`${prefix}/`))
  );
}

/** Every path at which something answers, and those below which an adapter may have any. */
const routesOf = oncePerModel((model) => {
  const graph = graphOf(model);
  const resources = new Map(model.resources.map((one) => [`/api${resourceNames(one).route}`, one]));
  const own = model.generated.flatMap(({ contributes }) => Object.keys(contributes?.mounts ?? {}));
  const mounts = contributed(model, "mounts");
  const paths = mounts.flatMap(({ path, place, answers }) => {
    const resource = place === "api" && resources.get(path);
    const nested = resource
      ? graph.children(resource).map(({ name }) => `/:/${kebabCase(name)}`)
      : [];
    const below = resource
      ? ["/:", ...nested]
      : place === "pages"
        ? ["/new", "/:", "/:/edit", "/:/delete"]
        : (answers?.actions?.map((action) => action.path) ?? []);
    return [...new Set([path, ...below.map((end) => path + end)].map(shapeOf))];
  });
  return {
    paths: [...paths, "/openapi.json", "/pico.css"],
    prefixes: mounts.flatMap(({ path, place }) =>
      place === "operations" && !own.includes(path) ? path : [],
    ),
  };
});

/** The same for paths that differ only in what they call a parameter. */
function shapeOf(path: string): string {
  return path.replaceAll(/:\w+(\{.*?\})?/g, ":").replaceAll(/\/(?=\/|$)/g, "");
}
