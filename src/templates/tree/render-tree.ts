// Renders a folder of templates, or one file, in memory.

import { statSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { GenError } from "../../model/errors.js";
import { decodeText, withLf } from "../../model/text/text.js";
import type { Engine, OwnHelper, Source } from "../engine.js";
import { EXTENSION, readTemplate, visibleFiles } from "../lookup.js";
import type { Renderer } from "../renderer.js";
import { Namer, withoutExtension, type Scope } from "./names.js";
import { HELPERS_FILE, helpersIn } from "./own-helpers.js";
import { readTree, type Entry } from "./read-tree.js";

const OWN_PARTIALS = "_partials";

export interface TreeOptions {
  /** The absolute path of a folder or a file. */
  readonly template: string;
  readonly data: unknown;
  /** Variables that hold inside every block. */
  readonly everywhere: object;
  readonly helpers?: Readonly<Record<string, OwnHelper>>;
  /** Tested against each entry's path in the template, before it is rendered. */
  readonly exclude?: readonly RegExp[];
}

export interface Output {
  /** From the destination, with forward slashes. */
  readonly path: string;
  /** The template's file. */
  readonly from: string;
  /** A file's content, or where a link leads. */
  readonly bytes: Buffer;
  readonly kind: "text" | "binary" | "link";
  readonly isExecutable: boolean;
  /** Absent if the file holds no tag, and was copied. */
  readonly source?: Source;
}

/** `renderer` lends the partials of every layer. */
export async function renderTree(options: TreeOptions, renderer: Renderer): Promise<Output[]> {
  const { template, exclude = [] } = options;
  const isFolder = statSync(template).isDirectory();
  const namer = new Namer();
  const helpers = { ...(isFolder && helpersIn(template)), ...options.helpers, push: namer.push };
  const engine = await renderer
    .engineWith(helpers, isFolder ? partialsIn(join(template, OWN_PARTIALS)) : new Map())
    .loadCompiler();

  const isExcluded = (path: string): boolean =>
    path === HELPERS_FILE ||
    path === OWN_PARTIALS ||
    exclude.some((pattern) => path.search(pattern) >= 0);
  const entries = readTree(template, isExcluded);

  const walk = (entry: Entry, folder: string, scope: Scope): Output[] =>
    namer.namesOf(entry, scope, engine, options.everywhere).flatMap((naming) => {
      const path = checkedPath(folder, naming.name, entry);
      if (entry.kind === "folder")
        return entry.entries.flatMap((inner) => walk(inner, `${path}/`, naming));
      return outputOf(entry, path, naming, engine, options);
    });
  return distinct(
    entries.flatMap((entry) => walk(entry, "", { context: options.data, outer: {} })),
  );
}

function partialsIn(folder: string): Map<string, () => Source> {
  return new Map(
    visibleFiles(folder).map((name) => {
      const file = join(folder, name);
      let source: Source | undefined;
      return [withoutExtension(name), () => (source ??= { file, text: readTemplate(file) })];
    }),
  );
}

function outputOf(
  entry: Entry & { kind: "file" | "link" },
  path: string,
  scope: Scope,
  engine: Engine,
  { everywhere }: TreeOptions,
): Output {
  const from = entry.absolute;
  const render = (source: Source): string =>
    engine.render(source, scope.context, { path, everywhere, outer: scope.outer });
  if (entry.kind === "link") {
    const target = render({ file: `The link ${from}`, text: withoutExtension(entry.target) });
    checkedPath(
      "",
      posix.isAbsolute(target) ? target : posix.join(posix.dirname(path), target, "_"),
      entry,
    );
    return { path, from, kind: "link", bytes: Buffer.from(target), isExecutable: false };
  }
  const { bytes, isExecutable } = entry;
  const text = textIn(entry);
  if (text === undefined) return { path, from, kind: "binary", bytes, isExecutable };
  if (!text.includes("{{") && !from.endsWith(EXTENSION))
    return { path, from, kind: "text", bytes, isExecutable };
  const source = { file: from, text: withLf(text) };
  return { path, from, kind: "text", bytes: Buffer.from(render(source)), isExecutable, source };
}

/** Undefined for a binary file. One that is named as a template, or is text with a tag, must be readable. */
function textIn({ bytes, absolute }: Entry & { kind: "file" }): string | undefined {
  try {
    return decodeText(bytes, absolute).text;
  } catch (error) {
    const hasTag = !bytes.includes(0) && /\{\{[ -~]{1,200}\}\}/.test(bytes.toString("latin1"));
    if (hasTag || absolute.endsWith(EXTENSION)) throw error;
    return undefined;
  }
}

function checkedPath(folder: string, name: string, { absolute }: Entry): string {
  const segments = name.split(/[\\/]/).filter((segment) => segment !== "" && segment !== ".");
  if (win32.isAbsolute(name) || segments.includes("..") || /\p{Cc}/u.test(name)) {
    throw new GenError(
      "outside-destination",
      `${absolute} renders to ${JSON.stringify(name)}, which is not a plain path inside the destination`,
      'Correct the data or the name. A path cannot be absolute, or hold ".." or a control character.',
    );
  }
  return posix.join(folder, ...segments);
}

/** Paths that differ only in letter case are one file on macOS and Windows. */
function distinct(outputs: Output[]): Output[] {
  const byPath = new Map<string, Output>();
  const clash = (one: Output, other: Output): GenError =>
    new GenError(
      "duplicate-path",
      `${one.from} and ${other.from} both need the path ${one.path}`,
      "Give them different names, or look for a repeat in the data.",
    );
  for (const output of outputs) {
    const earlier = byPath.get(output.path.toLowerCase());
    if (earlier) throw clash(earlier, output);
    byPath.set(output.path.toLowerCase(), output);
  }
  for (const [path, output] of byPath) {
    for (let folder = posix.dirname(path); folder !== "."; folder = posix.dirname(folder)) {
      const file = byPath.get(folder);
      if (file) throw clash(file, output);
    }
  }
  return outputs;
}
