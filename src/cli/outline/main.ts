// The entry of the small bundle that answers `--help` and a shell's Tab. It goes round the printer,
// so that no theme, config or output mode can change or delay an answer.

import type { Place } from "../completion/candidates.js";
import { replyTo } from "../completion/reply.js";
import { streamOf } from "../streams.js";
import { helpFor } from "./help.js";

const out = streamOf(1);

/** `gen __complete SHELL WORD…`. Gives the exit code. */
export async function complete([shell = "", ...args]: readonly string[]): Promise<number> {
  try {
    out.write(await replyTo(shell, args, here()));
    return 0;
  } catch {
    // Any text would land in the middle of the line that is being typed.
    return 1;
  }
}

/** `gen WORD… --help`. Gives the exit code, or nothing if the whole command line must answer. */
export function help(words: readonly string[]): number | undefined {
  try {
    const text = helpFor(words, here(), out.columns);
    if (text === undefined) return undefined;
    out.write(text);
    return 0;
  } catch {
    // The command line meets the same fault, and can explain it.
    return undefined;
  }
}

function here(): Place {
  return { cwd: process.cwd(), env: process.env, executable: process.argv[1] };
}
