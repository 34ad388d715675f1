import type { Report } from "../engine/context.js";
import type { FileChange } from "../engine/plan/types.js";
import { GenError } from "../model/errors.js";
import { fileStream } from "./destination.js";
import { defaultLook, loadLook, type Look, type LookOptions } from "./look.js";
import { createPainter, stylingFor } from "./paint.js";
import { withProgress } from "./progress.js";
import type { Format, OutputMode, Rows, Screen, View } from "./results.js";
import { toCsv } from "./structured/csv.js";
import { errorData, errorRow, fileData, ownRow, resultData } from "./structured/data.js";
import { serialize } from "./structured/serialize.js";
import type { Stream, Terminal } from "./terminal.js";

export interface PrintOptions extends Format, LookOptions {
  readonly mode: OutputMode;
  readonly cwd: string;
  /** False for `--no-color`. */
  readonly color: boolean;
  /** The absolute path of a file that takes the place of stdout. */
  readonly file?: string;
}

/** The one place that prints. */
export class Printer {
  #out: Stream;
  #look: Look | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: PrintOptions,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    this.#out = terminal.out;
  }

  /** Comes before a command, so that a bad theme or file stops it while nothing is written. */
  async open(): Promise<void> {
    const { file } = this.options;
    if (file !== undefined) this.#out = fileStream(file);
    if (this.isStructured) return;
    this.#look = await loadLook(this.options, this.env);
    this.#look.unreadable.forEach((error) => this.#passOver(error));
  }

  async result<R extends Report>(result: R, view: View<R>): Promise<void> {
    const { options, env } = this;
    const [out, err] = [this.#out, this.terminal.err];
    const data = resultData(result, options);
    if (this.isStructured) {
      out.write(this.#structured(data, () => view.csv?.(result, options) ?? ownRow(result)));
      if (options.mode !== "csv") return;
    } else {
      const text = view(result, options, this.#screen(out, data));
      if (text && view.show && out.isTerminal) await view.show(text, { out, err }, env);
      else if (text || options.file !== undefined) out.write(text);
    }
    if (result.warnings.length > 0) this.#say("notes", data);
    if (options.mode === "csv" && result.error) this.#say("error", { error: result.error });
  }

  error(error: GenError): void {
    const { options } = this;
    const data = errorData(error, options);
    if (this.isStructured) {
      const text = this.#structured(data, () => errorRow(error));
      if (!this.#wroteToFile(text)) return this.terminal.out.write(text);
    }
    const { stack } = error.cause instanceof Error ? error.cause : error;
    this.#say("error", {
      breaks: [],
      isPreview: true,
      ...data,
      trace: options.verbose ? stack : undefined,
    });
  }

  /** Shows what a command is about to do, before a question about it. */
  plan(files: readonly FileChange[]): void {
    this.#say("files", { files: files.map((file) => fileData(file, this.options)) });
  }

  /** Shows a conflict, with what taking gen's side would change, before a question about it. */
  conflict(file: FileChange): void {
    this.#say("conflicts", { files: [fileData(file, { diff: true })] });
  }

  readonly step = <T>(title: string, work: () => Promise<T>): Promise<T> => {
    if (this.options.quiet) return work();
    const { write, isTerminal, columns } = this.terminal.err;
    return withProgress(
      { write, columns, isTerminal: isTerminal && this.env.TERM !== "dumb" },
      title,
      work,
    );
  };

  get isStructured(): boolean {
    return ["json", "yaml", "xml", "csv"].includes(this.options.mode);
  }

  #wroteToFile(text: string): boolean {
    if (this.#out === this.terminal.out) return false;
    try {
      this.#out.write(text);
      return true;
    } catch {
      // The error that is being reported matters more, and still has stdout.
      return false;
    }
  }

  #structured(data: object, table: () => Rows): string {
    const { mode } = this.options;
    if (mode === "json" || mode === "yaml" || mode === "xml") return serialize(data, mode);
    const { columns, rows } = table();
    return toCsv(columns, rows);
  }

  #say(template: string, data: object): void {
    this.terminal.err.write(this.#screen(this.terminal.err, data).render(template));
  }

  #screen(stream: Stream, data: object): Screen {
    const { mode, color, dryRun, quiet, cwd, surroundings } = this.options;
    const { theme, templates } = (this.#look ??= defaultLook(this.options, this.env));
    const isWanted = !color || mode === "text" ? false : mode === "term" || undefined;
    const styling = mode === "term-debug" ? "tags" : stylingFor(stream, this.env, isWanted);
    const screen: Screen = {
      ...createPainter(theme, styling),
      width: stream.columns || undefined,
      place: { cwd, root: surroundings.root, env: this.env },
      render: (name, more) => {
        const all = { files: [], warnings: [], dryRun, quiet, ...data, ...more };
        try {
          return templates.render(name, all, screen);
        } catch (error) {
          if (!(error instanceof GenError) || !this.#look?.isOverridden) throw error;
          // The command has run by now, so a broken template must not hide what it did.
          this.#look = { ...defaultLook(this.options, this.env), theme };
          this.#passOver(error);
          return this.#screen(stream, all).render(name);
        }
      },
    };
    return screen;
  }

  #passOver({ message }: GenError): void {
    this.#say("notes", { warnings: [`${message}\n  The built-in output is used instead.`] });
  }
}
