// Holds gen to its own advice: a command that it recommends is one that it accepts.

import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { wholeTree } from "../../src/cli/outline/whole-tree.js";
import { flagsIn, positionAfter } from "../../src/cli/position.js";
import { readBytes } from "../../src/disk/read.js";
import { findRoot } from "../../src/engine/project.js";
import { splitLine } from "../../src/model/text/typed-line.js";

const TREE = wholeTree();
/** What these print is a text of the user's, the manual or a script. */
const PRINTS_TEXT = [
  "--help",
  "-h",
  "help",
  "docs",
  "render",
  "templates",
  "completion",
  "--diff",
  "--output",
];
const ADVICE_KEYS = ["summary", "message", "hint", "warnings", "next", "remedy"];
/** They change nothing, or depend on what the user has edited by then. */
const NOT_RUN = [
  "apply",
  "upgrade",
  "status",
  "doctor",
  "mcp",
  "render",
  "validate",
  "validate --fix",
  "new .",
];
const PLACEHOLDER = /\b[A-Z]{4,}\b/;
/** The sentence shows a form to follow, or asks for another step first. */
const NOT_NOW = /\bas in $|in \.gen\.yaml,[^.]*$|^\s*(Change it back\.|Correct the file, or undo)/;

const accepted = new Set();

/**
 * Each command in a result that gen would refuse, with the reason. `attempt` runs a command line
 * in a folder, and gives its JSON.
 */
export async function refusedAdvice({ cwd, args, stdout, stderr, json, exitCode }, attempt) {
  const texts = json
    ? adviceIn(json)
    : [stderr, args.some((arg) => PRINTS_TEXT.includes(arg)) ? "" : stdout];
  const { flags } = positionAfter(args, TREE);
  const start = resolve(cwd, flags.get("--working-directory") ?? ".");
  // The notes of a dry run speak of a project that does not exist yet.
  const isPreview = flags.has("--dry-run") && exitCode === 0;
  const [, folder] = /^ *cd (.*)$/m.exec(texts.join("\n")) ?? [];
  const place = folder ? resolve(start, splitLine(folder).words[0]) : start;

  const all = texts.flatMap(commandsIn);
  const due = all.filter((one) => !isPreview && !NOT_NOW.test(one.before) && isComplete(one));
  const steps = due.filter(({ isStep }) => isStep);
  const faults = new Map(steps.length > 1 ? await refusalsInTurn(steps, place, attempt) : []);
  for (const one of all.filter((other) => !faults.has(other))) {
    const { words } = one;
    faults.set(
      one,
      misspelling(words) ?? (due.includes(one) && (await refusal(words, place, attempt))),
    );
  }
  return all.flatMap((one) => (faults.get(one) ? `gen ${one.line}: ${faults.get(one)}` : []));
}

/** A next step may need the one before it, so several are really taken, in a copy of the project. */
async function refusalsInTurn(steps, cwd, attempt) {
  const copy = mkdtempSync(join(tmpdir(), "gen-advice-"));
  const refusals = [];
  try {
    cpSync(findRoot(cwd), copy, {
      recursive: true,
      filter: (path) => !/(node_modules|\.git)$/.test(path),
    });
    for (const step of steps) {
      const { error } = await attempt(copy, [...step.words, "--no-install", "--skip", "--json"]);
      refusals.push([step, error?.message]);
    }
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
  return refusals;
}

function adviceIn(value, isAdvice = false) {
  if (typeof value === "string") return isAdvice ? [value] : [];
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    adviceIn(inner, Array.isArray(value) ? isAdvice : ADVICE_KEYS.includes(key)),
  );
}

/** In backticks, or on a line of their own as a next step. */
function commandsIn(text) {
  const commands = /`gen ([^`\n]+)`|^ *gen ((?:g|d|apply|upgrade|validate)\b.*)$/gm;
  return Array.from(text.matchAll(commands), ({ 1: quoted, 2: alone, index }) => ({
    line: quoted ?? alone,
    words: splitLine(quoted ?? alone).words,
    isStep: quoted === undefined,
    before: text.slice(0, index).split("\n").at(-1),
  }));
}

/** Whether it is a command to type as it stands, and not just the name of one. */
function isComplete({ line, words }) {
  const { command, operands } = positionAfter(words, TREE);
  const needsMore =
    operands.length === 0 &&
    (command.commands.length > 0 || command.registeredArguments[0]?.required);
  const isName = needsMore && !words.some((word) => word.startsWith("-"));
  return !isName && !PLACEHOLDER.test(line) && !NOT_RUN.includes(line);
}

function misspelling(words) {
  const { command, operands } = positionAfter(words, TREE);
  if (command === TREE && operands.length > 0) return "there is no such command";
  // The user's own generators are not in the tree.
  if (command.commands.length > 0 && operands.length > 0) return undefined;
  const unknown = words.find(
    (word) => /^--(?!help$)/.test(word) && flagsIn(word, command).length === 0,
  );
  return unknown && `there is no flag ${unknown}`;
}

async function refusal(words, cwd, attempt, depth = 0) {
  const key = JSON.stringify([words, String(readBytes(cwd, ".gen.yaml")).replace(/^name:.*/m, "")]);
  if (accepted.has(key)) return undefined;
  // An edit of the user's may be in the way, which is no fault of the advice.
  const { error } = await attempt(cwd, [...words, "--dry-run", "--skip", "--json"]);
  if (!error) return void accepted.add(key);
  // A part that needs another, or that another needs, leads on to that one.
  const further =
    ["in-use", "missing-part"].includes(error.code) && depth < 5
      ? commandsIn(error.hint).slice(0, 1)
      : [];
  for (const next of further) return refusal(next.words, cwd, attempt, depth + 1);
  return error.message;
}
