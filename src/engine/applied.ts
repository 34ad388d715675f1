// The record of what gen last applied to a project. It is one line of JSON, so that a git merge
// leaves each branch's record whole.

import { version } from "#embedded";
import { readBytes } from "../disk/read.js";
import { GenError } from "../model/errors.js";
import { FORMAT_VERSION } from "../model/model.js";
import { withLineEndingsOf } from "../model/text/text.js";
import { BASE_FOLDER } from "./base.js";
import type { Write } from "./commit/commit.js";

export const APPLIED_PATH = `${BASE_FOLDER}/applied.state`;

/** The paths that each run of the user's own generators wrote, by its `runId`. */
export type Outputs = Readonly<Record<string, readonly string[]>>;

export interface Applied {
  readonly format: number;
  /** The version of the gen that wrote it. */
  readonly gen: string;
  /** The fingerprint of that gen's templates. */
  readonly templates: string;
  /** Files whose change was skipped. */
  readonly pending: readonly string[];
  /** The migrations that lead to the model. Any other has come from another branch. */
  readonly migrations: readonly string[];
  readonly outputs?: Outputs;
  /** The model, as `toData` gives it. */
  readonly model: unknown;
}

/** Every record in the file: one as a rule, more after a git merge, none if it is damaged. */
export function parseApplied(bytes: Buffer | undefined): Applied[] {
  const records = (bytes?.toString().split("\n") ?? []).map(parseLine);
  // A later format need have nothing else in common with this one.
  const newer = records.find(
    ({ format, gen }) => Number(format) > FORMAT_VERSION || isNewer(String(gen)),
  );
  if (newer) {
    throw new GenError(
      "newer-project",
      `This project was last written by gen ${newer.gen}, and this is gen ${version}`,
      "Update gen, then run the command again.",
    );
  }
  return records.filter(isWhole);
}

/** The write that makes the file hold this record, with the line ending that git has given it. */
export function appliedWrite(root: string, applied: Applied): Write {
  const before = readBytes(root, APPLIED_PATH);
  const text = withLineEndingsOf(before?.toString() ?? "", `${JSON.stringify(applied)}\n`);
  return { path: APPLIED_PATH, before, after: Buffer.from(text) };
}

function parseLine(line: string): Partial<Applied> {
  try {
    return Object(JSON.parse(line.trim()));
  } catch {
    return {};
  }
}

function isWhole(record: Partial<Applied>): record is Applied {
  const { gen, model, pending, migrations, outputs } = record;
  const lists = [pending, migrations, ...Object.values(outputs ?? {})];
  return (
    typeof gen === "string" &&
    typeof model === "object" &&
    model !== null &&
    outputs !== null &&
    lists.every((list) => Array.isArray(list) && list.every((item) => typeof item === "string"))
  );
}

function isNewer(other: string): boolean {
  const [theirs, ours] = [other, version].map((v) =>
    v.split(".").map((n) => Number.parseInt(n, 10)),
  );
  const differences = [0, 1, 2].map((part) => (theirs?.[part] ?? 0) - (ours?.[part] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}
