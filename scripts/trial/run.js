// Judges gen on everyday edits to a generated blog: each command on a fresh copy of each edit.

import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { makeBlog } from "./blog.js";
import { COMMANDS } from "./commands.js";
import { attempt, genWords } from "./programs.js";
import { figures, readResult, saveResult } from "./results.js";
import { findSet, NO_EDIT, readSet } from "./sets.js";
import { faultOfEdit, prepareEdit, runCommand } from "./trial.js";

const USAGE = `Usage: npm run trial -- --set NAME [options]

  --set NAME      a file or folder in scripts/trial/sets, or a path
  --check         check the edits and their probes, and run no command on them
  --gen FILE      the executable to judge (default: this checkout's, as it is built)
  --edit PART     only edits with this in their name; can be repeated
  --command PART  the same for commands: ${COMMANDS.map(({ name }) => name).join(", ")}
  --out FOLDER    where results go (default: a temporary folder for this set and build of gen)
  --again         repeat the runs that have a result; without it, a trial resumes
  --jobs N        runs at a time (default: 2)

Verdicts:
  right              gen exits with 0, and tsc, migrate up, both probes and the edit's tests pass
  conflict, refused  gen stops, and has written nothing
  named              something fails, and gen named the file in breaks, uses or a warning
  silent             the app does not compile, or it crashes, and gen did not name the file
  wrong              it compiles, but the edit or gen's change is lost, and gen did not name the file

A run that its edit declares impossible is counted apart, and must not be silent or wrong.
An edit is right if that holds, and all its other runs are right.`;

const HOME = join(tmpdir(), "gen-trial");
const OPTIONS = {
  set: { type: "string" },
  check: { type: "boolean" },
  gen: { type: "string", default: fileURLToPath(new URL("../../bin/gen.js", import.meta.url)) },
  edit: { type: "string", multiple: true },
  command: { type: "string", multiple: true },
  out: { type: "string" },
  again: { type: "boolean" },
  jobs: { type: "string", default: "2" },
  help: { type: "boolean" },
};

try {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.help) console.log(USAGE);
  else await main(values);
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}

async function main(options) {
  const jobs = Number(options.jobs);
  if (!options.set) throw new Error(`Name a set.\n\n${USAGE}`);
  if (!Number.isInteger(jobs) || jobs < 1) throw new Error("--jobs takes a whole number from 1.");
  if (!existsSync(options.gen)) throw new Error(`--gen: there is no file ${options.gen}.`);
  const [set, gen] = [findSet(options.set), realpathSync(options.gen)];
  const all = await readSet(set);
  const edits = select(all, options.edit, "edit");
  const commands = select(COMMANDS, options.command, "command");

  const build = buildOf(gen);
  const out = resolve(options.out ?? join(HOME, `${basename(set, ".js")}-${build}`));
  const scratch = claim(out, `${set} ${build}`);
  console.log(`Results go to ${out}`);

  const trial = { gen, set, out, scratch, jobs, cache: join(HOME, "packages") };
  trial.blog = await makeBlog(trial, Object.assign({}, ...all.map(({ packages }) => packages)));
  trial.hasRename = !(await attempt(scratch, genWords(gen, "help rename"))).failed;
  if (options.check) await check(trial, edits);
  else await judge(trial, edits, commands, options.again);
  rmSync(scratch, { recursive: true });
}

async function check(trial, edits) {
  let sound = 0;
  await inParallel(trial, edits, async (edit, folder) => {
    const fault = await faultOfEdit(trial, edit, folder).catch((error) => error.message);
    if (fault) console.log(`\n${edit.name}: ${fault}`);
    else sound += 1;
  });
  console.log(`${sound} of ${edits.length} edits work, and have a probe that fails without them.`);
  if (sound < edits.length) process.exitCode = 1;
}

async function judge(trial, edits, commands, again) {
  const { out } = trial;
  if (!trial.hasRename) console.log("This gen has no `rename`, so older commands stand in for it.");

  const isRight = (command) => readResult(out, NO_EDIT, command)?.verdict === "right";
  await runAll(trial, [NO_EDIT], commands, (_, command) => !isRight(command));
  if (!commands.every(isRight)) {
    const folder = join(out, "runs", NO_EDIT.name);
    throw new Error(`A command fails on the unedited blog, so no edit was run. See ${folder}`);
  }

  await runAll(trial, edits, commands, (edit, command) => again || !readResult(out, edit, command));
  const text = figures(out, edits, commands);
  writeFileSync(join(out, "figures.txt"), `${text}\n`);
  console.log(`\n${text}\nEach run that was not right has its output and diffs in ${out}/runs`);
}

async function runAll(trial, edits, commands, isDue) {
  const runs = edits.flatMap((edit) =>
    commands.filter((command) => isDue(edit, command)).map((command) => ({ edit, command })),
  );
  // All edits are made first, so that one which no longer applies stops the trial at its start.
  const prepared = new Map();
  await inParallel(trial, [...new Set(runs.map(({ edit }) => edit))], async (edit) => {
    const made = await prepareEdit(trial, edit).catch((error) => {
      throw new Error(`The edit ${edit.name} cannot be made: ${error.message}`);
    });
    prepared.set(edit, made);
  });

  let done = 0;
  await inParallel(trial, runs, async ({ edit, command }, folder) => {
    const start = performance.now();
    const result = await runCommand(trial, prepared.get(edit), command, folder);
    saveResult(trial.out, edit, command, { ...result, seconds: (performance.now() - start) / 1e3 });
    console.log(`${++done}/${runs.length} ${edit.name}/${command.name}: ${result.verdict}`);
  });
}

/** Each job keeps to one folder, since tsx caches what it compiles by path. */
async function inParallel({ jobs, scratch }, items, work) {
  const queue = [...items];
  const workers = Array.from({ length: jobs }, async (_, index) => {
    try {
      while (queue.length > 0) await work(queue.shift(), join(scratch, `job-${index}`));
    } finally {
      // After an error, the other jobs take nothing more.
      queue.length = 0;
    }
  });
  await Promise.all(workers);
}

function select(items, parts = [""], kind) {
  const unknown = parts.find((part) => !items.some(({ name }) => name.includes(part)));
  if (unknown !== undefined) throw new Error(`No ${kind} has "${unknown}" in its name.`);
  return items.filter(({ name }) => parts.some((part) => name.includes(part)));
}

/** A short hash of the executable, and of the bundle that it starts. */
function buildOf(gen) {
  const dist = join(gen, "../../dist");
  const bundles = existsSync(dist) ? readdirSync(dist).filter((name) => /\.c?js$/.test(name)) : [];
  const hash = createHash("sha256").update(readFileSync(gen));
  for (const name of bundles.sort()) hash.update(readFileSync(join(dist, name)));
  return hash.digest("hex").slice(0, 8);
}

/** Keeps the results of two builds or sets out of one figure. Gives an empty folder to work in. */
function claim(out, stamp) {
  const file = join(out, "trial.txt");
  mkdirSync(out, { recursive: true });
  if (readdirSync(out).length === 0) writeFileSync(file, stamp);
  if (!existsSync(file) || readFileSync(file, "utf8") !== stamp) {
    throw new Error(`${out} holds other files, or another set's or build's. Give another --out.`);
  }
  const scratch = join(out, "scratch");
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch);
  return scratch;
}
