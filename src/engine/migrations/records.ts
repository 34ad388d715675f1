// What gen remembers of each migration that it wrote. A record is a file of its own, so that a
// git merge brings it along with its migration and never has to join two.

import { namesIn, readBytes } from "../../disk/read.js";
import { LAYOUT } from "../../model/layout.js";
import { resourceFromData, resourceToData } from "../../model/resources/resource-data.js";
import { decodeText, tidied } from "../../model/text/text.js";
import type { Migration } from "../../schema/migration.js";
import type { Sql } from "../../schema/other-tables.js";
import type { Step } from "../../schema/steps.js";
import { BASE_FOLDER, checksum } from "../base.js";
import type { Write } from "../commit/commit.js";

const FOLDER = `${BASE_FOLDER}/${LAYOUT.migrations}`;
const SUFFIX = ".step";

export interface MigrationRecord {
  /** Of the file as gen wrote it. */
  readonly checksum: string;
  /** Its change to a resource. */
  readonly step?: Step;
  /** Its statements, if it changes no resource. */
  readonly sql?: Sql;
}

/** A migration in the project, whoever wrote it. */
export interface MigrationFile {
  /** The file's name without `.sql`, as the app records it. */
  readonly id: string;
  readonly path: string;
  readonly bytes: Buffer;
  readonly text: string;
  readonly record: MigrationRecord | undefined;
}

/** The ids of the project's migrations, in the order that they run. */
export function migrationIds(root: string): string[] {
  return namesIn(root, LAYOUT.migrations)
    .filter((name) => name.endsWith(".sql"))
    .sort()
    .map(idOf);
}

export function idOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1, -".sql".length);
}

/** The id without its number. */
export function nameIn(id: string): string {
  return id.replace(/^\d+_/, "");
}

export function readMigrations(root: string): MigrationFile[] {
  return migrationIds(root).map((id) => {
    const path = `${LAYOUT.migrations}/${id}.sql`;
    const bytes = readBytes(root, path) ?? Buffer.alloc(0);
    let record: MigrationRecord | undefined;
    return {
      id,
      path,
      bytes,
      text: decodeText(bytes, path).text,
      // Most commands need the records of few migrations.
      get record() {
        return (record ??= readRecord(root, id));
      },
    };
  });
}

/** The same however an editor or git has saved the file. */
export function sqlChecksum(text: string): string {
  return checksum(tidied(text));
}

export function isEdited({ text, record }: MigrationFile): boolean {
  return sqlChecksum(text) !== record?.checksum;
}

/** Whether it holds SQL that the model knows nothing of. */
export function isOwnSql(file: MigrationFile): boolean {
  return !file.record?.step || isEdited(file);
}

/** Whether the SQL has this table's or column's name as a word. */
export function mentions({ text }: MigrationFile, name: string): boolean {
  return new RegExp(`(?<!\\w)${asPattern(name)}(?!\\w)`, "i").test(text);
}

/** The database's own spelling can have any character. */
export function asPattern(name: string): string {
  return name.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** The tables that its SQL makes, changes or renames. */
export function tablesNamedIn({ text }: MigrationFile): string[] {
  const names =
    /\b(?:(?:create|alter)\s+table(?:\s+if(?:\s+not)?\s+exists)?|rename\s+to)\s+(?:\w+\.)?["`]?(\w+)/gi;
  return Array.from(text.matchAll(names), ([, name = ""]) => name.toLowerCase());
}

/** Undefined if it is absent or damaged: the migration then counts as written by hand. */
export function readRecord(root: string, id: string): MigrationRecord | undefined {
  const [line] = readBytes(root, pathOf(id))?.toString().split("\n") ?? [];
  if (!line) return undefined;
  try {
    const { checksum: sum, before, after, renamed = [], values, sql } = JSON.parse(line.trim());
    const step = (before ?? after) && {
      before: before && resourceFromData(before),
      after: after && resourceFromData(after),
      renamed,
      values,
    };
    return { checksum: sum, step, sql };
  } catch {
    return undefined;
  }
}

export function recordWrite(root: string, id: string, migration: Migration, text: string): Write {
  const { step, up, down, destructive } = migration;
  const change = step
    ? {
        before: step.before && resourceToData(step.before),
        after: step.after && resourceToData(step.after),
        renamed: step.renamed,
        values: step.values,
      }
    : { sql: { up, down, destructive } };
  const after = Buffer.from(`${JSON.stringify({ checksum: sqlChecksum(text), ...change })}\n`);
  return { ...recordRemoval(root, id), after };
}

export function recordRemoval(root: string, id: string): Write {
  return { path: pathOf(id), before: readBytes(root, pathOf(id)), after: undefined };
}

function pathOf(id: string): string {
  return `${FOLDER}/${id}${SUFFIX}`;
}
