// The plans that change a layer of overrides: export, reset, and following newer built-ins.

import { existsSync, realpathSync } from "node:fs";
import { extname, join } from "node:path";
import { readBytes } from "../../disk/read.js";
import { decodeText, searchableText, withLf } from "../../model/text/text.js";
import {
  EXTENSION,
  originOf,
  originPath,
  PROJECT_TEMPLATES,
  type Layer,
  type Override,
} from "../../templates/lookup.js";
import { backupPath, BACKUPS, newBackupFolder } from "../backups.js";
import type { Write } from "../commit/commit.js";
import { planOf, policyFor } from "../plan/outcomes.js";
import { reconcile, type Outcome } from "../plan/reconcile.js";
import type { Plan, PlanOptions } from "../plan/types.js";

/** Where a layer's files are committed. */
export interface Store {
  readonly root: string;
  /** From there to the templates. */
  readonly prefix: string;
  readonly backups: string;
}

/** A personal layer is often a link to a team's repository, and so is a root of its own. */
export function storeOf({ source, folder }: Layer): Store {
  if (source === "project")
    return {
      root: join(folder, "..", ".."),
      prefix: `${PROJECT_TEMPLATES}/`,
      backups: BACKUPS,
    };
  return {
    root: existsSync(folder) ? realpathSync(folder) : folder,
    prefix: "",
    backups: ".backup",
  };
}

/** Copies built-ins into a layer. What is there already stays, unless `force` backs it up. */
export async function planExport(
  store: Store,
  builtIns: ReadonlyMap<string, string>,
  force: boolean,
): Promise<Plan> {
  const policy = policyFor(store.root, { onConflict: "force" }, store.backups);
  const outcomes: Outcome[] = [];
  for (const [name, text] of builtIns) {
    const path = store.prefix + name + EXTENSION;
    if (!force && existsSync(join(store.root, path))) {
      outcomes.push({ change: { path, action: "skip", reason: "it exists" }, writes: [] });
    } else {
      outcomes.push(
        withOrigin(
          await reconcile({ path, base: undefined, next: text }, policy),
          store,
          name,
          text,
        ),
      );
    }
  }
  return planOf(outcomes);
}

/** Deletes one override. If it holds an edit, it is backed up. */
export function planReset(override: Override, builtIn: string | undefined): Plan {
  const store = storeOf(override);
  const path = store.prefix + override.name + extname(override.path);
  const before = readBytes(store.root, path) ?? Buffer.alloc(0);
  const text = withLf(searchableText(before));
  const backup = backupPath(newBackupFolder(store.backups), path);
  const isEdited = text !== builtIn && text !== originOf(override);
  const outcome: Outcome = {
    change: { path, action: "delete", before: text },
    writes: [
      { path, before, after: undefined },
      ...(isEdited ? [{ path: backup, before: undefined, after: before }] : []),
    ],
    warning: isEdited ? `Your version is saved as ${join(store.root, backup)}.` : undefined,
  };
  return planOf([withOrigin(outcome, store, override.name, undefined)]);
}

export interface Refresh {
  readonly plan: Plan;
  /** The layer's overrides, as they are once the plan is committed. */
  readonly overrides: readonly Override[];
}

/** Merges into each of a layer's exports the change to its built-in since it was exported. */
export async function planRefresh(
  layer: Layer,
  overrides: readonly Override[],
  builtIns: ReadonlyMap<string, string>,
  options: PlanOptions,
): Promise<Refresh> {
  const store = storeOf(layer);
  const policy = policyFor(store.root, options, store.backups);
  const outcomes: Outcome[] = [];
  const refreshed: Override[] = [];
  for (const override of overrides) {
    const [base, next] = [originOf(override), builtIns.get(override.name)];
    const path = store.prefix + override.name + EXTENSION;
    if (base === undefined || next === undefined || base === next) {
      refreshed.push(override);
      continue;
    }
    const isKept = options.onConflict === "refuse" && isRewritten(base, next);
    const outcome = await reconcile(
      { path, base, next },
      isKept ? { ...policy, decide: async () => "skip" } : policy,
    );
    const advice = isKept
      ? ` gen has written that template anew: see \`gen templates diff ${override.name}\`.`
      : "";
    outcomes.push(
      outcome.pending
        ? { ...outcome, warning: `Kept your ${override.path}, which stays outdated.${advice}` }
        : withOrigin(outcome, store, override.name, next),
    );
    const old = withLf(decodeText(readBytes(store.root, path) ?? Buffer.alloc(0), path).text);
    // A text with conflict markers cannot be rendered, so the old one serves once more.
    const merged =
      outcome.change?.action === "conflict" ? old : withLf(outcome.change?.after ?? old);
    refreshed.push({ ...override, text: merged === next ? base : merged });
  }
  return { plan: planOf(outcomes), overrides: refreshed };
}

/** With most of its lines gone, an edit has no place to go to. The old template still gets its variables. */
function isRewritten(base: string, next: string): boolean {
  const [old, current] = [new Set(base.split("\n")), new Set(next.split("\n"))];
  return [...old].filter((line) => current.has(line)).length < old.size / 2;
}

function withOrigin(
  outcome: Outcome,
  { root, prefix }: Store,
  name: string,
  text: string | undefined,
): Outcome {
  const path = prefix + originPath(name);
  const write: Write = {
    path,
    before: readBytes(root, path),
    after: text === undefined ? undefined : Buffer.from(text),
  };
  return { ...outcome, writes: [...outcome.writes, write] };
}
