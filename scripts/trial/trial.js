// One run: a fresh copy of an edited blog, a command, and what came of it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { copy, makeEdited } from "./blog.js";
import { NO_COMMAND } from "./commands.js";
import { editorOf } from "./editor.js";
import { failuresOf, probe, verdictOn, verdictOnRefusal } from "./judge.js";
import { attempt, changedPaths, commit, genWords, run } from "./programs.js";

/** The edited blog, with the paths that the edit touched and the tests among them. */
export async function prepareEdit({ blog, scratch }, edit) {
  const edited = join(scratch, "edits", edit.name);
  const paths = await makeEdited(blog, edit, edited);
  const kept = paths.filter((path) => path.startsWith("test/") && existsSync(join(edited, path)));
  const tests = kept.filter((path) => /\.test\.tsx?$/.test(path));
  // What only supports the tests is judged by one that uses it.
  if (kept.length > 0 && tests.length === 0) tests.push("test/app.test.ts");
  return { edit, edited, paths, tests };
}

/** Gives the verdict, and the texts that explain it. */
export async function runCommand({ gen, set, hasRename }, prepared, command, folder) {
  copy(prepared.edited, folder);
  const { line, prepare } = hasRename ? command : (command.standIn ?? command);
  const files = editorOf(folder);
  prepare?.(files);
  for (const [name, override] of Object.entries(command.overrides ?? {})) {
    await run(folder, genWords(gen, `templates export ${name}`));
    override(files, `.gen/templates/${name}.hbs`);
  }
  if (prepare || command.overrides) await commit(folder, "Prepare the command");

  const { failed, stdout, stderr } = await attempt(folder, genWords(gen, line));
  const report = parse(stdout);
  const written = await changedPaths(folder);
  const diff = await run(folder, ["git", "diff", "--cached", "--", ".", ":!.gen"]);

  const job = { ...prepared, set, command, folder };
  const failures = failed ? [] : await failuresOf(job);
  const verdict = failed ? verdictOnRefusal(report, written) : verdictOn(failures, report, job);
  if (verdict === "right") return { verdict };
  const evidence = {
    "gen.txt": `$ gen ${line}\n${stdout}\n${stderr}`,
    "gen.diff": diff,
    "edit.diff": await run(prepared.edited, ["git", "show"]),
    "errors.txt": failed ? `gen failed, and changed ${written.length} files.` : describe(failures),
  };
  return { verdict, evidence };
}

/** What is wrong with an edit itself, if anything. No command is run on it. */
export async function faultOfEdit(trial, edit, folder) {
  const job = { set: trial.set, edit, command: NO_COMMAND, folder };
  const prepared = await prepareEdit(trial, edit);
  copy(prepared.edited, folder);
  const failures = await failuresOf({ ...prepared, ...job });
  if (failures.length > 0) return describe(failures);

  copy(trial.blog, folder);
  const steps = (await probe(job)).map(({ step }) => step);
  if (steps.join() === "the edit's probe") return undefined;
  return `Without the edit, its probe alone has to fail. What failed: ${steps.join() || "nothing"}.`;
}

function describe(failures) {
  return failures.map(({ step, text }) => `${step}: ${text}`).join("\n\n");
}

function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
