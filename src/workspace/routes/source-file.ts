import type { Program } from "oxc-parser";
import { GenError } from "../../model/errors.js";
import { decodeText, lineAt } from "../../model/text.js";
import { readBytes } from "../disk.js";
import { optionsFor, type Parser } from "../imports/syntax.js";

export interface SourceFile {
  /** Posix, and relative to the project's root. */
  readonly path: string;
  readonly text: string;
  readonly program: Program;
}

export function parseFile(parser: Parser, root: string, path: string): SourceFile {
  const bytes = readBytes(root, path);
  if (!bytes) {
    throw new GenError(
      "unreadable-file",
      `Cannot read ${path}: there is no such file`,
      "Restore it, then run the command again.",
    );
  }
  const { text } = decodeText(bytes, path);
  const { program, errors } = parser.parseSync(path, text, {
    sourceType: "module",
    ...optionsFor(path),
  });
  const [error] = errors;
  if (error) {
    throw new GenError(
      "syntax-error",
      `${path}:${lineAt(text, error.labels.at(0)?.start ?? 0)}: ${error.message}`,
      "Correct the file, then run the command again.",
    );
  }
  return { path, text, program };
}
