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
  /** What stands between two literals to make one text of them. */
  readonly textJoint: string;
  /** Renames an enum's values and changes its column at once, with foreign keys off. */
  restateEnum?(table: string, next: Column, renamed: readonly Names[]): string;
  /** A type that holds the values of an enum under both their names, if the old type may not. */
  typeForBoth?(old: Column, next: Column): string;
}
