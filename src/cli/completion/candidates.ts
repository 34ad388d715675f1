// What a shell can put in place of the word at the cursor.

export interface Candidate {
  /** The whole word. One that ends in `:`, `=` or `.` is to be typed on. */
  readonly value: string;
  readonly description?: string;
}

export function candidatesOf(values: readonly string[], description?: string): Candidate[] {
  return values.map((value) => ({ value, description }));
}

export function after(start: string, candidates: readonly Candidate[]): Candidate[] {
  return candidates.map((candidate) => ({ ...candidate, value: start + candidate.value }));
}

/** The next item of a list with commas between, less those that it has. */
export function nextInList(current: string, values: readonly string[]): Candidate[] {
  const start = current.slice(0, current.lastIndexOf(",") + 1);
  const given = start.split(",");
  return after(start, candidatesOf(values.filter((value) => !given.includes(value))));
}

/**
 * Those that start with what is typed, or failing that, do so in another letter case. Names come
 * from files too, and one with a control character could forge a line or drive the terminal.
 */
export function matching(current: string, candidates: readonly Candidate[]): Candidate[] {
  const safe = candidates.filter(({ value }) => !/\p{Cc}/u.test(value));
  const exact = safe.filter(({ value }) => value.startsWith(current));
  const found =
    exact.length > 0
      ? exact
      : safe.filter(({ value }) => value.toLowerCase().startsWith(current.toLowerCase()));
  return Array.from(new Map(found.map((one) => [one.value, one])).values(), (one) => ({
    value: one.value,
    description: one.description?.replaceAll(/\p{Cc}+/gu, " "),
  }));
}

export interface Place {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** The `gen` executable, as invoked. */
  readonly executable?: string;
}
