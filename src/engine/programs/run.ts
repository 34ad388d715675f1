import { stripVTControlCharacters } from "node:util";
import { CancelledError, messageOf } from "../../model/errors.js";
import { throwIfInterrupted, watchesInterrupts } from "../interrupts.js";
import { signalTo, stoppable } from "./stoppable.js";

export interface RunOptions {
  readonly cwd: string;
  /** The whole environment: nothing else is inherited. */
  readonly env: NodeJS.ProcessEnv;
  readonly timeoutSeconds: number;
  /** Makes a program that opens the terminal itself, to ask for a passphrase, fail at once. */
  readonly withoutTerminal?: boolean;
}

export interface Failure {
  /** One line, for the user. */
  readonly reason: string;
  /** All that the program printed. */
  readonly output: string;
}

/** How long output may trail a program's exit. A process left behind can hold it open for ever. */
const drainMs = 500;
const maxReasonLength = 200;

/** Runs a program with no shell and no input, and keeps its output. Throws only for Ctrl-C. */
export async function run(
  program: string,
  args: readonly string[],
  options: RunOptions,
): Promise<Failure | undefined> {
  const output = await outputOf(program, args, options);
  return typeof output === "string" ? undefined : output;
}

/** `run`, giving what the program printed to stdout if it succeeds. */
export async function outputOf(
  program: string,
  args: readonly string[],
  { cwd, env, timeoutSeconds, withoutTerminal = false }: RunOptions,
): Promise<string | Failure> {
  try {
    const { execa } = await import("execa");
    await throwIfInterrupted();
    // A session of its own has no terminal, and can be ended with all that it starts. On Windows
    // it would open a window instead.
    const detached = (withoutTerminal || watchesInterrupts()) && process.platform !== "win32";
    const child = execa(program, args, {
      cwd,
      env,
      extendEnv: false,
      stdin: "ignore",
      detached,
      timeout: timeoutSeconds * 1000,
      reject: false,
    });
    child.once("exit", () => {
      for (const stream of [child.stdout, child.stderr]) {
        setTimeout(() => stream.destroy(), drainMs).unref();
      }
    });
    const result = await stoppable(child, { leadsGroup: detached });
    if (!result.failed) return stripVTControlCharacters(result.stdout);

    const output = stripVTControlCharacters(`${result.stderr ?? ""}\n${result.stdout ?? ""}`);
    if (result.timedOut) {
      // What it has started, such as a hook, is still running.
      if (detached && child.pid) signalTo(-child.pid, "SIGKILL");
      return { reason: `${program} did not finish in ${timeoutSeconds} seconds`, output };
    }
    if (result.code === "ENOENT") return { reason: `${program} was not found`, output };
    const ending = result.signal ?? result.code ?? `exit code ${result.exitCode}`;
    return { reason: usefulLine(output) ?? `${program} ended with ${ending}`, output };
  } catch (error) {
    if (error instanceof CancelledError) throw error;
    return { reason: messageOf(error), output: "" };
  }
}

/** The first line that reports an error in words, or else the last line. */
function usefulLine(output: string): string | undefined {
  const lines = output
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !isNoise(line));
  const line = lines.find(isErrorLine) ?? lines.at(-1);
  return line
    ?.replace(/^(npm (error|ERR!)|error:?|fatal:)\s+/, "")
    .replace(/[.:,]$/, "")
    .slice(0, maxReasonLength);
}

function isErrorLine(line: string): boolean {
  return /^(npm (error|ERR!)|error|fatal|ERR_PNPM|usage error|.{0,2}YN(?!0000)\d{4})/i.test(line);
}

/** npm opens an error with its bare fields, and may follow them with empty lines. */
function isNoise(line: string): boolean {
  return /^npm (error|ERR!)($| (code|errno|syscall|path) | command failed$)/.test(line);
}
