// Quotation marks that become part of a value. A word processor or a web page curls them,
// and neither a shell nor YAML then takes them for quotes.

const DOUBLE = "“”„«»";
const QUOTED = `[${DOUBLE}][^${DOUBLE}]*[${DOUBLE}]|[‘‚][^‘]*[‘’]`;
/** A shell cuts a value at its spaces, which leaves the first quote open. */
const OPEN = `[“„«][^${DOUBLE}]*`;

const WHOLE = new RegExp(`^(?:${QUOTED})$`);
const IN_ENUM = new RegExp(
  `(?:^|:) ?enum=(?:[^:]*?,)?? *(${QUOTED}|"[^"]*"|'[^']*'|${OPEN}) *(?:[,:]|$)`,
  "i",
);
const IN_SETTING = new RegExp(`(?:^|:)\\w+=(${QUOTED}|${OPEN})(?::|$)`);
const IN_JSON = new RegExp(`(?:^|:)json:[^[{]{1,100}[[{] *(${QUOTED})`, "i");

export const CURLY_QUOTE = new RegExp(`[${DOUBLE}‘’‚]`);
export const ANY_QUOTE = new RegExp(`[${DOUBLE}‘‚"']`);

/** The text, if curly quotes stand around it. */
function quotedWhole(text: string): string | undefined {
  return WHOLE.exec(text)?.[0];
}

/** The first of an enum's values that stands in quotes of any kind. */
export function quotedInEnum(spec: string): string | undefined {
  return IN_ENUM.exec(spec)?.[1];
}

/** The first part of a field's spec that stands in quotes. */
export function quotedInSpec(spec: string): string | undefined {
  if (!ANY_QUOTE.test(spec)) return undefined;
  return (
    quotedWhole(spec) ?? quotedInEnum(spec) ?? (IN_SETTING.exec(spec) ?? IN_JSON.exec(spec))?.[1]
  );
}

export function quotesProblem(quoted: string): string {
  const kind = CURLY_QUOTE.test(quoted.charAt(0)) ? "curly quotes" : "quotes";
  return `the ${kind} of ${quoted} would become part of the value`;
}
