// The merge table: what becomes of one file, given its base, the user's version and gen's new one.

import { readBytes } from "../../disk/read.js";
import { markWholeFile } from "../../merge/markers.js";
import type { MergeInput, MergeResult } from "../../merge/types.js";
import { GenError } from "../../model/errors.js";
import {
  decodeText,
  encodeText,
  tidied,
  withLf,
  withLineEndingsOf,
  type Text,
} from "../../model/text/text.js";
import { differsInFormatOnly } from "../../templates/format.js";
import { backupPath } from "../backups.js";
import type { Write } from "../commit/commit.js";
import { assertInside } from "../commit/paths.js";
import { mergeFile } from "./merge-file.js";
import type { FileChange, OnConflict } from "./types.js";

export interface Versions {
  readonly path: string;
  /** Undefined if gen has not written the file. */
  readonly base: string | undefined;
  /** Undefined if gen no longer writes the file. */
  readonly next: string | undefined;
  /** The base before its imports were pointed at files that the user has moved. */
  readonly written?: string;
  /** Permission bits, if the file is new. */
  readonly mode?: number;
}

export interface Outcome {
  readonly change?: FileChange;
  readonly writes: readonly Write[];
  readonly warning?: string;
  /** The change was not made, so the base must stay as it is. */
  readonly pending?: true;
}

export interface Policy {
  readonly root: string;
  decide(conflict: FileChange): Promise<OnConflict>;
  /** Where `--force` saves the user's versions. */
  readonly backupFolder: string;
  readonly renames?: MergeInput["renames"];
  /** Where the user has put generated files, by gen's paths for them. */
  readonly moved?: ReadonlyMap<string, string>;
  /** Merges with a view of the whole project. Without it, each file is merged alone. */
  merge?(input: MergeInput, yours: Yours, policy: Policy): Promise<Outcome>;
}

export interface Yours extends Text {
  readonly bytes: Buffer;
}

const NOTHING: Outcome = { writes: [] };

export async function reconcile(versions: Versions, policy: Policy): Promise<Outcome> {
  const { path, base, next } = versions;
  if (next === base) return NOTHING;

  const bytes = readBytes(policy.root, path);
  if (!bytes) return whenAbsent(versions, policy);
  const yours = { ...decodeText(bytes, path), bytes };
  const text = withLf(yours.text);
  const taken = next === undefined ? undefined : withLineEndingsOf(yours.text, next);
  const conflict = { path, action: "conflict", before: yours.text, after: taken } as const;

  if (text === next) return NOTHING;
  if (text === base || text === versions.written) {
    const outcome = replace(path, yours, taken, "update");
    return { ...outcome, writes: outcome.writes.map(generated) };
  }
  // Without gen's lines, git would take in `.env`.
  if (base === undefined && path === ".gitignore")
    return reconcile({ ...versions, base: "" }, policy);
  if (base === undefined) {
    const reason = "a file that gen did not write is in the way";
    return onConflict(
      { ...conflict, reason },
      markWholeFile(yours.text, next ?? ""),
      yours,
      policy,
    );
  }
  if (next === undefined) {
    if (tidied(text) === tidied(base) || (await differsInFormatOnly(path, text, base)))
      return replace(path, yours, undefined, "update");
    const reason = "you edited it, and gen would delete it";
    return onConflict({ ...conflict, reason }, markWholeFile(yours.text, ""), yours, policy);
  }

  const input = { path, base, yours: yours.text, next, renames: policy.renames };
  if (policy.merge) return policy.merge(input, yours, policy);
  return outcomeOfMerge(path, yours, await mergeFile(input), policy);
}

export async function outcomeOfMerge(
  path: string,
  yours: Yours,
  merged: MergeResult,
  policy: Policy,
): Promise<Outcome> {
  if (merged.ok)
    return merged.text === yours.text ? NOTHING : replace(path, yours, merged.text, "merge");
  const { conflicts, forced: after, marked } = merged;
  const reason = "you and gen changed the same part";
  const conflict = { path, action: "conflict", before: yours.text, after, reason } as const;
  return onConflict({ ...conflict, conflicts }, marked, yours, policy);
}

/** A file that gets a new path takes the user's edits along. Gives the outcome at each path. */
export async function move(
  from: Versions,
  to: Versions,
  policy: Policy,
): Promise<[Outcome, Outcome]> {
  const outcome = await reconcile({ ...from, next: to.next }, policy);
  if (from.path === to.path) return [NOTHING, outcome];
  const own = outcome.writes.find(({ path }) => path === from.path);
  // Reading it again would take an edit that was saved meanwhile for part of the merge.
  const before = own?.before ?? readBytes(policy.root, from.path);
  if (!before) return [NOTHING, whenAbsent({ ...to, base: from.base }, policy)];
  if (outcome.pending && outcome.change?.action === "conflict") return [outcome, NOTHING];

  const { text } = decodeText(before, from.path);
  const action = outcome.change?.action === "conflict" ? "conflict" : "create";
  return [
    {
      change: { path: from.path, action: "delete", before: text },
      writes: [
        ...outcome.writes.filter((write) => write !== own),
        { path: from.path, before, after: undefined },
      ],
      warning: outcome.pending
        ? outcome.warning?.replace(from.path, `${from.path}, as ${to.path}`)
        : outcome.warning,
    },
    {
      pending: outcome.pending,
      change: {
        ...outcome.change,
        path: to.path,
        action,
        before: undefined,
        after: outcome.change?.after ?? text,
      },
      writes: [{ path: to.path, before: undefined, after: own?.after ?? before }],
    },
  ];
}

/** A file that the user deleted, and that new code imports. */
export async function restore(
  { path, next = "" }: Versions,
  importer: string,
  policy: Policy,
): Promise<Outcome> {
  const reason = `you deleted it, and the new ${importer} imports it`;
  const change = { path, action: "conflict", after: next, reason } as const;
  const decision = await policy.decide(change);
  if (decision === "force") return create(path, next);
  if (decision === "refuse") return { change, writes: [], pending: true };
  // Anything else would leave code that gen knows to be broken.
  throw new GenError(
    "conflict",
    `${path} cannot stay deleted: the new ${importer} imports it`,
    "Restore it, or use --force to have gen write it again.",
  );
}

/** Marks a write that holds nothing of the user's. */
export function generated(write: Write): Write {
  return { ...write, isGenerated: true };
}

export function create(path: string, text: string, mode?: number): Outcome {
  return {
    change: { path, action: "create", after: text },
    writes: [{ path, before: undefined, after: Buffer.from(text), mode, isGenerated: true }],
  };
}

function whenAbsent(versions: Versions, policy: Policy): Outcome {
  const { path, base, next, mode } = versions;
  if (base === undefined) return next === undefined ? NOTHING : create(path, next, mode);
  // A file in a folder that cannot be opened only seems deleted, and this refuses it.
  assertInside(policy.root, [path]);
  if (next === undefined) return NOTHING;
  const warning = `You deleted ${path}, so it stays deleted.`;
  return { change: { path, action: "skip", reason: "you deleted it" }, writes: [], warning };
}

function replace(
  path: string,
  yours: Yours,
  text: string | undefined,
  action: "update" | "merge",
): Outcome {
  const after = text === undefined ? undefined : encodeText({ text, encoding: yours.encoding });
  return {
    change: { path, action: after ? action : "delete", before: yours.text, after: text },
    writes: [{ path, before: yours.bytes, after }],
  };
}

/** Settles a conflict as the policy says. `marked` is the text for `--markers`. */
export async function onConflict(
  conflict: FileChange,
  marked: string,
  yours: Yours,
  policy: Policy,
): Promise<Outcome> {
  const { path, reason } = conflict;
  const decision = await policy.decide(conflict);
  if (decision === "refuse") return { change: conflict, writes: [], pending: true };
  if (decision === "markers") {
    return { ...replace(path, yours, marked, "merge"), change: { ...conflict, after: marked } };
  }
  if (decision === "skip") {
    return {
      change: { path, action: "skip", reason },
      writes: [],
      warning: `Kept your ${path}. gen's change to it is pending, and the app may not run without it: \`gen apply\` tries again.`,
      pending: true,
    };
  }
  const backup = backupPath(policy.backupFolder, path);
  const { change, writes } = replace(path, yours, conflict.after, "update");
  return {
    change,
    writes: [...writes, { path: backup, before: undefined, after: yours.bytes }],
    warning: `Took gen's side in ${path}. Your version is saved as ${backup}.`,
  };
}
