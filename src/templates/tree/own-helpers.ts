// A template folder's `template.js`. It is code, and runs with the user's rights.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { GenError, messageOf } from "../../model/errors.js";
import { decodeText } from "../../model/text/text.js";
import type { OwnHelper } from "../engine.js";
import { readFile } from "../../disk/read-file.js";

export const HELPERS_FILE = "template.js";

/** The functions that it exports, by name or in its default export. */
export function helpersIn(folder: string): Record<string, OwnHelper> {
  const path = join(folder, HELPERS_FILE);
  if (!existsSync(path)) return {};
  const { text, encoding } = decodeText(readFile(path), path);
  let exported: Record<string, unknown>;
  try {
    exported = Object(load(path, text));
  } catch (error) {
    const hint = encoding.startsWith("utf-16")
      ? "It is UTF-16, which Node cannot read as a module. Save it as UTF-8."
      : "Correct it. With --verbose, gen shows where.";
    throw new GenError("helpers-failed", `${path} failed: ${messageOf(error)}`, hint, {
      cause: error,
    });
  }
  const functions = Object.entries({ ...Object(exported.default), ...exported }).filter(
    (entry): entry is [string, OwnHelper] =>
      entry[0] !== "default" && typeof entry[1] === "function",
  );
  if (functions.length > 0) return Object.fromEntries(functions);
  const hint = "Export each helper, as in `export const shout = (text) => text.toUpperCase()`.";
  throw new GenError("helpers-failed", `${path} exports no function`, hint);
}

/** CommonJS is run here, since inside an app Node would take every `.js` file for a module. */
function load(path: string, text: string): unknown {
  const require = createRequire(path);
  let run;
  try {
    run = compileFunction(text, ["module", "exports", "require", "__filename", "__dirname"], {
      filename: path,
    });
  } catch {
    return require(path);
  }
  const module = { exports: {} };
  run(module, module.exports, require, path, dirname(path));
  return module.exports;
}
