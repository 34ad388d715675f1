// surface.txt is what released gens have promised. `npx vitest run test/release -u` adds what is
// new to it, and never takes anything away.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandLine, errorCodes, jsonFields, mcpTools } from "./surface/commands.js";
import { library } from "./surface/library.js";
import { storedNames, templates } from "./surface/templates.js";

const RECORD = join(import.meta.dirname, "surface.txt");

test("nothing that a program, a template or a project can rely on has disappeared", async () => {
  const promised = readFileSync(RECORD, "utf8").split("\n").filter(Boolean).map(parseLine);
  const found = [];
  for (const part of [
    commandLine,
    jsonFields,
    errorCodes,
    mcpTools,
    library,
    templates,
    storedNames,
  ])
    found.push(...(await part(new Map(promised))));
  const current = merged(found);

  const gone = promised.flatMap(([group, names]) => {
    const left = current.get(group);
    return left
      ? names.filter((name) => !left.has(name)).map((name) => `${group}: ${name}`)
      : group;
  });

  expect(gone).toEqual([]);
  await expect(Array.from(current, printLine).sort().join("")).toMatchFileSnapshot(RECORD);
});

function merged(groups) {
  const all = new Map();
  for (const [group, names] of groups)
    all.set(group, new Set([...(all.get(group) ?? []), ...names]));
  return all;
}

function parseLine(line) {
  const [group, names] = line.split(/:(.*)/);
  return [group, names.split(" ").filter(Boolean)];
}

function printLine([group, names]) {
  return `${[`${group}:`, ...[...names].sort()].join(" ")}\n`;
}
