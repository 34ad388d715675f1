const TOKEN = /\[(.*?)\]|YYYY|YY|MMMM|MMM|MM|M|DD|D|HH|mm|ss/g;

/** In UTC and in English, so that every machine writes the same. */
export function formatDate(value: unknown, pattern: string): string {
  const date = dateOf(value);
  const [year = "", month = "", day = "", HH, mm, ss] = date.toISOString().split(/\D/);
  const name = (length: "long" | "short"): string =>
    date.toLocaleString("en-US", { month: length, timeZone: "UTC" });
  const parts: Record<string, () => string | number | undefined> = {
    YYYY: () => year,
    YY: () => year.slice(-2),
    MMMM: () => name("long"),
    MMM: () => name("short"),
    MM: () => month,
    M: () => Number(month),
    DD: () => day,
    D: () => Number(day),
    HH: () => HH,
    mm: () => mm,
    ss: () => ss,
  };
  return pattern.replaceAll(TOKEN, (token, text?: string) => text ?? String(parts[token]?.()));
}

function dateOf(value: unknown): Date {
  // JavaScript reads a time without a zone as local, and guesses at any form but ISO 8601.
  const iso =
    typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value)
      ? value.replace(/[T ](\d\d:[\d:.]+)$/, "T$1Z")
      : undefined;
  const date = new Date(
    value instanceof Date || typeof value === "number" ? value : (iso ?? Number.NaN),
  );
  // It also takes the 30th of February for a day in March.
  const day = iso?.slice(0, 10);
  if (!Number.isNaN(date.getTime()) && (!day || new Date(day).toJSON()?.startsWith(day)))
    return date;
  throw new Error(
    `${JSON.stringify(value)} is not a date such as 2026-03-01 or 2026-03-01T09:30:00Z`,
  );
}
