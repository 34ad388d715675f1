import { withLf } from "../model/text/text.js";
import { mergeEnv } from "./data/env.js";
import { JSON_FORMAT } from "./data/json.js";
import { mergeMarkdown } from "./data/markdown.js";
import { mergeData } from "./data/merge-data.js";
import { isSingleDocument, YAML_FORMAT } from "./data/yaml.js";
import { withNewHeading } from "./heading.js";
import { restoreLineEndings, withTrailingSpacesOf } from "./line-endings.js";
import { mergeLines } from "./lines.js";
import { refuseConflictMarkers } from "./refusals.js";
import type { MergeInput, MergeResult } from "./types.js";

/**
 * Applies the change from `base` to `next` to `yours`, keeping the user's edits and formatting.
 * Throws a `GenError` if `yours` does not parse or still holds git's conflict markers.
 */
export async function merge(input: MergeInput): Promise<MergeResult> {
  const plain = { ...input, yours: withLf(input.yours) };
  refuseConflictMarkers(plain);
  const result = await mergeText(plain);
  const restored = (text: string): string => restoreLineEndings(input.yours, text);
  if (result.ok) return { ...result, text: restored(result.text) };

  // Spaces that an editor has left at the end of a line, or taken from it, are no reason to stop.
  const yours = withTrailingSpacesOf(input.base, plain.yours);
  const retried = yours === plain.yours ? result : await mergeText({ ...input, yours });
  if (retried.ok) return { ...retried, text: restoreLineEndings(input.yours, retried.text, yours) };
  return { ...result, forced: restored(result.forced), marked: restored(result.marked) };
}

function mergeText(input: MergeInput): Promise<MergeResult> {
  return withNewHeading(input, mergeByExtension);
}

async function mergeByExtension(input: MergeInput): Promise<MergeResult> {
  const { path, base, yours, next } = input;
  const is = (...extensions: string[]): boolean => extensions.some((one) => path.endsWith(one));
  if (is(".ts", ".tsx")) {
    // Loading ts-morph takes several times as long as a whole run that does not need it.
    const { mergeTypeScript } = await import("./typescript/merge-typescript.js");
    return mergeTypeScript(input);
  }
  if (is(".json")) return mergeData(input, JSON_FORMAT);
  if (is(".yaml", ".yml") && [base, yours, next].every(isSingleDocument)) {
    return mergeData(input, YAML_FORMAT);
  }
  if (is(".env", ".env.example")) return mergeEnv(input);
  if (is(".md")) return mergeMarkdown(input);
  return mergeLines(input, { unordered: is("ignore", ".gitattributes") });
}
