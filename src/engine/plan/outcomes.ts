// From what becomes of each file to a plan, and the policy that decides it.

import { join } from "node:path";
import { BACKUPS, newBackupFolder } from "../backups.js";
import type { Outcome, Policy } from "./reconcile.js";
import { ConflictError, type FileChange, type Plan, type PlanOptions } from "./types.js";

export function policyFor(
  root: string,
  { onConflict, askAbout }: Pick<PlanOptions, "onConflict" | "askAbout">,
  backups = BACKUPS,
): Policy {
  return {
    root,
    backupFolder: newBackupFolder(backups),
    async decide(conflict) {
      if (onConflict !== "refuse" || !askAbout) return onConflict;
      const answer = await askAbout(conflict);
      if (answer === "refuse") throw new ConflictError([conflict]);
      return answer;
    },
  };
}

/** Throws a `ConflictError` if any conflict was refused. */
export function planOf(outcomes: readonly Outcome[]): Plan {
  const refused = changesOf(
    outcomes.filter(({ change, pending }) => pending && change?.action === "conflict"),
  );
  if (refused.length > 0) throw new ConflictError(refused);
  return {
    files: changesOf(outcomes),
    writes: outcomes.flatMap(({ writes }) => writes),
    warnings: outcomes.flatMap(({ warning }) => warning ?? []),
    uses: [],
  };
}

export function joinPlans(plans: readonly Plan[]): Plan {
  return {
    files: plans.flatMap(({ files }) => files),
    writes: plans.flatMap(({ writes }) => writes),
    warnings: plans.flatMap(({ warnings }) => warnings),
    uses: plans.flatMap(({ uses }) => uses),
    breaks: plans.find(({ breaks }) => breaks)?.breaks,
  };
}

/** The plan of a place outside the project, with the whole path of each file. */
export function shownFrom(root: string, plan: Plan): Plan {
  return { ...plan, files: plan.files.map((file) => ({ ...file, path: join(root, file.path) })) };
}

function changesOf(outcomes: readonly Outcome[]): FileChange[] {
  return outcomes.flatMap(({ change }) => change ?? []).sort((a, b) => (a.path < b.path ? -1 : 1));
}
