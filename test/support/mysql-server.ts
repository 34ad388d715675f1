// Starts a real MySQL or MariaDB on loopback for the length of the run.

import { existsSync, mkdirSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { inDataFolder, startDaemon } from "./daemon.js";
import { freePort } from "./ports.js";

/** Settings that an app must not depend on, each at its least convenient. */
const AWKWARD = [
  "--default-time-zone=+13:00",
  "--sql-mode=NO_BACKSLASH_ESCAPES",
  "--character-set-server=latin1",
];
const QUICK = ["--innodb-flush-log-at-trx-commit=0", "--innodb-doublewrite=0"];

/** Every change to a table waits for the disk, so memory is much quicker. */
const PARENT = existsSync("/dev/shm") ? "/dev/shm" : tmpdir();

/** `install` and `serve` are each a program and its own flags. `fix` is said if the first fails. */
export function startMysqlServer(provide, { install, serve, fix }) {
  return inDataFolder(PARENT, async (folder) => {
    mkdirSync(join(folder, "tmp"));
    const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
    const common = [
      "--no-defaults",
      `--datadir=${folder}/data`,
      `--tmpdir=${folder}/tmp`,
      `--user=${userInfo().username}`,
    ];
    await execa(install[0], [...common, ...install.slice(1)], { env }).catch((cause) => {
      throw new Error(`${install[0]} cannot set up a database. ${fix}`, { cause });
    });
    const port = await freePort();
    provide("mysqlUrl", `mysql://root@127.0.0.1:${port}`);
    const address = [`--port=${port}`, "--bind-address=127.0.0.1", `--socket=${folder}/socket`];
    const flags = [...common, ...address, ...AWKWARD, ...QUICK, ...serve.slice(1)];
    return startDaemon(serve[0], flags, { env, ready: /ready for conn/, signal: "SIGKILL" });
  });
}
