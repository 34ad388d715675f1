// What the database servers of a test run share.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Gives `start` a new folder, and deletes it when the server has stopped or could not start. */
export async function inDataFolder(parent, start) {
  const folder = mkdtempSync(join(parent, "gen-test-db-"));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  try {
    const stop = await start(folder);
    return () => stop().then(remove);
  } catch (error) {
    remove();
    throw error;
  }
}

/** Resolves once the server's log matches `ready`, with a function that sends it `signal`. */
export async function startDaemon(program, args, { ready, signal, ...options }) {
  const child = spawn(program, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(child, "close");
  let log = "";
  await new Promise((resolve, reject) => {
    const read = (chunk) => ready.test((log += chunk)) && resolve(child.stderr.off("data", read));
    child.stderr.on("data", read);
    ended.then(() => reject(new Error(`${program} ended:\n${log}`)), reject);
  });
  return async () => {
    child.kill(signal);
    await ended;
  };
}
