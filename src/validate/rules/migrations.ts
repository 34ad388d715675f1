// The rule `migrations`: the app's runner will read each file as its author meant.

import { filesBelow, namesIn, readBytes } from "../../disk/read.js";
import { readRecord, sqlChecksum } from "../../engine/migrations/records.js";
import { codeOf, hasSql, sectionsOf, type Section } from "../../engine/migrations/sections.js";
import { assertNoConflictMarkers } from "../../merge/refusals.js";
import { GenError, messageOf } from "../../model/errors.js";
import { LAYOUT, pathIn } from "../../model/layout.js";
import { decodeText, lineAt, withLf } from "../../model/text/text.js";
import type { Finding } from "../finding.js";

type Fault = Omit<Finding, "rule" | "path">;

const error = (line: number, message: string, remedy: string): Fault => ({
  severity: "error",
  line,
  message,
  remedy,
});
const warning = (line: number, message: string, remedy: string): Fault => ({
  ...error(line, message, remedy),
  severity: "warning",
});

const MISNAMED = warning(
  1,
  "migrations run in the order of their names, and this one is not named like 00001_create_posts.sql",
  "Rename it, unless it has run somewhere: a migration is recorded by its name.",
);

const SHAPE =
  'Write one line "-- migrate:up", the SQL, one line "-- migrate:down", and the SQL that undoes it.';
const DROPS =
  /\bdrop\s+table\s+(?:if\s+exists\s+)?["`]?(\w+)|\balter\s+table\b[^;]*?\bdrop\s+(?!(?:constraint|default|not|identity|expression|index|foreign|check)\b|column\s+"_(?:live|\w+__(?:lower|hash))")/gi;

/** `expected` are the ids of the migrations that gen knows the model to need. */
export function checkMigrations(root: string, expected: readonly string[]): Finding[] {
  const about = (name: string, faults: readonly Fault[]): Finding[] =>
    faults.map((fault) => ({ rule: "migrations", path: pathIn("migrations", name), ...fault }));
  let names: string[];
  try {
    names = [
      ...new Set([...namesIn(root, LAYOUT.migrations), ...filesBelow(root, LAYOUT.migrations)]),
    ];
  } catch (thrown) {
    const fault = error(1, messageOf(thrown), "Make it a folder that you can read.");
    return [{ rule: "migrations", path: LAYOUT.migrations, ...fault }];
  }
  const gone = warning(
    1,
    "gen wrote this migration and it is gone, so a new database will not match the model",
    "Restore it from git.",
  );
  return [
    ...names.flatMap((name) => about(name, faultsOf(root, name))),
    ...expected.flatMap((id) => (names.includes(`${id}.sql`) ? [] : about(`${id}.sql`, [gone]))),
  ];
}

function faultsOf(root: string, name: string): Fault[] {
  if (!name.toLowerCase().endsWith(".sql")) return [];
  if (name.includes("/") || !name.endsWith(".sql")) {
    const remedy = `Put it directly in ${LAYOUT.migrations}, with a name that ends in .sql.`;
    return [warning(1, "the app never runs this file", remedy)];
  }
  const path = pathIn("migrations", name);
  let text: string;
  try {
    const bytes = readBytes(root, path);
    if (!bytes)
      return [error(1, `${path} is a link to nothing`, "Restore the file, or delete it.")];
    text = withLf(decodeText(bytes, path).text);
    assertNoConflictMarkers(path, text);
  } catch (thrown) {
    if (!(thrown instanceof GenError)) throw thrown;
    const line = /\.sql:(\d+) /.exec(thrown.message)?.[1] ?? 1;
    return [error(Number(line), thrown.message, thrown.hint)];
  }
  const sections = sectionsOf(text);
  const malformed = shapeFault(sections);
  const isGens = (): boolean =>
    readRecord(root, name.slice(0, -".sql".length))?.checksum === sqlChecksum(text);
  const risks = malformed ? [] : risksOf(sections);
  return [
    ...(/^\d{5,}_[a-z0-9_]+\.sql$/.test(name) ? [] : [MISNAMED]),
    ...(malformed ? [malformed] : []),
    ...(risks.length > 0 && !isGens() ? risks : []),
  ];
}

/** What makes the app refuse to start. */
function shapeFault([head, ...marked]: readonly Section[]): Fault | undefined {
  if (!marked.some(({ name }) => name === "up")) {
    return error(1, 'it has no line "-- migrate:up"', SHAPE);
  }
  const misplaced = marked.find(({ name }, index) => name !== ["up", "down"][index]);
  if (misplaced)
    return error(misplaced.line, `"-- migrate:${misplaced.name}" is out of place`, SHAPE);
  if (!head || !hasSql(head)) return undefined;
  const line = lineAt(head.text, codeOf(head.text).search(/\S/));
  return error(line, 'it has SQL above "-- migrate:up"', SHAPE);
}

/** An empty migration has none: `gen g migration` writes one, and the app waits for its SQL. */
function risksOf([head, up, down]: readonly Section[]): Fault[] {
  if (!head || !up) return [];
  const risks: Fault[] = [];
  if (hasSql(up) && !hasSql(down)) {
    const remedy = 'Write the SQL that undoes it under "-- migrate:down".';
    risks.push(warning((down ?? up).line, "it cannot be undone", remedy));
  }
  if (!hasSql(up) && hasSql(down)) {
    risks.push(
      warning(up.line, 'it has SQL only under "-- migrate:down", so it never runs', SHAPE),
    );
  }
  const code = codeOf(up.text);
  // A table that is made again, or that the script itself made, is not lost.
  const isKept = (table: string): boolean =>
    new RegExp(`\\b(rename\\s+to|create\\s+(temp\\w*\\s+)?table)\\s+["\`]?${table}\\b`, "i").test(
      code,
    );
  const drop = [...code.matchAll(DROPS)].find(([, table]) => !table || !isKept(table));
  if (drop && !/^[ \t]*--[ \t]*destructive\b/im.test(head.text + up.text)) {
    risks.push(
      warning(
        up.line + lineAt(code, drop.index) - 1,
        "it drops a table or a column, and the app would run it at start without asking",
        'Add a line "-- destructive" at its top.',
      ),
    );
  }
  return risks;
}
