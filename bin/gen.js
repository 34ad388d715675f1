#!/usr/bin/env node
"use strict";

// Starts the bundle that `npm run build` writes.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { loadBundle, saveCaches } = require("./code-cache.js");

const dist = join(__dirname, "..", "dist");
if (!existsSync(join(dist, "cli.cjs"))) {
  console.error("error: gen is not built\n  Run `npm install` in its folder.");
  process.exit(1);
}

const args = process.argv.slice(2);

/** Help and the hidden command of `gen completion` have a small bundle. It may have no answer. */
function answerQuickly() {
  if (args[0] === "__complete") return loadBundle(dist, "quick", "tab").complete(args.slice(1));
  if (!["-h", "--help"].includes(args.at(-1))) return undefined;
  return loadBundle(dist, "quick", "help").help(args.slice(0, -1));
}

/**
 * A cache holds only the functions that have run, so each command gets its own. With that of
 * `gen new`, `g scaffold` takes 18% more instructions.
 */
function cacheName() {
  let commands = JSON.parse(readFileSync(join(dist, "commands.json"), "utf8"));
  const path = ["gen"];
  for (const arg of args) {
    const command = commands.find(({ names }) => names.includes(arg));
    if (!command) continue;
    path.push(command.names[0]);
    commands = command.commands;
  }
  return path.join("-");
}

const answer = answerQuickly();
const isTrial =
  answer === undefined && args.some((arg) => ["-p", "--dry-run", "-h", "--help"].includes(arg));

Promise.resolve(answer ?? loadBundle(dist, "cli", cacheName()).main()).then((exitCode) => {
  process.exitCode = exitCode;
  if (exitCode === 0 && !isTrial) saveCaches();
});
