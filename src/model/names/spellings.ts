import { UsageError } from "../errors.js";

/** Checks the database's own name of a table or column. Drivers and gen's own specs give the refused characters a meaning. */
export function checkSpelling(name: string, kind: "table" | "column"): string {
  if (/^(?!\s)[^\p{C}"`'\\?:;,]+(?<!\s)$/u.test(name)) return name;
  throw new UsageError(
    "invalid-name",
    `${JSON.stringify(name)} cannot name a ${kind}`,
    "Give a name without quotes, control characters, spaces at its ends, or any of \\ ? : ; and the comma.",
  );
}
