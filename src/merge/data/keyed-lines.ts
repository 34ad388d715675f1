// Lines that are known by a key, as settings and a table's rows are. Their order is the user's.

/** Each line by its key, in their order. */
type KeyedLines = ReadonlyMap<string, Line>;

interface Line {
  readonly text: string;
  /** It has no key of its own, and belongs to the next line that has, as a comment does. */
  readonly isNote: boolean;
}

type Versions<T> = readonly [base: T, yours: T, next: T];

export interface LineFormat {
  keyOf(line: string, index: number): string | undefined;
  /** A line without the spaces that mean nothing. */
  plain(line: string): string;
}

/**
 * Both of gen's versions, rewritten in the user's order and spacing and with the user's edits. A
 * merge by line then finds only gen's own changes, and a conflict only where both changed one key.
 */
export function rebased(
  versions: Versions<readonly string[]>,
  format: LineFormat,
): { base: string[]; next: string[] } {
  const keys = versions.map((lines) => lines.map(format.keyOf));
  const repeated = new Set(keys.flatMap((all) => all.filter((key, at) => all.indexOf(key) < at)));
  const [base, yours, next] = [
    keyed(versions[0], repeated, format),
    keyed(versions[1], repeated, format),
    keyed(versions[2], repeated, format),
  ];
  const isSame = (a?: Line, b?: Line): boolean =>
    (a && format.plain(a.text)) === (b && format.plain(b.text));
  const pairs = orderOf(base, yours, next).map((key) => {
    const [old, mine, theirs] = [base.get(key), yours.get(key), next.get(key)];
    if (isSame(old, theirs) || isSame(mine, theirs)) return [mine, mine];
    return [isSame(old, mine) ? mine : old, theirs];
  });
  return {
    base: pairs.flatMap(([line]) => line?.text ?? []),
    next: pairs.flatMap(([, line]) => line?.text ?? []),
  };
}

/** Where a key is repeated, only their whole text tells its lines apart. */
function keyed(
  lines: readonly string[],
  repeated: ReadonlySet<string | undefined>,
  { keyOf, plain }: LineFormat,
): KeyedLines {
  const found = new Map<string, Line>();
  let owner = "";
  for (const [index, text] of [...lines.entries()].reverse()) {
    const own = keyOf(text, index);
    owner = own ?? owner;
    let key = repeated.has(own) || own === undefined ? `${owner}\n${plain(text)}` : own;
    while (found.has(key)) key += "\n";
    found.set(key, { text, isNote: own === undefined });
  }
  return new Map([...found].reverse());
}

/** The user's keys, and gen's others among them: a line after the one that it follows, a note above its line. */
function orderOf(base: KeyedLines, yours: KeyedLines, next: KeyedLines): string[] {
  const order = [...yours.keys()];
  const isLine = (key = ""): boolean => (yours.get(key) ?? next.get(key))?.isNote === false;
  const isOwn = (key = ""): boolean => !base.has(key) && !next.has(key);
  let [at, startsParagraph] = [0, false];
  for (const [key, { isNote }] of next) {
    if (!isNote && !yours.has(key)) {
      while (at < order.length && isLine(order[at]) && (startsParagraph || isOwn(order[at]))) at++;
      order.splice(at, 0, key);
    }
    if (!isNote) at = order.indexOf(key) + 1;
    startsParagraph = isNote;
  }
  at = order.length;
  for (const key of [...next.keys()].reverse()) {
    if (!order.includes(key)) order.splice(at, 0, key);
    at = order.indexOf(key);
  }
  return order;
}
