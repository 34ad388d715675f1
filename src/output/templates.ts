// Data, through an output template and then through its style tags.

import { precompiled } from "#embedded";
import { placeAt } from "../model/text/text.js";
import type { Source } from "../templates/engine.js";
import { EXTENSION, OUTPUT } from "../templates/lookup.js";
import { outputNames } from "../templates/output.js";
import { TemplateError } from "../templates/template-error.js";
import { handlebarsEngine, plainEngine, type OutputEngine } from "./engines.js";
import type { Painter } from "./paint.js";
import { applyStyles, escapeText, TagError } from "./tags.js";
import { outputHelpers } from "./template-helpers.js";

/** The extension of `file` names its engine. */
export interface OutputTemplate {
  readonly file: string;
  readonly text: string;
}

/** Where text is shown. */
export interface Canvas extends Painter {
  /** The terminal's columns; undefined in a pipe or a file. */
  readonly width?: number;
}

/** Renders the built-in output templates, and any that are given in their place or beside them. */
export class OutputTemplates {
  readonly #engines: readonly [OutputEngine, ...OutputEngine[]];
  #canvas: Canvas | undefined;
  #used: OutputTemplate[] = [];

  /** `own` has names such as `output/changes`. With any, call `prepare` first. */
  constructor(private readonly own: ReadonlyMap<string, OutputTemplate> = new Map()) {
    const partials = outputNames(own.keys()).map(
      (name) => [name, () => this.#partial(name)] as const,
    );
    const helpers = outputHelpers(() => this.#canvas?.width);
    this.#engines = [handlebarsEngine(helpers, new Map(partials)), plainEngine];
  }

  async prepare(): Promise<this> {
    await Promise.all(Array.from(this.own.values(), (one) => this.#engineOf(one).prepare()));
    return this;
  }

  /** Every text in `data` stays text, whatever it looks like. */
  render(name: string, data: object, canvas: Canvas): string {
    [this.#canvas, this.#used] = [canvas, []];
    const source = this.#source(OUTPUT + name);
    const markup = this.#engineOf(source).render(source, Object(escaped(data)));
    try {
      // An editor may have saved the template without its last line break.
      return applyStyles(markup, canvas).replace(/[^\n]$/, "$&\n");
    } catch (error) {
      throw error instanceof TagError ? located(error, this.#used, source.file) : error;
    }
  }

  #source(name: string): Source {
    const [own, builtIn] = [this.own.get(name), precompiled.get(name)];
    if (own) return (this.#used.push(own), own);
    if (!builtIn) throw new TemplateError(name + EXTENSION, "there is no such template");
    return { file: name + EXTENSION, precompiled: builtIn };
  }

  #partial(name: string): Source {
    const source = this.#source(name);
    const engine = this.#engineOf(source);
    if (engine.extension === EXTENSION) return source;
    return { file: source.file, render: (data) => engine.render(source, Object(data)) };
  }

  #engineOf({ file }: Source): OutputEngine {
    return this.#engines.find(({ extension }) => file.endsWith(extension)) ?? this.#engines[0];
  }
}

/** Fills a Handlebars template and paints its style tags. Every text in `data` stays text. */
export async function renderOutput(
  template: string,
  data: object,
  canvas: Canvas,
): Promise<string> {
  const own = new Map([[`${OUTPUT}given`, { file: "The template", text: template }]]);
  return (await new OutputTemplates(own).prepare()).render("given", data, canvas);
}

function escaped(value: unknown): unknown {
  if (typeof value === "string") return escapeText(value);
  if (Array.isArray(value)) return value.map(escaped);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toISOString();
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, escaped(inner)]));
}

function located(error: TagError, used: readonly OutputTemplate[], outermost: string): Error {
  const problem = `${error.message}. ${error.hint}`;
  const { file, text } = used.find((one) => one.text.includes(error.tag)) ?? {};
  if (file === undefined || text === undefined)
    return new TemplateError(used[0]?.file ?? outermost, problem);
  return new TemplateError(file, problem, placeAt(text, text.indexOf(error.tag)));
}
