// The project as a merge sees it. Nothing is read, and no resolver is loaded, until a merge asks.

import { posix } from "node:path";
import type { Resolver } from "../../analysis/imports/resolver.js";
import { sourcesAfter, withoutExtension } from "../../analysis/sources.js";
import { readBytes } from "../../disk/read.js";
import type { Module, Project } from "../../merge/types.js";
import { decodeText, searchableText, withLf } from "../../model/text/text.js";
import { readBase } from "../base.js";
import type { Yours } from "./reconcile.js";

const TYPESCRIPT = /(?<!\.d)\.tsx?$/;
const SPECIFIER = /\bfrom\s*["']([^"'\n]+)["']/g;

export class ProjectFiles implements Project {
  /** Each file is read once, so that an edit which is saved meanwhile is noticed at the commit. */
  private readonly bytes = new Map<string, Buffer | undefined>();
  private readonly staged = new Map<string, string>();
  private resolver: Resolver | undefined;
  private all: Map<string, string> | undefined;

  constructor(
    private readonly root: string,
    /** The files that gen has written, though a base may be lost. */
    private readonly known: ReadonlySet<string>,
    /** Where the user has put generated files, by gen's paths for them. */
    private readonly moved: ReadonlyMap<string, string> = new Map(),
  ) {}

  async open(from: string, specifier: string): Promise<Module | undefined> {
    const { createResolver } = await import("../../analysis/imports/resolver.js");
    this.resolver ??= await createResolver(this.root);
    const target = this.resolver.resolve(from, specifier);
    return target.kind === "file" ? this.module(target.path) : undefined;
  }

  declaring(name: string): Module[] {
    const declaration = new RegExp(`^export (?:\\w+ )+${name.replaceAll("$", "\\$")}\\b`, "m");
    return [...this.sources()]
      .flatMap(([path, text]) => (declaration.test(text) && this.module(path)) || [])
      .filter(({ base }) => base === undefined);
  }

  async importing(paths: readonly string[]): Promise<Module[]> {
    const reached = new Set(paths);
    const generated = new Map<string, Module>();
    for (const path of reached) {
      for (const module of await this.importersOf(path)) {
        if (module.base === undefined) reached.add(module.path);
        else generated.set(module.path, module);
      }
    }
    return [...generated.values()];
  }

  /** The files that import one, each with the specifiers by which it does. */
  async importersOf(path: string): Promise<(Module & { specifiers: string[] })[]> {
    const name = posix.basename(withoutExtension(path).replace(/\/index$/, ""));
    const importers = [];
    for (const [importer, text] of this.sources()) {
      const specifiers: string[] = [];
      for (const [, specifier = ""] of text.matchAll(SPECIFIER)) {
        const mayBeIt = /\bindex\b/.test(specifier) || specifier.includes(name);
        if (mayBeIt && (await this.open(importer, specifier))?.path === path)
          specifiers.push(specifier);
      }
      const module = specifiers.length > 0 && this.module(importer);
      if (module) importers.push({ ...module, specifiers });
    }
    return importers;
  }

  /** Has later merges start from this text of a module. */
  stage(path: string, text: string): void {
    this.staged.set(path, text);
  }

  onDisk(path: string): Yours {
    const bytes = this.read(path) ?? Buffer.alloc(0);
    return { ...decodeText(bytes, path), bytes };
  }

  private module(path: string): Module | undefined {
    const bytes = TYPESCRIPT.test(path) && !path.startsWith("../") && this.read(path);
    if (!bytes) return undefined;
    const text = this.staged.get(path) ?? withLf(searchableText(bytes));
    const [gens = path] = [...this.moved].find(([, actual]) => actual === path) ?? [];
    const stored = readBase(this.root, gens);
    const isGens = stored.bytes !== undefined || this.known.has(gens);
    return { path, text, base: isGens ? (stored.base?.text ?? "") : undefined };
  }

  private read(path: string): Buffer | undefined {
    if (!this.bytes.has(path)) this.bytes.set(path, readBytes(this.root, path));
    return this.bytes.get(path);
  }

  private sources(): Map<string, string> {
    return (this.all ??= sourcesAfter(this.root, []));
  }
}
