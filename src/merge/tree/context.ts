import { lineAt } from "../../model/text/text.js";
import { indentAt, lineEnd, lineStart, type Range } from "../source-text.js";
import type { Conflict, Rename } from "../types.js";
import { textAt, type Node, type Source } from "./node.js";
import { Pairing } from "./pairing.js";
import { Patch } from "./patch.js";

/** The three parsed versions of a file. */
export interface Sources {
  readonly base: Source;
  readonly yours: Source;
  readonly next: Source;
}

/** The three versions, and what each node of base became in the other two. */
export interface Versions extends Sources {
  readonly inYours: Pairing;
  readonly inNext: Pairing;
  readonly renames: readonly Rename[];
}

export function pairVersions(
  { base, yours, next }: Sources,
  renames: readonly Rename[] = [],
): Versions {
  const inYours = new Pairing(base.root, yours.root, "user");
  const inNext = new Pairing(base.root, next.root, "gen", renames);
  return { base, yours, next, inYours, inNext, renames };
}

/**
 * Where an addition goes once the user has parted its neighbours. `closest`: by the one that it
 * resembles, and into another block only between two, or after a group that left for another
 * function. `previous`, `following`: by that one,
 * wherever it is now. `stay`: never into another block.
 */
export type Placement = "closest" | "previous" | "following" | "stay";

/** What a language can ask of the merge. */
export interface MergeOptions {
  readonly placement?: Placement;
  /** Whose side is taken at each conflict. The default is gen's. */
  readonly winner?: "yours" | "next";
  /** Items that the language adds, changes and removes by itself. */
  readonly skips?: (item: Node) => boolean;
  /** Whether what a node holds runs only sometimes. */
  readonly isConditional?: (node: Node) => boolean;
}

/** One merge in progress. The patch takes the winner's side at each conflict. */
export class Context {
  readonly patch: Patch;
  readonly conflicts: Conflict[] = [];

  constructor(
    readonly versions: Versions,
    readonly options: MergeOptions,
  ) {
    this.patch = new Patch(versions.yours, versions.next);
  }

  /** The text of a range of next, indented for a place in yours. */
  nextTextAt(range: Range, offset: number): string {
    const { yours, next } = this.versions;
    return textAt(next, range, indentAt(yours.text, offset));
  }

  replace(yours: Node, next: Node): void {
    this.patch.replace(yours, this.nextTextAt(next, yours.start));
  }

  /**
   * Records a conflict, and gives whether to go on and take gen's side. A side that deleted the
   * thing has an empty range, or none.
   */
  conflict(mine: Range, theirs: Range | undefined): boolean {
    const { yours, next } = this.versions;
    const line = lineAt(yours.text, mine.start);
    this.conflicts.push({ line, yours: linesOf(yours, mine), next: linesOf(next, theirs) });
    return this.options.winner !== "yours";
  }

  /** Records a conflict between two nodes, and takes the winner's. */
  overrule(yours: Node, next: Node): void {
    if (this.conflict(yours, next)) this.replace(yours, next);
  }
}

/** The whole lines that a range touches, since a bare `80` against `255` would tell nobody much. */
function linesOf(source: Source, range: Range | undefined): string {
  if (!range || range.start === range.end) return "";
  const { text } = source;
  const start = lineStart(text, range.start);
  const indent = indentAt(text, range.start);
  const lines = text.slice(start, lineEnd(text, range.end - 1)).split("\n");
  return lines
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join("\n");
}
