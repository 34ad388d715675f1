// What gen refuses as too large. A later release may raise these, and never lower them.

import { GenError } from "./errors.js";

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  /** Of any file that gen reads, and of stdin. */
  bytes: 64 * MEGABYTE,
  /** Parsing takes tens of bytes of memory for each character, and hundreds for each token. */
  yamlCharacters: 4_000_000,
  yamlTokens: 500_000,
  yamlAliases: 5000,
  /** With every alias written out. */
  yamlValues: 1_000_000,
  depth: 100,
  resources: 2000,
  fields: 300,
  /** Every database takes 16 columns, and gen may add one. */
  indexedFields: 15,
} as const;

export function tooLarge(name: string): GenError {
  return new GenError(
    "too-large",
    `${name} has more than ${LIMITS.bytes / MEGABYTE} MB, the most that gen reads`,
    "Check that it is the right one. If so, make it smaller, or move it out of gen's way.",
  );
}

export function beyondLimits(place: string, problem: string): GenError {
  return new GenError("too-large", `${place}: ${problem}`, "`gen docs limits` lists the limits.");
}

/** `5000` as `5,000`. Intl would cost a run some milliseconds. */
export function withCommas(limit: number): string {
  return String(limit).replaceAll(/\B(?=(\d{3})+$)/g, ",");
}
