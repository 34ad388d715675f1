// The app as TypeScript's checker sees it, with a plan's texts in place of those on disk.

import { existsSync, realpathSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { ts } from "ts-morph";

/** By path from the app's root. Undefined for a file that is deleted. */
export type Texts = ReadonlyMap<string, string | undefined>;

export interface Program {
  readonly checker: ts.TypeChecker;
  fileAt(path: string): ts.SourceFile | undefined;
  /** From the app's root. Undefined for a file of a package. */
  pathOf(node: ts.Node): string | undefined;
  errorsIn(file: ts.SourceFile): ts.Diagnostic[];
}

/** For an app without a `tsconfig.json`, and for what its own leaves out, such as a script in JavaScript. */
const USUAL: ts.CompilerOptions = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  jsx: ts.JsxEmit.ReactJSX,
};
const ALWAYS: ts.CompilerOptions = {
  allowJs: true,
  skipLibCheck: true,
  noEmit: true,
  composite: false,
  incremental: false,
};

/** Each file is parsed once, however many programs have it. */
export class Compiler {
  /** The folder of `lib.es5.d.ts` in the app's own TypeScript. Undefined while that is not installed. */
  readonly libraries: string | undefined;
  readonly #root: string;
  readonly #options: ts.CompilerOptions;
  readonly #parsed: Map<string, ts.SourceFile>;
  #last: { readonly texts: Texts; readonly program: ts.Program } | undefined;

  /** It shares the files that `other` has parsed, but not where their imports lead. */
  constructor(root: string, other?: Compiler) {
    this.#parsed = other ? other.#parsed : new Map();
    this.#root = realpathSync.native(root).replaceAll("\\", "/");
    this.libraries = librariesOf(this.#root);
    const { config } = ts.readConfigFile(`${this.#root}/tsconfig.json`, ts.sys.readFile);
    const host = { ...ts.sys, readDirectory: (): string[] => [] };
    const { options } = ts.parseJsonConfigFileContent(
      config ?? {},
      host,
      this.#root,
      undefined,
      `${this.#root}/tsconfig.json`,
    );
    this.#options = Object.assign(
      options,
      config?.compilerOptions || config?.extends ? {} : USUAL,
      ALWAYS,
    );
  }

  /** It has `roots`, which are the same in each call, and what they import. */
  programOf(texts: Texts, roots: readonly string[]): Program {
    const whole = (path: string): string => `${this.#root}/${path}`;
    const host = this.#hostFor(
      new Map(Array.from(texts, ([path, text]) => [whole(path), text && withoutYourSides(text)])),
    );
    const last = this.#last;
    const isSame =
      last?.texts.size === texts.size &&
      [...texts].every(([path, text]) => last.texts.get(path) === text);
    const program = isSame
      ? last.program
      : ts.createProgram(roots.map(whole), this.#options, host, last?.program);
    this.#last = { texts, program };
    return {
      checker: program.getTypeChecker(),
      fileAt: (path) => program.getSourceFile(whole(path)),
      pathOf: (node) => {
        const path = posix.relative(this.#root, node.getSourceFile().fileName);
        return /^\.\.|(^|\/)node_modules\//.test(path) ? undefined : path;
      },
      errorsIn: (file) =>
        [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].filter(
          ({ category }) => category === ts.DiagnosticCategory.Error,
        ),
    };
  }

  #hostFor(texts: Texts): ts.CompilerHost {
    const readFile = (name: string): string | undefined =>
      texts.has(name) ? texts.get(name) : ts.sys.readFile(name);
    const folders = new Set([...texts.keys()].map((name) => posix.dirname(name)));
    const libraries = this.libraries ?? this.#root;
    return {
      readFile,
      fileExists: (name) =>
        texts.has(name) ? texts.get(name) !== undefined : ts.sys.fileExists(name),
      directoryExists: (name) => folders.has(name) || ts.sys.directoryExists(name),
      getSourceFile: (name, options) => {
        const onDisk = texts.has(name) ? undefined : this.#parsed.get(name);
        const text = onDisk?.text ?? readFile(name);
        if (text === undefined) return undefined;
        const key = texts.has(name) ? `${name}\0${text}` : name;
        const file =
          this.#parsed.get(key) ??
          ts.createSourceFile(name, text, options, !name.endsWith(".d.ts"));
        this.#parsed.set(key, file);
        return file;
      },
      getDefaultLibLocation: () => libraries,
      getDefaultLibFileName: (options) => `${libraries}/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => this.#root,
      getDirectories: ts.sys.getDirectories,
      realpath: ts.sys.realpath,
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => {},
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    };
  }
}

/** From version 7 on, they are beside the native compiler. */
function librariesOf(root: string): string | undefined {
  const compiler = packageFrom(root, "typescript");
  const native =
    compiler && packageFrom(compiler, `@typescript/typescript-${process.platform}-${process.arch}`);
  return [compiler, native]
    .flatMap((folder) => (folder ? join(folder, "lib").replaceAll("\\", "/") : []))
    .find((folder) => existsSync(join(folder, "lib.es5.d.ts")));
}

function packageFrom(folder: string, name: string): string | undefined {
  const path = join(folder, "node_modules", name);
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(folder) === folder ? undefined : packageFrom(dirname(folder), name);
}

/** Every node of a file that passes a test, outermost first. */
export function nodesIn<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

/** With gen's side of each conflict, and every character in its place. */
export function withoutYourSides(text: string): string {
  return text.replaceAll(/^<{7} yours\r?\n[^]*?^={7}|^>{7} gen/gm, (part) =>
    part.replaceAll(/[^\r\n]/g, " "),
  );
}
