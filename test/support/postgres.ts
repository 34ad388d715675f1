// Starts a real Postgres on loopback for the length of the run.

import { chownSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { inDataFolder, startDaemon } from "./daemon.js";
import { freePort } from "./ports.js";

const program = (name) => join(process.env.PGBIN ?? "", name);

/** Postgres and PgBouncer refuse to run as root. */
export const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export default function setup({ provide }) {
  return inDataFolder(tmpdir(), async (folder) => {
    if (USER) chownSync(folder, USER.uid, USER.gid);
    const options = { ...USER, cwd: folder, env: { ...process.env, LC_ALL: "C" } };
    writeFileSync(join(folder, "password"), "postgres");
    const account = ["--username=postgres", "--pwfile=password", "--auth=password"];
    const text = ["--encoding=UTF8", "--locale=C.UTF-8"];
    await execa(program("initdb"), ["--no-sync", ...account, ...text, "data"], options).catch(
      (cause) => {
        const fix = "Install it, and set PGBIN to the folder with initdb.";
        throw new Error(`Postgres cannot be set up. ${fix}`, { cause });
      },
    );
    const port = await freePort();
    provide("postgresUrl", `postgres://postgres:postgres@127.0.0.1:${port}`);
    const address = ["-h", "127.0.0.1", "-p", String(port), "-k", ""];
    return startDaemon(program("postgres"), ["-D", "data", ...address, "-c", "fsync=off"], {
      ...options,
      ready: /ready to accept connections/,
      signal: "SIGQUIT",
    });
  });
}
