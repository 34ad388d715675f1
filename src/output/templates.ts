// Data, through an output template and then through its style tags.

import { precompiled } from "#embedded";
import { placeAt } from "../model/text/text.js";
import { Engine, type Source } from "../templates/engine.js";
import { EXTENSION, OUTPUT, PLAIN_EXTENSION } from "../templates/lookup.js";
import { outputNames } from "../templates/output.js";
import { TemplateError } from "../templates/template-error.js";
import type { Painter } from "./paint.js";
import { renderPlain } from "./plain-template.js";
import { applyStyles, escapeText, TagError } from "./tags.js";
import { outputHelpers } from "./template-helpers.js";

/** The extension of `file` names its language. */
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
  readonly #engine: Engine;
  #canvas: Canvas | undefined;
  #used: OutputTemplate[] = [];

  /** `own` has names such as `output/changes`. With any, call `prepare` first. */
  constructor(private readonly own: ReadonlyMap<string, OutputTemplate> = new Map()) {
    const partials = outputNames(own.keys()).map(
      (name) => [name, () => this.#source(name)] as const,
    );
    const helpers = outputHelpers(() => this.#canvas?.width);
    this.#engine = new Engine({ helpers, partials: new Map(partials) });
  }

  async prepare(): Promise<this> {
    if ([...this.own.values()].some(({ file }) => !file.endsWith(PLAIN_EXTENSION)))
      await this.#engine.loadCompiler();
    return this;
  }

  /** Every text in `data` stays text, whatever it looks like. */
  render(name: string, data: object, canvas: Canvas): string {
    [this.#canvas, this.#used] = [canvas, []];
    const source = this.#source(OUTPUT + name);
    const values: object = Object(escaped(data));
    const markup = this.#engine.render(source, values, { path: "", everywhere: values });
    try {
      // An editor may have saved the template without its last line break.
      return applyStyles(markup, canvas).replace(/[^\n]$/, "$&\n");
    } catch (error) {
      throw error instanceof TagError ? located(error, this.#used, source.file) : error;
    }
  }

  #source(name: string): Source {
    const [own, builtIn] = [this.own.get(name), precompiled.get(name)];
    if (own) {
      this.#used.push(own);
      const { file, text } = own;
      if (!file.endsWith(PLAIN_EXTENSION)) return own;
      return { file, render: (data) => renderPlain(file, text, Object(data)) };
    }
    if (!builtIn) throw new TemplateError(name + EXTENSION, "there is no such template");
    return { file: name + EXTENSION, precompiled: builtIn };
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
