import type { Names } from "./sql.js";
import type { Column, ColumnRules, Pairing, Table } from "./tables.js";

/** What a migration needs to know of a database. */
export interface SqlDialect extends ColumnRules {
  createTable(table: Table): string[];
  alterTable(from: Table, to: Table, pairing: Pairing): string[];
  /** The text under a key of the JSON in a quoted column. */
  jsonText(column: string, key: string): string;
  /** That JSON, with the SQL `text` under the key. */
  withJsonText(column: string, key: string, text: string): string;
  /** That JSON as text, and text as JSON. */
  jsonAsText(column: string): string;
  textAsJson(text: string): string;
  readonly makes: Makers;
  /** What stands between two literals to make one text of them. */
  readonly textJoint: string;
  /** Renames an enum's values and changes its column at once, with foreign keys off. */
  restateEnum?(table: string, next: Column, renamed: readonly Names[]): string;
  /** A type that holds the values of an enum under both their names, if the old type may not. */
  typeForBoth?(old: Column, next: Column): string;
}

/** The SQL that gives each row a value of its own. */
export interface Makers {
  /** By the type of a field whose default is made. */
  readonly values: Readonly<Record<string, string>>;
  /** The letters and digits of a value, in lower case, with dashes between. */
  slug(value: string): string;
  /** The operator that matches a regular expression. */
  readonly matches: string;
  /** An UPDATE of a table that is joined with a query. */
  updateJoined(table: string, query: string, condition: string, assignment: string): string;
}
