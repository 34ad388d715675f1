// The two languages of output templates.

import { placeAt } from "../model/text/text.js";
import { Engine, type OwnHelper, type Source } from "../templates/engine.js";
import { EXTENSION, PLAIN_EXTENSION } from "../templates/lookup.js";
import { TemplateError } from "../templates/template-error.js";
import { noSuchVariable } from "../templates/variables.js";

export interface OutputEngine {
  /** Of the files that it reads. */
  readonly extension: string;
  /** Must come before any source that is text. */
  prepare(): Promise<unknown>;
  /** Throws a `TemplateError`, with the line, for a fault in the template. */
  render(source: Source, data: object): string;
}

export function handlebarsEngine(
  helpers: Readonly<Record<string, OwnHelper>>,
  partials: ReadonlyMap<string, () => Source>,
): OutputEngine {
  const engine = new Engine({ helpers, partials });
  return {
    extension: EXTENSION,
    prepare: () => engine.loadCompiler(),
    render: (source, data) => engine.render(source, data, { path: "", everywhere: data }),
  };
}

export const PLAIN_TAG = /\{\{|\}\}|\{([\w.]+)\}/g;

/** `{summary}`, `{files.length}`, and `{files.path}` for one line an item. `{{` and `}}` are braces. */
export const plainEngine: OutputEngine = {
  extension: PLAIN_EXTENSION,
  prepare: async () => {},
  render(source, data) {
    const text = "text" in source ? source.text : "";
    return text.replaceAll(PLAIN_TAG, (all, path?: string, offset = 0) => {
      const fail = (problem: string): never => {
        throw new TemplateError(source.file, problem, placeAt(text, offset));
      };
      if (path === undefined) return all.charAt(0);
      const value = path.split(".").reduce<unknown>((owner, key) => pick(owner, key, fail), data);
      const items = [value].flat(Infinity);
      const mapping = items.find((item) => typeof item === "object" && item !== null);
      if (mapping) fail(`{${path}} needs a field, as in {${path}.${Object.keys(mapping)[0]}}`);
      return items.map((item) => String(item ?? "")).join("\n");
    });
  },
};

function pick(owner: unknown, key: string, fail: (problem: string) => never): unknown {
  if (owner === undefined || owner === null) return undefined;
  if (Object.hasOwn(owner, key)) return Object(owner)[key];
  if (Array.isArray(owner)) return owner.map((item) => pick(item, key, fail));
  return fail(noSuchVariable(key, Object.keys(owner)));
}
