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
  const inYours = new Pairing(base, yours, "user");
  const inNext = new Pairing(base, next, "gen", renames);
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
  /** Whether a node holds code for when a condition fails, too. */
  readonly hasBranches?: (node: Node) => boolean;
  /** Whether an item belongs to a field or resource that the user destroys. */
  readonly isDestroyed?: (item: Node) => boolean;
  /** New text for leaves of yours, whichever side wins the code around them. */
  readonly renamed?: ReadonlyMap<Node, string>;
  /** For parameters or arguments in base, whose additions go first where both add at one place. */
  readonly leaders?: ReadonlyMap<Node, "yours" | "next">;
}

/** One merge in progress. The patch takes the winner's side at each conflict. */
export class Context {
  readonly patch: Patch;
  readonly conflicts: Conflict[] = [];
  readonly dropped: Conflict[] = [];

  constructor(
    readonly versions: Versions,
    readonly options: MergeOptions,
  ) {
    this.patch = new Patch(versions.yours, versions.next);
    for (const [leaf, text] of options.renamed ?? []) this.patch.replace(leaf, text);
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
    this.conflicts.push(this.sidesOf(mine, theirs));
    return this.options.winner !== "yours";
  }

  /** Records that an edit goes with the thing that the user destroys. */
  drop(mine: Range): void {
    this.dropped.push(this.sidesOf(mine, undefined));
  }

  /** Records a conflict between two nodes, and takes the winner's. */
  overrule(yours: Node, next: Node): void {
    if (this.conflict(yours, next)) this.replace(yours, next);
  }

  private sidesOf(mine: Range, theirs: Range | undefined): Conflict {
    const { yours, next } = this.versions;
    const line = lineAt(yours.text, mine.start);
    return { line, yours: linesOf(yours, mine), next: linesOf(next, theirs) };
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
