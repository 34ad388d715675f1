// Renders a manifest's `contributes` for one run, and leads each fault in it back to its line.

import { join } from "node:path";
import { GenError, ModelError } from "../../model/errors.js";
import { invalid, type Keys } from "../../model/file/data-values.js";
import { lineAt } from "../../model/text/text.js";
import { offsetOfKeys } from "../../model/text/yaml-file.js";
import { Engine } from "../../templates/engine.js";
import { surroundOf } from "../../templates/renderer.js";
import { TemplateError } from "../../templates/template-error.js";
import { CONTRIBUTES, type OwnContributions } from "./contributes.js";
import type { OwnGenerator } from "./lookup.js";
import { MANIFEST } from "./manifest.js";

export interface Reading {
  readonly contributes: OwnContributions;
  /** Runs a check of them, and gives its `ModelError` the line in the manifest. */
  placing(this: void, check: () => unknown): Promise<void>;
}

const TOP = "contributes";

/** An entry whose key comes out empty is left out, so a condition can stand around one. */
export async function readContributions(
  { folder, source, contributes: templates }: OwnGenerator,
  context: object,
): Promise<Reading> {
  const file = join(folder, MANIFEST);
  const engine = await new Engine({ helpers: {}, partials: new Map() }).loadCompiler();
  /** The keys in the manifest, by what they have become. */
  const origins = new Map<string, Keys>();

  const render = (text: string, keys: Keys): string => {
    try {
      return engine.render({ file, text }, context, surroundOf("", context)).trim();
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const entry = offsetOfKeys(source, keys);
      const start = source.indexOf(text, entry);
      const offset = start < 0 ? entry : start + (error.place?.column ?? 1) - 1;
      const column = offset - source.lastIndexOf("\n", offset);
      const place = { line: lineAt(source, offset), column };
      throw new TemplateError(file, error.problem, place, { cause: error });
    }
  };
  const walk = (data: unknown, written: Keys, rendered: Keys): unknown => {
    const isRepeated = origins.has(rendered.join("\n"));
    origins.set(rendered.join("\n"), written);
    if (isRepeated)
      throw invalid(rendered, `${rendered.at(-1)} stands twice`, "Remove one of them.");
    if (typeof data !== "object") return typeof data === "string" ? render(data, written) : data;
    const entries = Object.entries(data ?? {}).flatMap(([template, value]) => {
      const key = render(template, [...written, template]);
      return key === "" ? [] : [[key, walk(value, [...written, template], [...rendered, key])]];
    });
    return Object.fromEntries(entries);
  };
  const placed = async <T>(act: () => T): Promise<T> => {
    try {
      return await act();
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      // A check's keys lead through `.gen.yaml`, where a generator or a run can have any name.
      const keys = error.keys[0] === TOP ? error.keys : error.keys.slice(3);
      const line = lineAt(source, offsetOfKeys(source, origins.get(keys.join("\n")) ?? [TOP]));
      const code = error.code === "invalid-model" ? "invalid-generator" : error.code;
      throw new GenError(code, `${file}:${line}: ${error.message}`, error.hint);
    }
  };
  return {
    contributes: await placed(() => CONTRIBUTES.read(walk(templates, [TOP], [TOP]), [TOP])),
    placing: async (check) => void (await placed(check)),
  };
}
