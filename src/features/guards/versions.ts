// The app's code before a plan and after it, for the reader of routes.

import { posix } from "node:path";
import { mountsIn, type Mount } from "../../analysis/guards/mounts.js";
import { survey, type Survey } from "../../analysis/guards/survey.js";
import { createResolver, type Resolver, type Target } from "../../analysis/imports/resolver.js";
import { valueNames, type Parser } from "../../analysis/imports/syntax.js";
import { rulesIn } from "../../analysis/routes/policies.js";
import { parseText, type SourceFile } from "../../analysis/routes/source-file.js";
import { withoutExtension } from "../../analysis/sources.js";
import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { ROUTER_PATH } from "../../model/layout.js";
import { searchableText, withLf } from "../../model/text/text.js";
import { readBase } from "../../engine/base.js";

/** Texts by their path. Undefined is for a file that is gone. */
export type Texts = ReadonlyMap<string, string | undefined>;

export async function openVersions(root: string): Promise<Versions> {
  return new Versions(await createResolver(root), await import("oxc-parser"));
}

/** Parses each text once, however many versions of the app have it. */
export class Versions {
  /** The files that do not parse. Each is read as if it were empty. */
  readonly unreadable = new Set<string>();
  private readonly parsed = new Map<string, SourceFile[]>();
  private readonly stored = new Map<string, string | undefined>();

  constructor(
    private readonly resolver: Resolver,
    private readonly parser: Parser,
  ) {}

  /** The app with some files changed, and with some rendered anew. */
  survey(changed: Texts = new Map(), rendered: Texts = new Map()): Survey {
    const gens = (path: string): string | undefined => rendered.get(path) ?? this.base(path);
    return survey(this.parser, {
      rendered: gens,
      mounted: new Set(this.mounts(gens(ROUTER_PATH) ?? "").keys()),
      resolve: (from, specifier) =>
        planned(changed, from, specifier) ?? this.resolver.resolve(from, specifier),
      parse: (path) =>
        this.parse(path, (changed.has(path) ? changed.get(path) : this.onDisk(path)) ?? ""),
    });
  }

  mounts(router: string, names?: ReadonlySet<string>): Map<string, Mount> {
    return mountsIn(this.parser, this.parse(ROUTER_PATH, router), names);
  }

  namesIn(router: string): Set<string> {
    return valueNames(this.parser, this.parse(ROUTER_PATH, router).program);
  }

  /** Who may do an action by the policy in a file. Undefined if the file is gone. */
  rulesIn(path: string, name: string, action: string): string | undefined {
    const text = this.onDisk(path);
    return text && rulesIn(this.parser, this.parse(path, text), name, action);
  }

  /** With LF. */
  onDisk(path: string): string | undefined {
    return this.once(path, () => {
      const bytes = readBytes(this.resolver.root, path);
      return bytes && withLf(searchableText(bytes));
    });
  }

  base(path: string): string | undefined {
    return this.once(`base of ${path}`, () => readBase(this.resolver.root, path).base?.text);
  }

  private once(key: string, read: () => string | undefined): string | undefined {
    if (!this.stored.has(key)) this.stored.set(key, read());
    return this.stored.get(key);
  }

  private parse(path: string, text: string): SourceFile {
    const known = this.parsed.get(path) ?? [];
    let file = known.find((one) => one.text === text);
    try {
      file ??= parseText(this.parser, path, text);
    } catch (error) {
      if (!(error instanceof GenError)) throw error;
      this.unreadable.add(path);
      return this.parse(path, "");
    }
    if (!known.includes(file)) this.parsed.set(path, [...known, file]);
    return file;
  }
}

/** The resolver looks at the disk, where a new file is not yet. */
function planned(changed: Texts, from: string, specifier: string): Target | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const stem = withoutExtension(posix.join(posix.dirname(from), specifier));
  const path = [`${stem}.ts`, `${stem}.tsx`].find((one) => changed.get(one) !== undefined);
  return path === undefined ? undefined : { kind: "file", path };
}
