// Sample values for `seed` and the generated tests. Each function gives up to SAMPLE_ROWS values
// that differ from each other and keep to the field's bounds.

import { sentenceCase } from "../names/casing.js";
import { fromUnits, toUnits, type Range } from "./exact-numbers.js";
import type { ValueField } from "./field.js";

export const SAMPLE_ROWS = 3;

const people = ["Ada Fielding", "Bruno Keller", "Chidi Okafor"];
const prose = [
  "A short note on where things stand, and on what comes next.",
  "Everything arrived on time, and the first results look promising.",
  "We went through the details together and agreed on a plan.",
];

/** Believable text for a field whose name ends in one of these words. */
const byName: [RegExp, string[]][] = [
  [/(title|subject|headline)$/i, ["Getting started", "Notes from the field", "What comes next"]],
  [/firstName$/i, ["Ada", "Bruno", "Chidi"]],
  [/(lastName|surname)$/i, ["Fielding", "Keller", "Okafor"]],
  [/(fullName|author|owner|contact)$/i, people],
  [/name$/i, ["Aurora", "Birchwood", "Cobalt"]],
  [/(slug|handle)$/i, ["getting-started", "field-notes", "what-comes-next"]],
  [/(code|sku)$/i, ["A-100", "B-200", "C-300"]],
  [/phone$/i, ["+1 202 555 0101", "+1 202 555 0102", "+1 202 555 0103"]],
  [/city$/i, ["Lisbon", "Nairobi", "Osaka"]],
  [/country$/i, ["Portugal", "Kenya", "Japan"]],
  [/address$/i, ["12 Harbour Road", "48 Mill Lane", "7 Orchard Street"]],
  [/(body|description|summary|notes?|comment)$/i, prose],
];

export function stringSamples(field: ValueField): string[] {
  const label = sentenceCase(field.name);
  const texts = byName.find(([pattern]) => pattern.test(field.name))?.[1];
  return fitted(field, texts ?? ["one", "two", "three"].map((word) => `${label} ${word}`));
}

export function textSamples(field: ValueField): string[] {
  return fitted(field, prose);
}

export function slugSamples(): string[] {
  return ["getting-started", "field-notes", "what-comes-next"];
}

/** In Base64. */
export function byteSamples({ min = "0", max = "3" }: ValueField): string[] {
  const size = Math.max(Number(min), Math.min(Number(max), 3));
  return [1, 2, 255].map((byte) => Buffer.alloc(size, byte).toString("base64"));
}

export function emailSamples(field: ValueField): string[] {
  const long = ["ada@example.com", "bruno@example.com", "chidi@example.com"];
  const emails = fits(field, long) ? long : ["a@x.co", "b@x.co", "c@x.co"];
  return emails.map((email) => email.padStart(Number(field.min ?? 0), "x"));
}

export function urlSamples(field: ValueField): string[] {
  const long = ["one", "two", "three"].map((word) => `https://example.com/${word}`);
  const urls = fits(field, long) ? long : ["http://a/", "http://b/", "http://c/"];
  return urls.map((url) => url.padEnd(Number(field.min ?? 0), "x"));
}

/** Everyday numbers where the bounds allow them, else the lowest or highest that they allow. */
export function exactSamples(field: ValueField, range: Range): string[] {
  const { scale } = range;
  const lowest = toUnits(field.min ?? "", scale) ?? range.lowest;
  const highest = toUnits(field.max ?? "", scale) ?? range.highest;
  const within = (units: bigint): boolean => units >= lowest && units <= highest;
  const everyday = [1250n, 4075n, 9900n].map((cents) => (cents * 10n ** BigInt(scale)) / 100n);
  const start = highest < 3n ? highest - 2n : lowest > 1n ? lowest : 1n;
  const chosen = everyday.every(within) ? everyday : [start, start + 1n, start + 2n];
  return chosen.filter(within).map((units) => fromUnits(units, scale));
}

export function floatSamples(field: ValueField): number[] {
  const lowest = Number(field.min ?? -Infinity);
  const highest = Number(field.max ?? Infinity);
  const within = (value: number): boolean => value >= lowest && value <= highest;
  const choices = [
    [1.5, 2.25, 4.75],
    [lowest, lowest / 2 + highest / 2, highest],
    [lowest, lowest + 1, lowest + 2],
    [highest - 2, highest - 1, highest],
  ];
  const chosen = choices.find((values) => values.every((v) => Number.isFinite(v) && within(v)));
  return [...new Set(chosen)];
}

function fits(field: ValueField, texts: string[]): boolean {
  return texts.every((text) => text.length <= Number(field.max ?? Infinity));
}

function fitted(field: ValueField, texts: string[]): string[] {
  const chosen = fits(field, texts) ? texts : ["A", "B", "C"];
  return chosen.map((text) => text.padEnd(Number(field.min ?? 0), "x"));
}
