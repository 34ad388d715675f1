// What the rules `wiring` and `routes` share: reading a set-up file, and wording what it has lost.

import { posix } from "node:path";
import type { Graph } from "../analysis/imports/graph.js";
import { readFunction, type Reading } from "../analysis/routes/read-function.js";
import { withoutExtension } from "../analysis/sources.js";
import { GenError } from "../model/errors.js";
import { ROUTER_PATH, WIRING_PATH } from "../model/layout.js";
import { FIX_COMMAND, type Finding } from "./finding.js";

const SET_UP = {
  wiring: { path: WIRING_PATH, name: "wire", subject: "wiring" },
  routes: { path: ROUTER_PATH, name: "createRouter", subject: "router" },
} as const;

export interface SetUp extends Reading {
  /** The finding for something that is not there. `module` is the file that gen wrote for it. */
  lost(message: string, module: string): Finding[];
  /** The finding for something that gen cannot make out. */
  unsure(message: string, remedy?: string): Finding[];
}

/** Reads the rule's file, and gives what `check` finds in it. */
export async function checkSetUp(
  graph: Graph,
  rule: keyof typeof SET_UP,
  check: (setUp: SetUp) => Finding[],
): Promise<Finding[]> {
  const { path, name, subject } = SET_UP[rule];
  const source = graph.sources.get(path);
  const error = { rule, severity: "error", path, line: 1 } as const;
  if (!source) return [{ ...error, message: `${path} is missing`, remedy: "Restore it from git." }];

  let reading: Reading;
  try {
    reading = await readFunction(graph.resolver, path, name, subject);
  } catch (thrown) {
    if (!(thrown instanceof GenError)) throw thrown;
    const isReported = graph.problems.some((problem) => thrown.message.includes(problem.path));
    return isReported ? [] : [{ ...error, message: thrown.message, remedy: thrown.hint }];
  }

  const place = { ...error, line: reading.line };
  const dangling = source.imports
    .filter(({ target }) => target?.kind === "missing")
    .map(({ specifier = "" }) => withoutExtension(posix.join(posix.dirname(path), specifier)));
  const plainly = `Write it out in ${name}, or set validate.rules.${rule} to off in .gen.yaml.`;
  return check({
    ...reading,
    lost(message, module) {
      // The import that leads nowhere is the cause, and has a finding of its own.
      if (dangling.includes(withoutExtension(module))) return [];
      const remedy = graph.sources.has(module)
        ? `Run \`${FIX_COMMAND}\` to put it back, or take it out of the model with \`gen destroy\`.`
        : `Restore ${module} and run \`${FIX_COMMAND}\`, or take it out of the model with \`gen destroy\`.`;
      return [{ ...place, message, remedy, fix: { kind: "restore", module } }];
    },
    unsure: (message, remedy = plainly) => [{ ...place, severity: "warning", message, remedy }],
  });
}
