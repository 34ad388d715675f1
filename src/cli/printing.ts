// The printer that a command line asks for.

import { resolve } from "node:path";
import { homeOf } from "../engine/context.js";
import { rootAround } from "../engine/project.js";
import type { Answer } from "../input/chain.js";
import { outputSettings, type OutputSettings } from "../input/settings.js";
import { GenError } from "../model/errors.js";
import { OUTPUT_MODES } from "../model/file/settings.js";
import { Printer } from "../output/printer.js";
import { DEFAULT_THEME } from "../output/theme/built-in.js";
import type { Host } from "./context.js";
import type { GlobalFlags } from "./global-flags.js";

const USUAL = { theme: DEFAULT_THEME, appearance: "auto", output: "auto" } as const;

export interface Printing {
  readonly printer: Printer;
  /** The settings that it goes by, with their sources. */
  readonly answers: readonly Answer[];
  /** Reads the theme and the templates, once. Throws if they or the settings are wrong. */
  open(): Promise<void>;
}

/** Wrong settings still give a printer, which can say what is wrong with them. */
export function printingFor(command: string | undefined, flags: GlobalFlags, host: Host): Printing {
  // A shell evaluates this script as it starts, so only a flag may turn it into anything else.
  const isScript = command === "completion" && flags.output === undefined && !flags.json;
  // To `render`, the flag names the file that it renders.
  const file = command === "render" ? undefined : flags.outputFile;
  let fault: GenError | undefined;
  let settings: Omit<OutputSettings, "answers"> & Partial<OutputSettings>;
  try {
    settings = isScript ? USUAL : outputSettings(flags, host);
  } catch (error) {
    if (!(error instanceof GenError)) throw error;
    const typed = flags.json ? "json" : (flags.output ?? host.env.GEN_OUTPUT)?.toLowerCase();
    const output = OUTPUT_MODES.find((mode) => mode === typed) ?? "auto";
    [fault, settings] = [error, { ...USUAL, output }];
  }

  const { diff = false, dryRun = false, quiet = false, verbose = false, color = true } = flags;
  const cwd = resolve(host.cwd, flags.workingDirectory ?? ".");
  const home = homeOf(host.env, host.cwd);
  const options = {
    ...settings,
    diff,
    dryRun,
    quiet,
    verbose,
    color,
    cwd,
    mode: settings.output,
    file: file === undefined ? undefined : resolve(cwd, file),
    surroundings: { executable: host.executable, root: rootAround(cwd), home },
  };
  const printer = new Printer(host, options, host.env);
  let opening: Promise<void> | undefined;
  return {
    printer,
    answers: settings.answers ?? [],
    async open() {
      await (opening ??= printer.open());
      if (fault) throw fault;
    },
  };
}
