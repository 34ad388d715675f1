import { renameSync } from "node:fs";
import { codeOf } from "../../disk/failures.js";

const pausesMs = [10, 20, 50, 100, 200, 400];

/** Renames a file. On Windows it waits out a virus scanner, which holds fresh files for a moment. */
export function rename(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? pausesMs : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!["EPERM", "EBUSY"].includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}
