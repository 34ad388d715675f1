import type { ChildProcess } from "node:child_process";
import { CancelledError } from "../../model/errors.js";
import { holdingInterrupts, throwIfInterrupted } from "../interrupts.js";

/** How long a program may take to clean up after itself. */
const GRACE_MS = 2000;

const EXIT_BY_SIGINT = 130;

/**
 * Waits for a program. An interrupt ends it, and is thrown once it has ended. If it leads a
 * process group, all that it has started ends with it.
 */
export async function stoppable<T>(
  child: Pick<ChildProcess, "pid" | "signalCode" | "exitCode"> & PromiseLike<T>,
  { leadsGroup = false } = {},
): Promise<T> {
  const send = (signal: NodeJS.Signals): void => {
    if (child.pid) signalTo(leadsGroup ? -child.pid : child.pid, signal);
  };
  let deadline: NodeJS.Timeout | undefined;
  const stop = (): void => {
    send("SIGTERM");
    deadline = setTimeout(() => send("SIGKILL"), GRACE_MS);
  };
  return holdingInterrupts(async () => {
    const result = await child;
    clearTimeout(deadline);
    if (deadline && leadsGroup) send("SIGKILL");
    await throwIfInterrupted();
    // Ctrl-C goes to each process of gen's group in turn, so the program's end can be heard first.
    if (!leadsGroup && (child.signalCode === "SIGINT" || child.exitCode === EXIT_BY_SIGINT)) {
      throw new CancelledError();
    }
    return result;
  }, stop);
}

/** A negative id names a process group. */
export function signalTo(id: number, signal: NodeJS.Signals): void {
  try {
    process.kill(id, signal);
  } catch {
    // Nothing of it is left.
  }
}
