import { existsSync, readdirSync, realpathSync, statSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { assertNoConflictMarkers } from "../merge/refusals.js";
import { reading, readText } from "../disk/read-file.js";

export type LayerName = "binary-local" | "project" | "user";

export interface Layer {
  readonly source: LayerName;
  readonly folder: string;
}

/** A file that takes the place of a built-in template. */
export interface Override extends Layer {
  readonly name: string;
  readonly path: string;
  /** Its text, where a plan is about to change it. */
  readonly text?: string;
}

export type Overrides = ReadonlyMap<string, Override>;

/** The places that can hold overrides. */
export interface Surroundings {
  /** The `gen` executable, as invoked. */
  readonly executable?: string;
  /** The root of the project. */
  readonly root?: string;
  /** `~/.gen`, or `GEN_HOME`. */
  readonly home: string;
}

export const EXTENSION = ".hbs";
/** The start of the name of each template that gen prints with. */
export const OUTPUT = "output/";
/** An output template can also be plain text with `{name}` in it. */
export const PLAIN_EXTENSION = ".txt";
export const PROJECT_TEMPLATES = ".gen/templates";

/** The folder of each layer, the strongest first. */
export function layersOf({ executable, root, home }: Surroundings): Layer[] {
  const layers: [LayerName, string | undefined][] = [
    ["binary-local", executable && besideExecutable(executable)],
    ["project", root && join(root, PROJECT_TEMPLATES)],
    ["user", join(home, "templates")],
  ];
  return layers.flatMap(([source, folder]) => (folder ? [{ source, folder }] : []));
}

/** The overrides of every layer, the strongest layer's first. */
export function allOverrides(surroundings: Surroundings): Override[] {
  return layersOf(surroundings).flatMap((layer) => overridesIn(layer, ""));
}

/** The override that wins for each template of an app. A name that is absent is embedded. */
export function findOverrides(surroundings: Surroundings): Overrides {
  return winners(allOverrides(surroundings).filter(({ name }) => !name.startsWith(OUTPUT)));
}

/** The same for the output templates, without reading the other folders. */
export function outputOverrides(surroundings: Surroundings): Overrides {
  return winners(layersOf(surroundings).flatMap((layer) => overridesIn(layer, OUTPUT)));
}

/** Within a layer, Handlebars wins over plain text. */
function overridesIn(layer: Layer, prefix: string): Override[] {
  const files = visibleFiles(join(layer.folder, prefix)).map((file) => prefix + file);
  return [...files.filter((file) => file.endsWith(EXTENSION)), ...files.filter(isPlainOutput)].map(
    (file) => ({
      ...layer,
      name: file.slice(0, file.lastIndexOf(".")),
      path: join(layer.folder, file),
    }),
  );
}

export function isPlainOutput(file: string): boolean {
  return file.startsWith(OUTPUT) && file.endsWith(PLAIN_EXTENSION);
}

export function winners(overrides: readonly Override[]): Overrides {
  return new Map(overrides.toReversed().map((override) => [override.name, override]));
}

/** A template's text, however it was saved. */
export function readTemplate(path: string): string {
  const text = readText(path);
  assertNoConflictMarkers(path, text);
  return text;
}

/** Where, in a layer's folder, gen keeps the built-in that an override was exported from. */
export function originPath(name: string): string {
  return `.exported/${name}.base`;
}

export function originOf({ folder, name, path: file }: Override): string | undefined {
  const path = join(folder, originPath(name));
  if (file.endsWith(PLAIN_EXTENSION) || !existsSync(path)) return undefined;
  return readText(path);
}

/** The files below a folder, with forward slashes. Hidden ones are gen's, git's or an editor's. */
export function visibleFiles(folder: string, seen = new Set<string>()): string[] {
  if (!statOf(folder)?.isDirectory()) return [];
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  return reading(folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => {
      const stats = statOf(join(folder, name));
      if (!stats?.isDirectory()) return stats ? name : [];
      return visibleFiles(join(folder, name), new Set([...seen, real])).map(
        (file) => `${name}/${file}`,
      );
    });
}

function statOf(path: string): Stats | undefined {
  return reading(path, () => statSync(path, { throwIfNoEntry: false }));
}

function besideExecutable(executable: string): string {
  const invoked = join(dirname(executable), "templates");
  if (existsSync(invoked) || !existsSync(executable)) return invoked;
  return join(dirname(realpathSync(executable)), "templates");
}
