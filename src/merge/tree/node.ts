import { applyEdits, contains, indentAt, indentsIn, type Range } from "../source-text.js";

/** A parsed file, in a form that is the same for every language. */
export interface Source {
  readonly text: string;
  readonly root: Node;
  /** Where indentation is content, as in a template literal. */
  readonly verbatim: readonly Range[];
  /** One level of indentation. */
  readonly indent: string;
  /** The roots of other files, to which code has moved. In `text` they follow this one. */
  readonly annexes?: readonly Node[];
  readonly links?: Links;
}

/** What a language knows of the names in a source. */
export interface Links {
  /** The declaration, of the user's own, that a leaf refers to. */
  declarationOf(name: Node): Node | undefined;
  usesOf(declaration: Node): readonly Node[];
  /** The local variables that a node takes from the code around it. */
  variablesIn(node: Node): readonly string[];
}

/**
 * A leaf has a `label`. A list has items, which come and go. Any other node has a fixed set of
 * parts, each known by its `role`.
 */
export interface Node extends Range {
  readonly kind: string;
  /** A leaf's value, whatever its spelling. */
  readonly label?: string;
  readonly list?: List;
  readonly children: readonly Node[];
  /** The keywords, operators and comments before each part, and after the last. */
  readonly glue: readonly string[];
  /** Equal for two nodes when they differ in nothing but formatting. */
  readonly print: string;
  role: string;
  name?: Name;
  parent?: Node;
  /** The position among its parent's children. */
  index: number;
  /** The end of the separator after an item, or of the item if it has none. */
  after: number;
}

/** What tells an item from the others in its list. */
export interface Name {
  readonly key: string;
  /** Under another key it is another thing, as a property is and a test with a new title is not. */
  readonly firm: boolean;
}

/** How one kind of list is merged and written. */
export interface ListRules {
  /**
   * What the order means. `none`: nothing. `sequence`: it is kept, and both sides may add at one
   * place. `chain`: each item acts on the one before. `position`: an item is known by its index.
   */
  readonly order: "none" | "sequence" | "chain" | "position";
  /** Follows an item. A line break can stand in for `;`. */
  readonly separator?: "," | ";";
  /** Stands between two items on one line. The default is a space. */
  readonly joint?: string;
  /** It stands for a single value too, and that value's replacement is a change to it. */
  readonly implicit?: boolean;
  /** Its keys are not the user's to choose, so no item is another under a new name. */
  readonly fixedKeys?: boolean;
  /** Each item has a line of its own. */
  readonly lines?: boolean;
  /** Space between items is content, as in JSX. */
  readonly spaced?: boolean;
  /** An item that starts with one of these would continue the one before, unless a `;` parts them. */
  readonly hazards?: string;
  /** An item that turns up in another list has moved there. */
  readonly movable?: boolean;
  /** Some of its items may move to another list, which is then spread or extended into this one. */
  readonly divisible?: boolean;
  /** In a chain, whether an item works after any other, even in a chain that the user has rewritten. */
  readonly wraps?: (item: Node) => boolean;
  /** In a chain, whether an item is known to work after anything that the user put in its place. */
  readonly goesLast?: (item: Node) => boolean;
}

export interface List extends ListRules {
  /** The range inside the brackets. */
  readonly inner: Range;
}

export const COMMENT = "comment";

export function isComment(node: Node): boolean {
  return node.kind === COMMENT;
}

/** A node's children, comments aside. */
export function codeOf(node: Node): Node[] {
  return node.children.filter((child) => !isComment(child));
}

export function partOf(node: Node | undefined, role: string): Node | undefined {
  return node?.children.find((child) => child.role === role);
}

/** Whether two nodes differ only in formatting. */
export function same(a: Node, b: Node): boolean {
  return a.print === b.print;
}

/** Whether two nodes differ only in formatting and in the comments between items. */
export function sameCode(a: Node, b: Node): boolean {
  if (same(a, b) || (isComment(a) && isComment(b))) return true;
  if (a.kind !== b.kind || a.label !== b.label || a.glue.join() !== b.glue.join()) return false;
  const [ours, others] = [codeOf(a), codeOf(b)];
  return (
    ours.length === others.length &&
    ours.every((child, index) => {
      const other = others[index];
      return other?.role === child.role && sameCode(child, other);
    })
  );
}

/** Everything inside a node, parents first. */
export function descendants(node: Node, found: Node[] = []): Node[] {
  for (const child of node.children) {
    found.push(child);
    descendants(child, found);
  }
  return found;
}

/** The node and everything around it, innermost first. */
export function lineage(node: Node | undefined): Node[] {
  return node ? [node, ...lineage(node.parent)] : [];
}

/** The space before a list's item. The index past the last item gives the space that closes it. */
export function spaceBefore({ text }: Source, list: Node, index: number): string {
  const { start, end } = list.list?.inner ?? list;
  return text.slice(list.children[index - 1]?.after ?? start, list.children[index]?.start ?? end);
}

/** Whether a node is a comment on the line of the item before it. */
export function isTrailingComment(source: Source, node: Node | undefined): boolean {
  if (!node?.parent || !isComment(node) || node.index === 0) return false;
  return !spaceBefore(source, node.parent, node.index).includes("\n");
}

/** The text of a range, shifted to start on a line that has the given indentation. */
export function textAt(source: Source, range: Range, indent: string): string {
  const { text, verbatim } = source;
  const from = indentAt(text, range.start);
  const edits = indentsIn(text, range)
    .filter((line) => text.slice(line.start, line.end).startsWith(from))
    .filter((line) => !verbatim.some((literal) => contains(literal, line)))
    .map(({ start }) => ({ start, end: start + from.length, text: indent }));
  return applyEdits(text, edits, range);
}
