// Shows long text a screen at a time.

import { basename } from "node:path";
import { programWords } from "../commands/shell-words.js";
import type { Terminal } from "./terminal.js";

/** Keep colours, leave at once if the text fits, and leave the text on the screen. */
const LESS = "-RFX";

/** Pages through `$PAGER` or less. Where neither works, the text is written as it is. */
export async function page(text: string, { out }: Terminal, env: NodeJS.ProcessEnv): Promise<void> {
  const [program, ...args] = pagerOf(env);
  if (!program || !(await showsIn(program, args, text, env))) out.write(text);
}

/** The program and its arguments. None if `PAGER` is set to nothing. */
function pagerOf({ PAGER, TERM }: NodeJS.ProcessEnv): string[] {
  if (TERM === "dumb") return [];
  if (PAGER === undefined) return ["less", LESS];
  const words = programWords(PAGER);
  // Without -R, less shows each colour as its code, whatever else the user's LESS asks for.
  return /^less(\.exe)?$/.test(basename(words[0] ?? "")) ? [...words, "-R"] : words;
}

async function showsIn(
  program: string,
  args: readonly string[],
  text: string,
  env: NodeJS.ProcessEnv,
): Promise<boolean> {
  const { spawn } = await import("node:child_process");
  const interrupts = leaveInterruptsToPager();
  try {
    const pager = spawn(program, args, {
      stdio: ["pipe", "inherit", "inherit"],
      env: { LESS, LESSCHARSET: "utf-8", ...env },
    });
    // The reader may leave before the end of the text.
    pager.stdin.on("error", () => {}).end(text);
    const code = await new Promise<number | null>((resolve, reject) =>
      pager.once("error", reject).once("exit", resolve),
    );
    return code === 0 || code === null || interrupts.hasCome();
  } catch {
    return false;
  } finally {
    interrupts.restore();
  }
}

/**
 * Ctrl-C reaches gen as well as the pager, where it may only end a search. If gen left then, the
 * shell and the pager would both be reading the keyboard.
 */
function leaveInterruptsToPager(): { hasCome(): boolean; restore(): void } {
  // Node types these as `Function`. They are the listeners that `on` was given.
  const others = process.rawListeners("SIGINT") as NodeJS.SignalsListener[];
  let hasCome = false;
  const note = (): void => void (hasCome = true);
  process.on("SIGINT", note);
  for (const listener of others) process.off("SIGINT", listener);
  return {
    hasCome: () => hasCome,
    restore() {
      for (const listener of others) process.on("SIGINT", listener);
      process.off("SIGINT", note);
    },
  };
}
