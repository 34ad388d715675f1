// Finds what an import stands for, as TypeScript does. It never looks into node_modules, so that
// its answers are the same before and after an install.

import { existsSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import type { NapiResolveOptions, ResolverFactory, TsconfigCompilerOptions } from "oxc-resolver";
import { GenError, messageOf } from "../../model/errors.js";
import { LAYOUT } from "../../model/layout.js";
import { declares, MANIFEST_PATH, packageOf, readManifest, type Manifest } from "./manifest.js";

export type Target =
  /** The path is posix, and relative to the root. */
  | { readonly kind: "file"; readonly path: string }
  /** The name starts with `node:`. */
  | { readonly kind: "builtin"; readonly name: string }
  /** The name keeps any path inside the package. */
  | { readonly kind: "package"; readonly name: string; readonly isDeclared: boolean }
  | { readonly kind: "missing" };

/** Why a file cannot be used. */
export interface Problem {
  readonly path: string;
  readonly line: number;
  readonly message: string;
  readonly remedy: string;
}

const TSCONFIG = "tsconfig.json";
const MISSING: Target = { kind: "missing" };
const PACKAGE_NAME = /^(@[\w.~-]+\/)?\w[\w.~-]*(\/|$)/;
/** The modules of Node that older versions of it do not know. */
const NEWER_BUILTINS = ["node:sqlite", "node:sea", "node:quic"];

const OPTIONS: NapiResolveOptions = {
  builtinModules: true,
  modules: [],
  nodePath: false,
  extensions: [".ts", ".tsx", ".d.ts", ".js", ".jsx", ".json"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx", ".d.ts"],
    ".jsx": [".tsx", ".ts", ".jsx", ".d.ts"],
    ".mjs": [".mts", ".mjs", ".d.mts"],
    ".cjs": [".cts", ".cjs", ".d.cts"],
  },
};

export async function createResolver(root: string): Promise<Resolver> {
  const { ResolverFactory } = await import("oxc-resolver");
  return new Resolver(realpathSync.native(root), (options) => new ResolverFactory(options));
}

export class Resolver {
  /** What is wrong with tsconfig.json or package.json. With any, no answer can be trusted. */
  readonly problems: Problem[] = [];
  /** Whether the compiler keeps every import that is not marked `import type`. */
  readonly keepsImports: boolean;
  readonly #options: TsconfigCompilerOptions;
  readonly #manifests = new Map<string, Manifest | undefined>();
  readonly #targets = new Map<string, Target>();
  readonly #import: ResolverFactory;
  readonly #require: ResolverFactory;

  constructor(
    /** With no link in it. */
    readonly root: string,
    create: (options: NapiResolveOptions) => ResolverFactory,
  ) {
    const configFile = join(root, TSCONFIG);
    const options = existsSync(configFile) && this.#readTsconfig(create, configFile);
    this.#options = options || {};
    this.keepsImports = Boolean(this.#options.verbatimModuleSyntax);
    this.#manifest(root);
    const { outDir = join(root, "dist"), customConditions = [] } = this.#options;
    const under = (condition: string): ResolverFactory =>
      create({
        ...OPTIONS,
        ...(options && { tsconfig: { configFile } }),
        conditionNames: [...customConditions, "types", "node", condition],
        // package.json names the built files, and TypeScript takes each for its source.
        ...(outDir !== root && { alias: { [outDir]: [join(root, LAYOUT.src)] } }),
      });
    [this.#import, this.#require] = [under("import"), under("require")];
  }

  /** `from` is the importing file, from the root. */
  resolve(from: string, specifier: string, isRequire = false): Target {
    const folder = from.slice(0, from.lastIndexOf("/") + 1);
    const key = `${folder}\0${specifier}\0${isRequire}`;
    let target = this.#targets.get(key);
    if (!target) {
      target = this.#find(join(this.root, folder), specifier, isRequire);
      this.#targets.set(key, target);
    }
    return target;
  }

  /** A file's path from the root. */
  pathOf(file: string): string {
    const isInside = file.startsWith(this.root + sep);
    const path = isInside ? file.slice(this.root.length + 1) : relative(this.root, file);
    return path.replaceAll(sep, "/");
  }

  /** Whether tsconfig.json or package.json maps this very specifier, and not a pattern of it. */
  isNamedAlias(specifier: string): boolean {
    const maps = [this.#options.paths, this.#manifest(this.root)?.imports];
    return maps.some((map) => map && Object.hasOwn(map, specifier));
  }

  #find(folder: string, specifier: string, isRequire: boolean): Target {
    const resolver = isRequire ? this.#require : this.#import;
    const { path, builtin, error = "" } = resolver.sync(folder, specifier);
    if (builtin) {
      const name = builtin.resolved;
      return isBuiltin(name) || NEWER_BUILTINS.includes(name) ? { kind: "builtin", name } : MISSING;
    }
    if (path) {
      const query = /\?[^/]*$/.exec(specifier)?.[0] ?? "";
      const file = this.pathOf(path.slice(0, path.length - query.length));
      const installed = /^(?:.*\/)?node_modules\/(.+)/.exec(file)?.[1];
      return installed ? this.#package(folder, installed) : { kind: "file", path: file };
    }
    // An entry of `imports` can name a package, which only the resolver's complaint tells.
    const name = specifier.startsWith("#")
      ? (/^Cannot find module '(.*)'$/.exec(error)?.[1] ?? "")
      : specifier;
    if (!PACKAGE_NAME.test(name)) return MISSING;
    const target = this.#package(folder, name);
    return !target.isDeclared && this.#isAlias(name) ? MISSING : target;
  }

  #isAlias(specifier: string): boolean {
    return Object.keys(this.#options.paths ?? {}).some(
      (pattern) => pattern !== "*" && matches(pattern, specifier),
    );
  }

  /** In a monorepo, a package.json further up can list it. */
  #package(start: string, name: string): Target & { kind: "package" } {
    for (let folder = join(start, "."); ; folder = dirname(folder)) {
      const manifest = this.#manifest(folder);
      const isDeclared = manifest !== undefined && declares(manifest, packageOf(name));
      if (isDeclared || dirname(folder) === folder) return { kind: "package", name, isDeclared };
    }
  }

  #manifest(path: string): Manifest | undefined {
    const folder = dirname(join(path, MANIFEST_PATH));
    if (this.#manifests.has(folder)) return this.#manifests.get(folder);
    let manifest: Manifest | undefined;
    try {
      manifest = readManifest(folder);
    } catch (error) {
      if (!(error instanceof GenError)) throw error;
      const problem = { line: 1, message: error.message, remedy: error.hint };
      const file = this.pathOf(join(folder, MANIFEST_PATH));
      if (!file.startsWith("../")) this.problems.push({ path: file, ...problem });
    }
    this.#manifests.set(folder, manifest);
    return manifest;
  }

  #readTsconfig(
    create: (options: NapiResolveOptions) => ResolverFactory,
    configFile: string,
  ): TsconfigCompilerOptions | undefined {
    try {
      const found = create({ tsconfig: { configFile } }).findTsconfigSync(configFile);
      return found?.tsconfig.compilerOptions ?? {};
    } catch (error) {
      const text = messageOf(error);
      const [, file, reason = text, line = 1] =
        /path: "(.*)", message: "(.*?)(?: at line (\d+) column \d+)?", line/.exec(text) ?? [];
      const path = file ? this.pathOf(file.replaceAll("\\\\", "\\")) : TSCONFIG;
      const message = `${path} cannot be read, so imports cannot be resolved: ${reason}`;
      const remedy = "Correct it, and save it as UTF-8.";
      this.problems.push({ path, line: Number(line), message, remedy });
      return undefined;
    }
  }
}

/** Whether a specifier fits a pattern with at most one `*`, as TypeScript writes them. */
export function matches(pattern: string, specifier: string): boolean {
  const [start = "", end] = pattern.split("*");
  if (end === undefined) return specifier === pattern;
  return specifier.startsWith(start) && specifier.slice(start.length).endsWith(end);
}
