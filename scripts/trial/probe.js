// Runs in the app's folder under tsx: migrates and starts it, runs both probes, and writes what failed.

import { writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { Crash, startApp } from "./app.js";
import { COMMANDS, NO_COMMAND, probeBlog } from "./commands.js";
import { NO_EDIT, readSet } from "./sets.js";

const job = JSON.parse(process.argv[2]);
const edit = [NO_EDIT, ...(await readSet(job.set))].find(({ name }) => name === job.edit);
const command = [NO_COMMAND, ...COMMANDS].find(({ name }) => name === job.command);
const app = await startApp(command, edit, job.logFile);

const probes = {
  async "the command's probe"() {
    await probeBlog(app);
    await command.probe(app, edit);
  },
  "the edit's probe": () => edit.probe(app),
};

const failures = [];
for (const [step, probe] of Object.entries(probes)) {
  try {
    await probe();
  } catch (error) {
    failures.push({ step, crashed: error instanceof Crash, text: inspect(error) });
  }
}
writeFileSync(job.resultFile, JSON.stringify(failures));
process.exit(0);
