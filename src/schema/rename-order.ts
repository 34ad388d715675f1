/** An old name and a new one. */
export type Names = readonly [string, string];

/** No column, index or constraint that gen names starts with an underscore. */
const SPARE_NAME = "_swap";

/**
 * Renames that happen at once, as renames that happen in turn. Each waits until its new name is
 * free, and a circle is opened with a spare name.
 */
export function inTurn(renames: readonly Names[], spare = SPARE_NAME): Names[] {
  const waiting = new Map(renames.filter(([from, to]) => from !== to));
  const ordered: Names[] = [];
  for (let [first] = waiting; first; [first] = waiting) {
    const [from, to] = [...waiting].find(([, name]) => !waiting.has(name)) ?? first;
    const isTaken = waiting.has(to);
    ordered.push([from, isTaken ? spare : to]);
    waiting.delete(from);
    if (isTaken) waiting.set(spare, to);
  }
  return ordered;
}
