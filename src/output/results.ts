import type { Report } from "../engine/context.js";
import type { OUTPUT_MODES } from "../model/file/settings.js";
import type { Canvas } from "./templates.js";
import type { Terminal } from "./terminal.js";

export type OutputMode = (typeof OUTPUT_MODES)[number];

/** How much of a result the user asked to see. */
export interface Format {
  readonly diff: boolean;
  readonly dryRun: boolean;
  readonly quiet: boolean;
  readonly verbose: boolean;
}

/** Where a view draws. */
export interface Screen extends Canvas {
  /** Where the command ran: its folder, the project around that, and the environment. */
  readonly place: { readonly cwd: string; readonly root?: string; readonly env: NodeJS.ProcessEnv };
  /** Fills the template `output/NAME` with the result's data, and with these values besides. */
  render(name: string, more?: object): string;
}

/** The rows that stand for a result in CSV. */
export interface Rows {
  readonly columns: readonly string[];
  readonly rows: readonly object[];
}

export interface View<R extends Report> {
  /** A command's result as text for people, with its last line break. */
  (result: R, format: Format, screen: Screen): string;
  /** Shows that text in a way of its own, where it would be written to a terminal. */
  readonly show?: (text: string, terminal: Terminal, env: NodeJS.ProcessEnv) => Promise<void>;
  /** Without it, a result is one row of its own data. */
  readonly csv?: (result: R, format: Format) => Rows;
}

export function withCsv<R extends Report>(
  csv: NonNullable<View<R>["csv"]>,
  view: View<R>,
): View<R> {
  return Object.assign(view, { csv });
}

/** `withCsv`, where the columns are always the same. */
export function withRows<R extends Report>(
  columns: readonly string[],
  rowsOf: (result: R) => readonly object[],
  view: View<R>,
): View<R> {
  return withCsv((result) => ({ columns, rows: rowsOf(result) }), view);
}
