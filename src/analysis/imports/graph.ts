// The import graph of an app: its source files, and where each of their imports leads.

import { join } from "node:path";
import { GenError, messageOf } from "../../model/errors.js";
import { decodeText, lineAt } from "../../model/text/text.js";
import { readFile } from "../../disk/read-file.js";
import { isSource, listSources } from "../sources.js";
import { requestsOf, type Request } from "./requests.js";
import { createResolver, matches, type Problem, type Resolver, type Target } from "./resolver.js";
import { optionsFor, type Parser } from "./syntax.js";

export interface Import extends Request {
  /** Undefined if the specifier is computed. */
  readonly target: Target | undefined;
}

export interface Source {
  readonly path: string;
  /** Empty if the file cannot be read. */
  readonly text: string;
  readonly imports: readonly Import[];
  /** Why its imports are not known. */
  readonly problem?: Problem;
  /** It is reached through a symbolic link. */
  readonly isLinked: boolean;
}

export interface Graph {
  /** By path, in the order of their paths. */
  readonly sources: ReadonlyMap<string, Source>;
  /** Each file, folder and setting that could not be read. */
  readonly problems: readonly Problem[];
  /** Whether a `declare module` statement stands for this specifier. */
  isAmbient(specifier: string): boolean;
  readonly resolver: Resolver;
  readonly parser: Parser;
}

/** The parser works on other threads, while this one reads and resolves. */
const FILES_AT_ONCE = 8;

/** Reads the source files below some folders, and every other that those lead to. */
export async function readGraph(root: string, folders: readonly string[]): Promise<Graph> {
  const [parser, resolver] = await Promise.all([import("oxc-parser"), createResolver(root)]);
  const { files, failures } = listSources(resolver.root, folders);
  const listedAs = namesOf(files, resolver);
  const sources: Source[] = [];
  const ambient: string[] = [];

  const follow = (from: string, { specifier, kind }: Request): Target | undefined => {
    if (specifier === undefined) return undefined;
    const target = resolver.resolve(from, specifier, kind === "require");
    if (target.kind !== "file" || files.has(target.path)) return target;
    const listed = listedAs(target.path);
    if (!listed && isSource(target.path)) files.set(target.path, join(resolver.root, target.path));
    return listed ?? target;
  };

  const read = async (path: string, file: string): Promise<Source> => {
    const realPath = resolver.pathOf(file);
    const source = { path, text: "", imports: [], isLinked: realPath !== path };
    let text: string;
    try {
      ({ text } = decodeText(readFile(file, path), path));
    } catch (error) {
      return { ...source, problem: unreadable(path, error) };
    }
    const parsed = await parser.parse(path, text, optionsFor(path));
    const error = parsed.errors.find(({ severity }) => String(severity) === "Error");
    if (error) {
      const line = lineAt(text, error.labels[0]?.start ?? 0);
      const message = `${path} does not parse: ${error.message}`;
      const remedy = "Correct the syntax. Until then, its imports are not checked.";
      return { ...source, text, problem: { path, line, message, remedy } };
    }
    const found = requestsOf(parser, text, parsed);
    ambient.push(...found.ambient);
    const imports = found.requests.map((one) => ({ ...one, target: follow(realPath, one) }));
    return { ...source, text, imports };
  };

  // Each round reads the files that the one before it has led to.
  while (sources.length < files.size) {
    const waiting = [...files].slice(sources.length).values();
    const work = async (): Promise<void> => {
      for (const [path, file] of waiting) sources.push(await read(path, file));
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  }

  sources.sort((a, b) => (a.path < b.path ? -1 : 1));
  return {
    sources: new Map(sources.map((source) => [source.path, source])),
    problems: [
      ...resolver.problems,
      ...failures.map(({ path, reason }) => unreadable(path, reason)),
      ...sources.flatMap(({ problem }) => problem ?? []),
    ],
    isAmbient: (specifier) => ambient.some((pattern) => matches(pattern, specifier)),
    resolver,
    parser,
  };
}

/** The file that an import leads to, if it leads to one. */
export function fileOf({ target }: Import): string | undefined {
  return target?.kind === "file" ? target.path : undefined;
}

/** Gives a function that finds a listed file which the resolver has reached by another name. */
function namesOf(
  files: ReadonlyMap<string, string>,
  resolver: Resolver,
): (path: string) => Target | undefined {
  const byRealPath = new Map([...files].map(([path, file]) => [resolver.pathOf(file), path]));
  const inLowerCase = new Set([...files.keys()].map((path) => path.toLowerCase()));
  return (path) => {
    const linked = byRealPath.get(path);
    if (linked) return { kind: "file", path: linked };
    // Only a disk that ignores case finds this one, so it would be missing on a server.
    return inLowerCase.has(path.toLowerCase()) ? { kind: "missing" } : undefined;
  };
}

function unreadable(path: string, error: unknown): Problem {
  return error instanceof GenError
    ? { path, line: 1, message: error.message, remedy: error.hint }
    : {
        path,
        line: 1,
        message: `${path} cannot be read: ${messageOf(error)}`,
        remedy: "Restore it or your access to it, or delete it.",
      };
}
