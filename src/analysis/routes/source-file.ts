import type { Program } from "oxc-parser";
import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { decodeText, lineAt } from "../../model/text/text.js";
import type { Resolver, Target } from "../imports/resolver.js";
import { optionsFor, type Parser } from "../imports/syntax.js";

export interface SourceFile {
  /** Posix, and relative to the project's root. */
  readonly path: string;
  readonly text: string;
  readonly program: Program;
}

/** The app's code, as it is on disk or as a plan would leave it. */
export interface Sources {
  resolve(from: string, specifier: string): Target;
  parse(path: string): SourceFile;
}

export function sourcesOnDisk(resolver: Resolver, parser: Parser): Sources {
  return {
    resolve: (from, specifier) => resolver.resolve(from, specifier),
    parse: (path) => parseText(parser, path, readText(resolver.root, path)),
  };
}

function readText(root: string, path: string): string {
  const bytes = readBytes(root, path);
  if (!bytes) {
    throw new GenError(
      "unreadable-file",
      `Cannot read ${path}: there is no such file`,
      "Restore it, then run the command again.",
    );
  }
  return decodeText(bytes, path).text;
}

export function parseText(parser: Parser, path: string, text: string): SourceFile {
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
