// The plan that writes what `gen render` has rendered. These files have no base.

import { lstatSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { decodeText, withLf } from "../../model/text/text.js";
import type { Output } from "../../templates/tree/render-tree.js";
import { backupPath } from "../backups.js";
import { assertInside } from "../commit/paths.js";
import { planOf, policyFor } from "./outcomes.js";
import { generated, reconcile, type Outcome, type Policy } from "./reconcile.js";
import type { Plan, PlanOptions } from "./types.js";

export async function planRender(
  root: string,
  outputs: readonly Output[],
  options: PlanOptions,
): Promise<Plan> {
  assertInside(
    root,
    outputs.map(({ path }) => path),
  );
  const policy = policyFor(root, options);
  const outcomes: Outcome[] = [];
  for (const output of outputs) {
    const outcome =
      output.kind === "link" ? linkOutcome(root, output) : await fileOutcome(output, policy);
    // Nothing is left pending here, as no later command knows of these files.
    outcomes.push(outcome.change?.action === "skip" ? { ...outcome, warning: undefined } : outcome);
  }
  return planOf(outcomes);
}

async function fileOutcome(
  { path, bytes, kind, isExecutable }: Output,
  policy: Policy,
): Promise<Outcome> {
  const before = readBytes(policy.root, path);
  const text = kind === "text" ? decodeText(bytes, path).text : undefined;
  if (before?.equals(bytes)) return { writes: [] };
  if (!before) {
    const write = { path, before, after: bytes, mode: isExecutable ? 0o777 : undefined };
    return { change: { path, action: "create", after: text }, writes: [generated(write)] };
  }
  if (text !== undefined) return reconcile({ path, base: undefined, next: withLf(text) }, policy);

  const conflict = {
    path,
    action: "conflict",
    reason: "another binary file is in the way",
  } as const;
  const decision = await policy.decide(conflict);
  if (decision === "skip") return { change: { ...conflict, action: "skip" }, writes: [] };
  if (decision !== "force") return { change: conflict, writes: [], pending: true };
  const backup = backupPath(policy.backupFolder, path);
  return {
    change: { path, action: "update" },
    writes: [
      { path, before, after: bytes },
      { path: backup, before: undefined, after: before },
    ],
    warning: `Replaced ${path}. Your version is saved as ${backup}.`,
  };
}

function linkOutcome(root: string, { path, bytes }: Output): Outcome {
  const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
  if (!stats)
    return {
      change: { path, action: "create" },
      writes: [{ path, before: undefined, after: bytes, isLink: true }],
    };
  if (stats.isSymbolicLink() && readlinkSync(join(root, path)) === bytes.toString())
    return { writes: [] };
  throw new GenError(
    "conflict",
    `${path} is in the way of a link to ${bytes.toString()}`,
    "Move it, or leave the link out with --exclude.",
  );
}
