// Ctrl-C. Work that has something to put right holds it off, stops, and throws a `CancelledError`.
// At any other moment it ends the process at once.

import { constants } from "node:os";
import { CancelledError } from "../model/errors.js";

/** How long work may take to stop. Synchronous work, such as a commit, is never cut short. */
const PATIENCE_MS = 6000;

/** Heard only while something can be stopped, so that they still end an endless loop. */
const OTHER_SIGNALS = ["SIGTERM", "SIGHUP"] as const;

const holds = new Set<{ readonly stop?: () => void }>();
let isWatching = false;
let exitCode: number | undefined;

/** Runs a whole process's work, and gives its exit code. A library leaves signals to its host. */
export async function watchingInterrupts(work: () => Promise<number>): Promise<number> {
  isWatching = true;
  process.on("SIGINT", interrupt);
  try {
    const code = await work();
    return code === 0 ? code : (exitCode ?? code);
  } finally {
    process.off("SIGINT", interrupt);
    isWatching = false;
  }
}

/** Whether an interrupt reaches the `stop` of a hold. */
export function watchesInterrupts(): boolean {
  return isWatching;
}

/** While `work` runs, an interrupt calls `stop` and leaves it to `work` to end. */
export async function holdingInterrupts<T>(work: () => Promise<T>, stop?: () => void): Promise<T> {
  const hold = { stop };
  const signals = isWatching && stop ? OTHER_SIGNALS : [];
  holds.add(hold);
  for (const signal of signals) process.on(signal, interrupt);
  try {
    return await work();
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
    holds.delete(hold);
  }
}

export async function throwIfInterrupted(): Promise<void> {
  // A signal is heard between two turns of the event loop, and planning may never give it one.
  for (let turn = 0; isWatching && turn < 2; turn++) await new Promise(setImmediate);
  if (exitCode !== undefined) throw new CancelledError();
}

function interrupt(signal: NodeJS.Signals): void {
  // `npm run` passes on the signal that the terminal has sent already.
  if (exitCode !== undefined) return;
  exitCode = 128 + constants.signals[signal];
  if (holds.size === 0) process.exit(exitCode);
  setTimeout(() => process.exit(exitCode), PATIENCE_MS).unref();
  for (const { stop } of holds) stop?.();
}
