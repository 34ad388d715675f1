// The entry of the bundle that `bin/gen.js` starts.

import { watchingInterrupts } from "../engine/interrupts.js";
import type { Keyboard } from "../input/prompts.js";
import { readAll, readUnlessSilent } from "../input/stdin.js";
import type { Host } from "./context.js";
import { run } from "./run.js";
import { isTerminal, streamOf } from "./streams.js";

export function main(): Promise<number> {
  const [, executable, ...args] = process.argv;
  const isDumb = process.env.TERM === "dumb";
  const err = streamOf(2);
  const host: Host = {
    cwd: process.cwd(),
    env: process.env,
    executable,
    readStdin() {
      const end = process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D";
      if (isTerminal(0)) err.write(`Reading from the keyboard. End with ${end} on a new line.\n`);
      return readAll(process.stdin);
    },
    async readPiped() {
      if (isTerminal(0)) return undefined;
      const bytes = await readUnlessSilent(process.stdin);
      if (!bytes)
        err.write("note: stdin is silent, so it is passed over. Give - to wait for it.\n");
      return bytes;
    },
    keyboard: isTerminal(0) && isTerminal(2) && !isDumb ? () => keyboardFor(args) : undefined,
    out: streamOf(1),
    err,
  };
  return watchingInterrupts(() => run(args, host));
}

function keyboardFor(args: readonly string[]): Keyboard {
  // The prompts colour with Node's `styleText`, which heeds only the environment.
  if (args.includes("--no-color")) {
    process.env.NO_COLOR = "1";
    delete process.env.FORCE_COLOR;
  }
  return { input: process.stdin, output: process.stderr };
}
