import { statSync } from "node:fs";
import { join } from "node:path";
import { readBytes } from "../disk/read.js";
import { assertNoConflictMarkers } from "../merge/refusals.js";
import { GenError } from "../model/errors.js";
import { fromData } from "../model/file/model-data.js";
import { decodeText, tidied } from "../model/text/text.js";
import { reading } from "../disk/read-file.js";
import { filesWithBase, readBase } from "./base.js";
import { trackedFiles } from "./plan/file-work.js";
import { isOutdated } from "./plan/plan-change.js";
import type { Project } from "./project.js";

export interface FileState {
  readonly path: string;
  /** `pending`: a change was skipped. `conflict`: it holds markers. `no-base`: its base is lost. */
  readonly state: "edited" | "deleted" | "pending" | "conflict" | "no-base";
}

/** Each generated file that is not as gen last rendered it, by path. */
export function fileStates({ root, model, applied: { records } }: Project): FileState[] {
  const pending = new Set(records.flatMap((record) => record.pending));
  // Which files older templates wrote, only their bases tell.
  const models =
    records.length > 0
      ? records.filter((r) => !isOutdated(r)).map((r) => fromData(r.model, model.features))
      : [model];
  const expected = models.flatMap((one) => [...trackedFiles(one).keys()]);
  return [...new Set([...filesWithBase(root), ...expected, ...pending])].sort().flatMap((path) => {
    const state = pending.has(path) ? "pending" : stateOf(root, path);
    return state ? { path, state } : [];
  });
}

function stateOf(root: string, path: string): FileState["state"] | undefined {
  const { base } = readBase(root, path);
  const bytes = readBytes(root, path);
  if (!bytes) {
    // A file in a folder that cannot be opened only seems deleted, and this refuses it.
    reading(path, () => statSync(join(root, path), { throwIfNoEntry: false }));
    return base ? "deleted" : "no-base";
  }
  try {
    const { text } = decodeText(bytes, path);
    if (base && (text === base.text || tidied(text) === tidied(base.text))) return undefined;
    assertNoConflictMarkers(path, text);
  } catch (error) {
    if (!(error instanceof GenError)) throw error;
    if (error.code === "conflict-markers") return "conflict";
  }
  return base ? "edited" : "no-base";
}
