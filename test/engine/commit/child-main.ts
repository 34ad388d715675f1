/** A small stand-in for gen's commands, run as a process of its own. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { commit } from "../../../src/engine/commit/commit.js";
import { withLock } from "../../../src/engine/commit/lock.js";
import { after, before, writesBetween } from "./change.js";

const [command = "", root = ""] = process.argv.slice(2);

const commands: Record<string, () => Promise<unknown>> = {
  change: async () => commit(root, writesBetween(before, after)),
  "change-generated": async () =>
    commit(
      root,
      writesBetween(before, after).map((write) =>
        write.path === ".gen.yaml" ? write : { ...write, isGenerated: true },
      ),
    ),
  new: async () => commit(root, writesBetween({}, { "src/main.ts": "main", "README.md": "app" })),
  nothing: async () => {},
  die: async () => process.kill(process.pid, "SIGKILL"),
  count: async () => {
    const count = readFileSync(join(root, "count"), "utf8");
    await setTimeout(10);
    commit(root, writesBetween({ count }, { count: String(Number(count) + 1) }));
  },
};

withLock(root, async () => commands[command]?.()).catch(({ code, message, hint }) => {
  console.log(JSON.stringify({ code, message, hint }));
});
