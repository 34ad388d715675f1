// Intervals such as 1h30m, and cron expressions.

import { faultAt } from "../../model/errors.js";

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
/** A timer in Node holds 2³¹ milliseconds. */
const LONGEST_DAYS = 24;

/** Gives milliseconds. */
export function parseInterval(text: string): number {
  const refuse = (at: number, problem: string): never => {
    const hint = "Write it like 500ms, 30s, 5m, 1h30m or 1d. For a time of day, use --cron.";
    throw faultAt("invalid-interval", text, at, `The interval does not parse: ${problem}`, hint);
  };
  let [at, total] = [0, 0];
  do {
    const [whole = "", number = "", unit = ""] =
      /^\s*(\d+(?:\.\d+)?)?\s*([a-z]*)\s*/i.exec(text.slice(at)) ?? [];
    if (!number) refuse(at, "expected a number");
    if (!Object.hasOwn(UNITS, unit.toLowerCase()))
      refuse(at + whole.trimEnd().length - unit.length, "expected ms, s, m, h or d");
    total += Number(number) * (UNITS[unit.toLowerCase()] ?? 0);
    at += whole.length;
  } while (at < text.length);
  if (total < 1 || total > LONGEST_DAYS * 86_400_000)
    refuse(0, `it must be from 1ms to ${LONGEST_DAYS}d`);
  return Math.round(total);
}

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

const PLACES = [
  { name: "a second", min: 0, max: 59, words: [] },
  { name: "a minute", min: 0, max: 59, words: [] },
  { name: "an hour", min: 0, max: 23, words: [] },
  { name: "a day of the month", min: 1, max: 31, words: [] },
  { name: "a month", min: 1, max: 12, words: MONTHS },
  { name: "a day of the week", min: 0, max: 7, words: DAYS },
] satisfies Place[];

interface Place {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly words: readonly string[];
}

const NICKNAMES = new Map([
  ["@hourly", "0 * * * *"],
  ["@daily", "0 0 * * *"],
  ["@weekly", "0 0 * * 0"],
  ["@monthly", "0 0 1 * *"],
  ["@yearly", "0 0 1 1 *"],
]);

/** Gives it in its usual spelling. It accepts only what croner and BullMQ read alike. */
export function parseCron(typed: string): string {
  const text = NICKNAMES.get(typed.trim().toLowerCase()) ?? typed;
  const refuse = (at: number, problem: string): never => {
    const hint =
      "Give minute, hour, day of the month, month and day of the week, in quotes: --cron '30 3 * * mon-fri'.";
    throw faultAt("invalid-cron", text, at, `The cron expression does not parse: ${problem}`, hint);
  };
  const fields = [...text.matchAll(/\S+/g)];
  if (fields.length < 5 || fields.length > 6)
    refuse(fields[6]?.index ?? text.length, "expected five fields, or six with seconds first");

  const ranges = PLACES.slice(-fields.length).map((place, index) => {
    let at = fields[index]?.index ?? 0;
    return (fields[index]?.[0] ?? "").split(",").map((item) => {
      const range =
        rangeOf(item, place) ??
        refuse(at, `expected ${place.name}, from ${place.min} to ${place.max}`);
      at += item.length + 1;
      return range;
    });
  });
  const [days = [], months = []] = ranges.slice(-3);
  const longest = (month: number): number => new Date(Date.UTC(2028, month, 0)).getUTCDate();
  if (!months.some(([from, to]) => days.some(([day]) => from < to || day <= longest(from)))) {
    refuse(fields.at(-3)?.index ?? 0, "that month has no such day");
  }
  return fields.map(([field]) => field).join(" ");
}

function rangeOf(item: string, { min, max, words }: Place): [number, number] | undefined {
  const [, star, first = "", last, step] =
    /^(?:(\*)|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/.exec(item.toLowerCase()) ?? [];
  const valueOf = (word: string): number =>
    words.includes(word)
      ? words.indexOf(word) + min
      : /^\d+$/.test(word)
        ? Number(word)
        : Number.NaN;
  const [from, to] = star ? [min, max] : [valueOf(first), valueOf(last ?? first)];
  const hasGoodStep =
    step === undefined || (Boolean(star ?? last) && Number(step) >= 1 && Number(step) <= max);
  return min <= from && from <= to && to <= max && hasGoodStep ? [from, to] : undefined;
}
