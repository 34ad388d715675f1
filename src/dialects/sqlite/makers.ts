import type { Makers } from "../../schema/dialect.js";
import { updateJoined } from "../in-transaction.js";

const hex = (digits: number): string => `substr(hex(randomblob(6)), 1, ${digits})`;

/** SQLite knows no letters beyond ASCII. These ranges leave out most punctuation and emoji. */
const IS_KEPT = `substr("_rest", 1, 1) GLOB '[a-z0-9]'
      OR unicode("_rest") BETWEEN 0xC0 AND 0x1FFF OR unicode("_rest") BETWEEN 0x3040 AND 0xD7FF`;

export const makes: Makers = {
  values: {
    time: "strftime('%Y-%m-%dT%H:%M:%fZ')",
    date: "date()",
    uuid: `lower(concat(${hex(8)}, '-', ${hex(4)}, '-4', ${hex(3)}, '-a', ${hex(3)}, '-', ${hex(12)}))`,
  },
  // It cannot replace by a pattern, so this goes from one character to the next.
  slug: (value) => `(
  WITH RECURSIVE "_steps"("_done", "_rest") AS (
    SELECT '', lower(substr(${value}, 1, 80))
    UNION ALL
    SELECT iif(${IS_KEPT},
      "_done" || substr("_rest", 1, 1), rtrim("_done", '-') || '-'), substr("_rest", 2)
    FROM "_steps" WHERE "_rest" <> ''
  )
  SELECT trim("_done", '-') FROM "_steps" WHERE "_rest" = ''
)`,
  matches: "REGEXP",
  updateJoined,
};
