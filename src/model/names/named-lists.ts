// Lists of things that have a name, and perhaps a kind.

interface Identified {
  readonly name: string;
  readonly kind?: string;
}

/** Sorts by code unit, so that every machine and locale gives the same order. */
export function sortedByName<T extends Identified>(items: readonly T[]): T[] {
  const order = (a = "", b = ""): number => (a < b ? -1 : a > b ? 1 : 0);
  return items.toSorted((a, b) => order(a.name, b.name) || order(a.kind, b.kind));
}

/** The list with an item added, or put in place of its namesake of the same kind. */
export function withPart<T extends Identified>(items: readonly T[], item: T): T[] {
  return sortedByName([...withoutPart(items, item), item]);
}

export function withoutPart<T extends Identified>(
  items: readonly T[],
  { name, kind }: Identified,
): T[] {
  return items.filter((other) => other.name !== name || other.kind !== kind);
}

export function namesOf(items: readonly Identified[]): string[] {
  return items.map(({ name }) => name);
}

export function ofKind<T extends Identified>(items: readonly T[], kind: string): T[] {
  return items.filter((item) => item.kind === kind);
}
