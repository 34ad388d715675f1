import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { decodeText, lineAt } from "../../model/text/text.js";
import { formatFile } from "../../templates/format.js";
import type { FileChange } from "./types.js";

/** Refuses to adopt a file that does not parse, as a careless resolution of a git conflict leaves one. */
export async function assertParse(
  root: string,
  paths: readonly string[],
  changes: readonly FileChange[],
): Promise<void> {
  const changed = new Set(changes.map(({ path }) => path));
  for (const path of paths.filter((one) => !changed.has(one))) {
    const bytes = readBytes(root, path);
    const fault = bytes && (await faultIn(path, decodeText(bytes, path).text));
    if (!fault) continue;
    throw new GenError(
      "syntax-error",
      `${path}:${fault.line} has a syntax error: ${fault.problem}`,
      "Fix it, then run the command again.",
    );
  }
}

async function faultIn(
  path: string,
  text: string,
): Promise<{ line: number; problem: string } | undefined> {
  if (!/\.tsx?$/.test(path)) {
    const formatted = await formatFile(path, text);
    return "problem" in formatted ? formatted : undefined;
  }
  const { parseSync } = await import("oxc-parser");
  const [error] = parseSync(path, text, { showSemanticErrors: true }).errors;
  return error && { line: lineAt(text, error.labels.at(-1)?.start ?? 0), problem: error.message };
}
