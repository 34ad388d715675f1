// Merges the files of one plan with a view of the whole project: into the hand-written modules that
// hold generated code, and knowing what the user destroys.

import { mergeLines } from "../../merge/lines.js";
import { restoreLineEndings } from "../../merge/line-endings.js";
import { gensSideOf, markDifferences } from "../../merge/markers.js";
import type { Conflict, MergeInput, MergeResult, Shift } from "../../merge/types.js";
import { ROUTER_PATH } from "../../model/layout.js";
import type { Model, Rename } from "../../model/model.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { withLf } from "../../model/text/text.js";
import { backupPath } from "../backups.js";
import type { FileWork } from "./file-work.js";
import { mergeFile } from "./merge-file.js";
import type { PlannedFile } from "./plan-files.js";
import { ProjectFiles } from "./project-files.js";
import { outcomeOfMerge, type Outcome, type Policy, type Yours } from "./reconcile.js";
import { withShiftedCalls } from "./shifted-calls.js";
import type { OnConflict } from "./types.js";

interface Change {
  readonly before: Model;
  readonly after: Model;
  readonly renames?: readonly Rename[];
  readonly work: FileWork;
}

export class ProjectMerger {
  private readonly files: ProjectFiles;
  /** The hand-written files that change along with generated ones. */
  private readonly modules = new Map<string, PlannedFile>();
  private readonly shifts = new Map<string, readonly Shift[]>();
  private readonly destroyed: readonly string[];

  constructor(
    change: Change,
    private readonly policy: Policy,
  ) {
    this.files = new ProjectFiles(policy.root, change.work.known, policy.moved);
    this.destroyed = destroyedNames(change);
  }

  /** Gives the outcome of the generated file. It and its modules change together, or not at all. */
  async merge(input: MergeInput, yours: Yours): Promise<Outcome> {
    const { policy } = this;
    const merged = await this.resultOf({ ...input, destroyed: this.destroyed });
    const parts = [
      { path: input.path, yours, merged },
      ...Array.from(merged.modules ?? [], ([path, result]) => this.partOf(path, result)),
    ];

    // One answer settles them all.
    let decision: OnConflict | undefined;
    const once: Policy = {
      ...policy,
      decide: async (conflict) => (decision ??= await policy.decide(conflict)),
    };
    const outcomes = new Map<string, Outcome>();
    for (const part of parts.filter(({ merged: result }) => hasConflicts(result)))
      outcomes.set(part.path, await outcomeOfMerge(part.path, part.yours, part.merged, once));
    if (decision === "refuse" || decision === "skip")
      return this.heldBack(input.path, outcomes, decision);

    for (const { path, yours: own, merged: result } of parts) {
      const isForced = decision === "force" && !result.ok && result.forced !== own.text;
      const text = result.ok ? result.text : decision === "force" ? result.forced : result.marked;
      const outcome =
        (text === own.text ? undefined : outcomes.get(path)) ??
        (await outcomeOfMerge(path, own, isForced ? result : { ok: true, text }, once));
      const noted = withDropped(outcome, path, own, result.dropped ?? [], policy);
      if (path === input.path) outcomes.set(path, noted);
      else this.stage(path, noted);
    }
    if (merged.shifts) this.shifts.set(input.path, merged.shifts);
    return outcomes.get(input.path) ?? { writes: [] };
  }

  /** The generated files' outcomes, and those of the other files that their merges change. */
  async complete(planned: readonly PlannedFile[]): Promise<PlannedFile[]> {
    let all = [...planned, ...this.modules.values()];
    for (const [path, shifts] of this.shifts)
      for (const shift of shifts) all = await withShiftedCalls(all, path, shift, this.files);
    return all;
  }

  /** Guards are reviewed in the router's own file, so in an app that has any, a new route stays there. */
  private async resultOf(input: MergeInput): Promise<MergeResult> {
    const merged = await mergeFile({ ...input, project: this.files });
    const routerPath = this.policy.moved?.get(ROUTER_PATH) ?? ROUTER_PATH;
    if (input.path !== routerPath || !merged.modules) return merged;
    const [old, next] = [mountsIn(input.base), mountsIn(input.next)];
    // A path that is only renamed is reviewed wherever it is, as long as the router changes too.
    const isReviewed = next.length === old.length && !(merged.ok && merged.text === input.yours);
    if (isReviewed || next.every((mount) => old.includes(mount))) return merged;
    const { hasGuards } = await import("./has-guards.js");
    return (await hasGuards(this.policy.root)) ? mergeFile(input) : merged;
  }

  /** A module's result, as a change to the file on disk. An earlier merge may have changed it too. */
  private partOf(
    path: string,
    result: MergeResult,
  ): { path: string; yours: Yours; merged: MergeResult } {
    const yours = this.files.onDisk(path);
    const staged = withLf(this.modules.get(path)?.change?.after ?? yours.text);
    const base = gensSideOf(staged);
    const whole = (next: string): string => {
      const both = base === staged ? undefined : mergeLines({ base, yours: staged, next });
      const marked =
        both && (both.ok ? both.text : markDifferences(withLf(yours.text), gensSideOf(next)));
      return restoreLineEndings(yours.text, marked ?? next);
    };
    const merged = result.ok
      ? { ...result, text: whole(result.text) }
      : { ...result, forced: whole(result.forced), marked: whole(result.marked) };
    return { path, yours, merged };
  }

  private stage(path: string, outcome: Outcome): void {
    const { change, writes, warning } = outcome;
    if (change?.after === undefined) return;
    const earlier = this.modules.get(path);
    const kept = earlier?.writes.filter((old) => !writes.some((write) => write.path === old.path));
    this.modules.set(path, {
      path,
      change:
        earlier?.change?.action === "conflict"
          ? { ...earlier.change, after: change.after }
          : change,
      writes: [...(kept ?? []), ...writes],
      warning: [...new Set([earlier?.warning, warning].filter(Boolean))].join(" ") || undefined,
    });
    this.files.stage(path, gensSideOf(withLf(change.after)));
  }

  /** Nothing is written, and the generated file's change stays pending. */
  private heldBack(
    path: string,
    outcomes: ReadonlyMap<string, Outcome>,
    decision: OnConflict,
  ): Outcome {
    const modules = [...outcomes].filter(([one]) => one !== path);
    if (decision === "refuse") {
      for (const [one, outcome] of modules) this.modules.set(one, { ...outcome, path: one });
      return outcomes.get(path) ?? { writes: [], pending: true };
    }
    const names = modules.map(([one]) => one).join(" and ");
    return (
      outcomes.get(path) ?? {
        change: { path, action: "skip", reason: `you and gen changed the same part of ${names}` },
        writes: [],
        warning: `Kept your ${path} and ${names}. gen's change to them is pending, and the app may not run without it: \`gen apply\` tries again.`,
        pending: true,
      }
    );
  }
}

/** The names of the resources and fields that a change removes from the model. */
function destroyedNames({ before, after, renames = [] }: Change): string[] {
  return before.resources.flatMap((old) => {
    const next = after.resources.find(({ name }) => name === newNameOf(old.name, renames));
    if (!next) return [old.name, old.plural];
    const renamed = new Map(renamedFields(old.name, renames));
    const kept = new Set(next.fields.map(({ name }) => name));
    return old.fields.flatMap(({ name }) => (kept.has(renamed.get(name) ?? name) ? [] : name));
  });
}

function mountsIn(router: string): string[] {
  return router.match(/\.route\([^,]*,\s*\w+/g) ?? [];
}

function hasConflicts(result: MergeResult): boolean {
  return !result.ok && result.conflicts.length > 0;
}

/** Saves a file in which edits go with what the user destroys, and says so. */
function withDropped(
  outcome: Outcome,
  path: string,
  yours: Yours,
  dropped: readonly Conflict[],
  policy: Policy,
): Outcome {
  const backup = backupPath(policy.backupFolder, path);
  if (dropped.length === 0 || outcome.writes.some((write) => write.path === backup)) return outcome;
  const lines = [...new Set(dropped.map(({ line }) => line))].sort((a, b) => a - b);
  const places = lines.map((line) => `${path}:${line}`).join(", ");
  return {
    ...outcome,
    writes: [...outcome.writes, { path: backup, before: undefined, after: yours.bytes }],
    warning: `What you had edited at ${places} goes with the rest. Your version is saved as ${backup}.`,
  };
}
