// gen as a library. It prints nothing and asks nothing. A refusal is thrown as a `GenError`.

import { join, resolve } from "node:path";
import { homeOf, type Context } from "../engine/context.js";
import { BreaksError, FilesError, type OnConflict } from "../engine/plan/types.js";
import { FEATURES } from "../features/index.js";
import { oneOf } from "../input/parsers.js";
import { readAll } from "../input/stdin.js";
import { isEqual } from "../model/equal.js";
import { GenError, UsageError } from "../model/errors.js";
import { suggest } from "../model/nearest.js";
import { COMMANDS, type CommandName, type OptionsOf, type OwnReport } from "./commands.js";
import { checked, shapeOf, type Shape } from "./options.js";
import { ConflictError, published, type FileChange, type Published } from "./reports.js";

export type { OwnHelper as Helper } from "../templates/engine.js";
export type { Report } from "./reports.js";
export { BreaksError, ConflictError, GenError };
export type { CommandName, FileChange, OnConflict, OptionsOf };

/** What the global flags and the environment are to the command line. */
export interface Settings {
  /** The working directory by default. */
  readonly cwd?: string;
  /** `process.env` by default. */
  readonly env?: Record<string, string | undefined>;
  /** `refuse` by default. */
  readonly onConflict?: OnConflict;
  /** Whether packages may be installed. True by default. */
  readonly install?: boolean;
  readonly dryRun?: boolean;
  /** Type-checks the result, and throws a `BreaksError` if it has a new error. */
  readonly check?: boolean;
}

export type ReportOf<Name extends CommandName> = Published<OwnReport<Name>>;

/** What a command would do. Nothing has been written yet. */
export type Planned<Name extends CommandName> = ReportOf<Name> & {
  /** Does it. Refuses, with nothing written, if the changes would no longer be those planned. */
  commit(): Promise<ReportOf<Name>>;
};

export interface RenderFolderOptions extends Omit<OptionsOf<"render">, "outputFile">, Settings {
  readonly template: string;
  readonly dest: string;
  readonly data?: object;
  /** Called with the absolute path of each file that was written, once all of them are. */
  afterEach?(path: string, change: FileChange): void | Promise<void>;
}

/** The options can be left out where none is needed. */
type Given<Name extends CommandName, S> =
  Record<never, never> extends OptionsOf<Name>
    ? [options?: OptionsOf<Name>, settings?: S]
    : [options: OptionsOf<Name>, settings?: S];

const SETTINGS: Shape<Settings> = {
  cwd: "text",
  env: "object",
  onConflict: "text",
  install: "switch",
  dryRun: "switch",
  check: "switch",
};

/** Runs a command. */
export async function run<Name extends CommandName>(
  name: Name,
  ...[options, settings]: Given<Name, Settings>
): Promise<ReportOf<Name>> {
  return published(await execute(name, options, contextOf(settings)));
}

/** Plans a command, so that its changes can be looked at before they are committed. */
export async function plan<Name extends CommandName>(
  name: Name,
  ...[options, settings]: Given<Name, Omit<Settings, "dryRun">>
): Promise<Planned<Name>> {
  const context = contextOf(settings);
  const report = await execute(name, options, { ...context, dryRun: true });
  const approve: Context["approve"] = async (files) => {
    if (isEqual(files, report.files)) return;
    throw new GenError(
      "file-changed",
      "The project has changed since the plan was made, so nothing was written",
      "Plan the command again.",
    );
  };
  return Object.assign(published(report), {
    commit: async () => published(await execute(name, options, { ...context, approve })),
  });
}

/** Renders a folder of templates into `dest`, all or nothing. */
export async function renderFolder(given: RenderFolderOptions): Promise<ReportOf<"render">> {
  const { cwd, env, onConflict, install, dryRun, afterEach, ...options } = given;
  const report = await run("render", options, { cwd, env, onConflict, install, dryRun });
  const written = dryRun ? [] : report.files.filter(({ action }) => action !== "skip");
  for (const change of written) await afterEach?.(join(report.dest ?? "", change.path), change);
  return report;
}

async function execute<Name extends CommandName>(
  name: Name,
  options: object | undefined,
  context: Context,
): Promise<OwnReport<Name>> {
  if (!Object.hasOwn(COMMANDS, name)) {
    const hint = suggest(String(name), Object.keys(COMMANDS));
    throw new UsageError("usage", `"${name}" is not a command`, hint);
  }
  // TypeScript cannot follow one name through the table to its own options and report.
  const command = COMMANDS[name] as (options: object, context: Context) => Promise<OwnReport<Name>>;
  try {
    return await command(checked(options ?? {}, shapeOf(name), `${name} option`), context);
  } catch (error) {
    throw error instanceof FilesError ? new ConflictError(error) : error;
  }
}

function contextOf(settings: Settings = {}): Context {
  const {
    cwd = ".",
    env = process.env,
    onConflict = "refuse",
    install = true,
    dryRun = false,
    check,
  }: Settings = checked(settings, SETTINGS, "setting");
  return {
    features: FEATURES,
    cwd: resolve(cwd),
    home: homeOf(env, resolve(cwd)),
    env,
    onConflict: oneOf<OnConflict>("onConflict", ["refuse", "force", "skip", "markers"])(onConflict),
    install,
    dryRun,
    check,
    yes: false,
    readStdin: () => readAll(process.stdin),
    step: (_, work) => work(),
  };
}
