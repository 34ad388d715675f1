// What a command is given when the command line runs it.

import { resolve } from "node:path";
import { kindOf } from "../commands/path-kind.js";
import {
  homeOf,
  type Context,
  type Devices,
  type Questions,
  type Report,
} from "../engine/context.js";
import { FEATURES } from "../features/index.js";
import { askAboutConflict } from "../input/conflict.js";
import { questionsOn, type Keyboard } from "../input/prompts.js";
import { CancelledError, UsageError } from "../model/errors.js";
import type { Printer } from "../output/printer.js";
import type { Terminal } from "../output/terminal.js";
import { answersText } from "../output/views/config.js";
import type { GlobalFlags } from "./global-flags.js";

/** The process, as far as the command line needs it. */
export interface Host extends Terminal {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** The `gen` executable, as invoked. */
  readonly executable?: string;
  readStdin(): Promise<Buffer>;
  /** Reads stdin only if something is piped into it. */
  readPiped?(): Promise<Buffer | undefined>;
  /** It answers an MCP client, which must not reach the user's editor or clipboard. */
  readonly isServing?: boolean;
  /** Undefined unless someone is at a terminal. */
  readonly keyboard?: () => Keyboard;
}

export function contextOf(flags: GlobalFlags, host: Host, printer: Printer): Context {
  const cwd = resolve(host.cwd, flags.workingDirectory ?? ".");
  if (kindOf(cwd) !== "folder") {
    throw new UsageError(
      "no-such-folder",
      `${cwd} is not a folder`,
      "Give -w a folder that exists.",
    );
  }
  const devices = devicesOf(flags, host, printer);
  const ask = flags.dryRun ? undefined : devices.ask;
  return {
    features: FEATURES,
    cwd,
    env: host.env,
    readStdin: host.readStdin,
    install: flags.install ?? true,
    yes: flags.yes ?? false,
    ask,
    devices,
    askAbout:
      ask &&
      ((conflict) => {
        printer.conflict(conflict);
        return askAboutConflict(conflict, ask);
      }),
    home: homeOf(host.env, host.cwd),
    executable: host.executable,
    dryRun: flags.dryRun ?? false,
    onConflict: flags.force ? "force" : flags.skip ? "skip" : flags.markers ? "markers" : "refuse",
    step: printer.step,
  };
}

/** For a command that removes things: on a terminal, it shows its plan and asks first. */
export function confirming(context: Context): Context {
  return { ...context, approve: context.devices?.confirmPlan };
}

/**
 * Only a flag counts. No config may turn off the question before a destroy, and the small bundle
 * that answers most `--help` reads none.
 */
export function asksForData({ json, output }: GlobalFlags, printer: Printer): boolean {
  return json || (output !== undefined && printer.isStructured);
}

function devicesOf(flags: GlobalFlags, host: Host, printer: Printer): Devices {
  const { env, keyboard, readPiped } = host;
  const isAttended = flags.input !== false && !host.isServing;
  const isForProgram = asksForData(flags, printer);
  const ask =
    isAttended && !flags.yes && !isForProgram && keyboard ? questionsOn(keyboard) : undefined;
  const editor: Devices["editor"] = async (text, fileName) => {
    const { systemEditor } = await import("../input/editor.js");
    return systemEditor({ env, hasTerminal: keyboard !== undefined })(text, fileName);
  };
  const readClipboard = async (): Promise<Buffer> =>
    (await import("../input/clipboard.js")).readClipboard(env);
  return {
    ask,
    editor: isAttended && flags.editor !== false ? editor : undefined,
    readClipboard: isAttended ? readClipboard : undefined,
    readPiped: host.isServing ? undefined : readPiped,
    confirmPlan: ask && ((files, warnings) => confirmPlan({ files, warnings }, ask, printer)),
    explain: flags.verbose ? (answers) => host.err.write(answersText(answers)) : undefined,
  };
}

async function confirmPlan(
  { files, warnings }: Pick<Report, "files" | "warnings">,
  ask: Questions,
  printer: Printer,
): Promise<void> {
  if (files.length === 0) return;
  printer.plan(files);
  if (warnings.length > 0) await ask.say(warnings.join("\n"));
  if (!(await ask.confirm("Make these changes?", { initial: false }))) throw new CancelledError();
}
