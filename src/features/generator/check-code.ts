// Refuses a contribution whose code the app could not load: it reads the files that a plan will leave.

import { isBuiltin } from "node:module";
import { packageOf, readManifest } from "../../analysis/imports/manifest.js";
import { valueNames, walk, type Parser } from "../../analysis/imports/syntax.js";
import { readBytes } from "../../disk/read.js";
import { readBase } from "../../engine/base.js";
import { appVariables } from "../../engine/files/app.js";
import { firstNameIn } from "../../engine/files/contributions.js";
import { isEqual } from "../../model/equal.js";
import { isAppFile } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { nearest, suggest } from "../../model/nearest.js";
import { decodeText } from "../../model/text/text.js";
import type { FileSpec, Renderer } from "../../templates/renderer.js";
import { bindingsIn, faultIn, moduleIn } from "./check-names.js";
import { CODE_LISTS, type CodeList } from "./contributes.js";
import { runId, type Run } from "./runs.js";

export interface NextApp {
  readonly root: string;
  readonly before: Model;
  readonly after: Model;
  /** gen's own files, and those that the user's generators write now. */
  readonly tracked: ReadonlyMap<string, FileSpec>;
  readonly specs: readonly FileSpec[];
  readonly remove: readonly string[];
  readonly renderer: Renderer;
}

type Fault = readonly [problem: string, hint: string] | undefined;

/** What the code of each list is given. */
const GIVEN: Readonly<Record<CodeList, readonly string[]>> = {
  mounts: ["services", "config", "router"],
  ports: ["db", "config", "logger"],
  services: ["db", "config", "logger", "ports"],
};

export async function checkCode(run: Run, app: NextApp): Promise<void> {
  const earlier = app.before.generated.find((one) => runId(one) === runId(run))?.contributes;
  for (const list of CODE_LISTS) {
    for (const [key, entry] of Object.entries(run.contributes?.[list] ?? {})) {
      const parser = await import("oxc-parser");
      const inCode = faultOfCode(parser, entry.code, list, app.after);
      if (inCode) throw faultIn(run, [list, key, "code"], ...inCode);
      // The user may have moved a file of their own since, and corrected the import.
      const isWritten = app.specs.some(({ path }) => moduleIn(path) === moduleIn(entry.from));
      if (isAppFile(entry.from) && !isWritten && isEqual(earlier?.[list][key], entry)) continue;
      const inSource = isAppFile(entry.from)
        ? await faultOfFile(parser, entry.from, firstNameIn(entry.code), app)
        : faultOfPackage(entry.from, app);
      if (inSource) throw faultIn(run, [list, key, "from"], ...inSource);
    }
  }
  for (const path of Object.keys(run.contributes?.mounts ?? {})) {
    if (!app.tracked.has(`${appVariables(app.after).folders.public}${path}`)) continue;
    throw faultIn(
      run,
      ["mounts", path],
      `would hide the app's file ${path}`,
      "Choose another path.",
      "path-taken",
    );
  }
}

function faultOfCode(parser: Parser, code: string, list: CodeList, model: Model): Fault {
  const { program, errors } = parser.parseSync("code.ts", `${code}\n`, { sourceType: "script" });
  const [statement] = program.body;
  const expression = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  if (errors[0] || expression?.end !== code.length || expression.type === "SequenceExpression") {
    const problem = errors[0] ? `does not parse: ${errors[0].message}` : "is not one expression";
    return [
      `has the code \`${code}\`, which ${problem}`,
      "Write it like salesRoutes(services) or new SalesStore(db).",
    ];
  }
  const known = [...GIVEN[list], ...bindingsIn(model, list).map(({ name }) => name), "arguments"];
  walk(parser, program, (node) => {
    const declared =
      "params" in node ? node.params : node.type === "VariableDeclarator" ? [node.id] : [];
    known.push(...declared.flatMap((one) => [...valueNames(parser, one)]));
  });
  const stray = [...valueNames(parser, program)].find(
    (name) => !known.includes(name) && !(name in globalThis),
  );
  return stray === undefined
    ? undefined
    : [
        `has the code \`${code}\`, but there is no ${stray} among ${list}`,
        suggest(stray, GIVEN[list]),
      ];
}

function faultOfPackage(from: string, { root, before, after }: NextApp): Fault {
  const name = packageOf(from);
  const isIn = (versions: object = {}): boolean => Object.hasOwn(versions, name);
  const isUsers = (): boolean =>
    isIn(readManifest(root)?.dependencies) && !isIn(appVariables(before).dependencies);
  if (isBuiltin(from) || isIn(appVariables(after).dependencies) || isUsers()) return undefined;
  return [
    `imports from ${from}, but ${name} is not among the app's dependencies`,
    "Add it to `dependencies` in `contributes`. A file's path starts with src/.",
  ];
}

async function faultOfFile(
  parser: Parser,
  from: string,
  name: string,
  app: NextApp,
): Promise<Fault> {
  for (const path of [".ts", ".tsx"].map((extension) => moduleIn(from) + extension)) {
    const names = await exportsOf(parser, path, app);
    if (!names) continue;
    if (names.includes(name) || names.includes("*")) return undefined;
    const hint = names.length > 0 ? suggest(name, names) : `Export ${name} there, by name.`;
    return [`imports ${name} from ${path}, which does not export it`, hint];
  }
  const near = nearest(
    from,
    app.specs.map(({ path }) => path),
  );
  return [
    `imports from ${from}, which the app will not have`,
    near
      ? `Did you mean ${near}?`
      : "Add a template of that path to the generator, or name a .ts file that the app has.",
  ];
}

/** Those of its new text, and those that the user has added. Undefined if there will be no such file. */
async function exportsOf(
  parser: Parser,
  path: string,
  { root, specs, tracked, remove, renderer }: NextApp,
): Promise<string[] | undefined> {
  const namesIn = (text = ""): string[] =>
    parser
      .parseSync(path, text)
      .module.staticExports.flatMap(({ entries }) => entries.filter(({ isType }) => !isType))
      .flatMap(({ exportName: { kind, name } }) => (kind === "None" ? "*" : (name ?? [])));
  const spec = specs.find((one) => one.path === path) ?? tracked.get(path);
  const bytes = remove.includes(path) ? undefined : readBytes(root, path);
  const present = bytes && namesIn(decodeText(bytes, path).text);
  if (!spec) return present;
  const old = namesIn(readBase(root, path).base?.text);
  const added = present?.filter((name) => !old.includes(name)) ?? [];
  return [...namesIn((await renderer.render(spec)).text), ...added];
}
