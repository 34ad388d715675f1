// Output templates in plain text, for those who need no Handlebars.

import { placeAt } from "../model/text/text.js";
import { TemplateError } from "../templates/template-error.js";
import { noSuchVariable } from "../templates/variables.js";

export const PLAIN_TAG = /\{\{|\}\}|\{([\w.]+)\}/g;

/** `{summary}`, `{files.length}`, and `{files.path}` for one line an item. `{{` and `}}` are braces. */
export function renderPlain(file: string, text: string, data: object): string {
  return text.replaceAll(PLAIN_TAG, (all, path?: string, offset = 0) => {
    const fail = (problem: string): never => {
      throw new TemplateError(file, problem, placeAt(text, offset));
    };
    if (path === undefined) return all.charAt(0);
    const value = path.split(".").reduce<unknown>((owner, key) => pick(owner, key, fail), data);
    const items = [value].flat(Infinity);
    const mapping = items.find((item) => typeof item === "object" && item !== null);
    if (mapping) fail(`{${path}} needs a field, as in {${path}.${Object.keys(mapping)[0]}}`);
    return items.map((item) => String(item ?? "")).join("\n");
  });
}

function pick(owner: unknown, key: string, fail: (problem: string) => never): unknown {
  if (owner === undefined || owner === null) return undefined;
  if (Object.hasOwn(owner, key)) return Object(owner)[key];
  if (Array.isArray(owner)) return owner.map((item) => pick(item, key, fail));
  return fail(noSuchVariable(key, Object.keys(owner)));
}
