// The names that depend on where gen runs. Each is read only if a completion asks for it.

import { templateNames } from "../../commands/templates.js";
import { readBytes } from "../../disk/read.js";
import { APPLIED_PATH, parseApplied } from "../../engine/applied.js";
import { homeOf } from "../../engine/context.js";
import { migrationIds, nameIn } from "../../engine/migrations/records.js";
import { rootAround } from "../../engine/project.js";
import { ownGeneratorNames } from "../../features/generator/lookup.js";
import { themeFolders, themeNames } from "../../output/theme/load.js";
import { allOverrides, type Surroundings } from "../../templates/lookup.js";
import type { Place } from "./candidates.js";

/** What is broken has no candidates. The command says what is wrong with it, once it is run. */
export function orNone<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export class ProjectNames {
  readonly #surroundings: Surroundings;
  /**
   * The model as last applied, in the shape of `.gen.yaml`. Generators accept no other, and it has
   * the old names that `gen apply` asks about. It is JSON and needs no checks, so it is quick to read.
   */
  #model: unknown;

  constructor({ cwd, env, executable }: Place) {
    const root = rootAround(cwd);
    this.#surroundings = { executable, root, home: homeOf(env, cwd) };
    this.#model = root && orNone(() => parseApplied(readBytes(root, APPLIED_PATH))[0]?.model);
  }

  /** Falls back on `.gen.yaml`, in a project that has lost its record. */
  async completeModel(): Promise<void> {
    const { root } = this.#surroundings;
    if (!root || this.#model) return;
    const { modelData } = await import("./from-yaml.js");
    this.#model = orNone(() => modelData(root));
  }

  /** The keys of a mapping in the model, or the items of a list. A name in the path may be in any spelling. */
  at(...path: readonly (string | undefined)[]): string[] {
    const spelling = (name = ""): string => name.toLowerCase().replaceAll(/[\s_-]/g, "");
    const found = path.reduce<unknown>(
      (data, name) =>
        Object.entries(Object(data)).find(([key]) => spelling(key) === spelling(name))?.[1],
      this.#model,
    );
    if (typeof found === "string") return [found];
    return Array.isArray(found) ? found.map(String) : Object.keys(Object(found));
  }

  templates(): string[] {
    return templateNames(orNone(() => allOverrides(this.#surroundings)) ?? []);
  }

  overrides(): string[] {
    return allOverrides(this.#surroundings).map(({ name }) => name);
  }

  /** `destroy` also takes a generator that is gone, but has made files. */
  generatorsUnder(verb: string): string[] {
    const own = orNone(() => ownGeneratorNames(this.#surroundings)) ?? [];
    return verb === "destroy" ? [...new Set([...own, ...this.at("generated")])] : own;
  }

  migrations(): string[] {
    const { root } = this.#surroundings;
    return root ? migrationIds(root).map(nameIn) : [];
  }

  themes(): string[] {
    return themeNames(themeFolders(this.#surroundings));
  }
}
