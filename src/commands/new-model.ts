// From the options of `gen new` to the app's first model.

import { basename, dirname, resolve } from "node:path";
import { readBytes } from "../disk/read.js";
import type { Context } from "../engine/context.js";
import type { Choices } from "../engine/feature.js";
import { settled } from "../engine/plan/next-model.js";
import { authorOf } from "../engine/stored-settings.js";
import { PRESET_NAMES, PRESETS, type Preset } from "../features/app/presets.js";
import { FEATURES, NEW_OPTIONS, type OptionValues } from "../features/index.js";
import { GenError, UsageError } from "../model/errors.js";
import { readChoices, type Data } from "../model/file/data-values.js";
import { fromData } from "../model/file/model-data.js";
import { newModelText, readModelFile, withHeader, type Presets } from "../model/file/model-file.js";
import { FORMAT_VERSION, type Feature, type Model } from "../model/model.js";
import { checkAppName, checkModule } from "../model/names/app-name.js";
import { decodeText, withLf } from "../model/text/text.js";

/** An option that is left out is taken from the model file, or else has its usual value. */
export interface NewOptions extends OptionValues {
  /** The app's folder; with `inPlace`, only its name. */
  readonly name?: string;
  readonly inPlace?: boolean;
  /** A model file to start from. */
  readonly from?: string;
  readonly preset?: Preset;
  readonly module?: string;
  readonly git?: boolean;
}

export interface Start {
  readonly model: Model;
  /** The text of `.gen.yaml`. */
  readonly text: string;
}

/** `workspace` is the app's folder in one that it joins. */
export function startOf(options: NewOptions, context: Context, workspace?: string): Start {
  const { cwd } = context;
  const { from, module } = options;
  const folder = options.name ?? (options.inPlace ? "." : undefined);
  if (!folder && from === undefined) {
    const hint = "Run `gen new NAME`, or `gen new .` to use this folder.";
    throw new UsageError("missing-name", "The app needs a name", hint);
  }
  const name = folder && checkAppName(basename(resolve(cwd, folder)));
  const [presetName] = readChoices([options.preset ?? ""], PRESET_NAMES, "a preset");
  const preset = presetName ? PRESETS[presetName] : {};
  const given = { name, module: module === undefined ? undefined : checkModule(module), workspace };
  const overrides: Data = Object.fromEntries(
    [...Object.entries(preset), ...Object.entries(given), ...entriesOf(options)].flatMap(
      ([key, value]) => (value || value === false ? [[key, value]] : []),
    ),
  );
  // A preset's choice that does not apply is dropped. Only a flag is worth refusing for that.
  for (const { name: own, kind, unless: [lead = "", when] = [] } of NEW_OPTIONS)
    if (kind === "choice" && lead && Reflect.get(options, lead) === when && !options[own])
      Reflect.deleteProperty(overrides, own);
  const author = authorOf(context)?.value;
  const defaults = {
    version: FORMAT_VERSION,
    year: new Date().getFullYear(),
    ...(author && { author }),
  };
  const startWith = (entries: Data): Start => {
    // An empty list takes the key out: the file's is the place of another app.
    if (from !== undefined)
      return startFrom(from, { defaults, overrides: { workspace: [], ...entries } }, cwd);
    const model = fromData({ ...defaults, ...entries }, FEATURES);
    return { model, text: newModelText(model) };
  };
  const start = startWith(overrides);
  const later = start.model.features.flatMap(
    (feature) => feature.start?.({ ...options }, start.model) ?? [],
  );
  return later.length > 0 ? startWith(Object.assign({}, overrides, ...later)) : start;
}

/** The options that are sections of the model as they stand. A feature's `start` reads its others. */
function entriesOf(options: NewOptions): [string, Data[string] | undefined][] {
  const sections = FEATURES.flatMap((feature: Feature) => Object.keys(feature.sections ?? {}));
  return NEW_OPTIONS.flatMap((option) => {
    const [key, value] = [option.key ?? option.name, options[option.name]];
    if (value === undefined || !sections.includes(key)) return [];
    return [[key, option.kind === "choices" ? choicesIn(option, value) : value]];
  });
}

export function choicesIn(
  { values, what, none, bare }: Choices,
  value: boolean | string | readonly string[],
): string[] {
  if (bare && String(value).toLowerCase() === "true") return [bare.value];
  const neutral = [none, "none", ...(bare ? ["false"] : [])];
  const words = (value === false ? [] : [value].flat()).flatMap((item) =>
    String(item)
      .toLowerCase()
      .split(/[\s,]+/),
  );
  return readChoices(
    words.filter((word) => !neutral.includes(word)),
    Object.keys(values),
    what,
  );
}

/** A YAML file keeps its comments. */
function startFrom(path: string, presets: Presets, cwd: string): Start {
  const file = resolve(cwd, path);
  const bytes = readBytes(dirname(file), basename(file));
  if (!bytes)
    throw new GenError(
      "no-such-file",
      `There is no file ${file}`,
      "Give --from a model file, such as another app's .gen.yaml.",
    );
  const source = withLf(decodeText(bytes, path).text);
  const { model: given, textWith } = readModelFile(source, FEATURES, path, presets, () => false);
  const model = settled(given, given);
  return {
    model,
    text: source.trimStart().startsWith("{") ? newModelText(model) : withHeader(textWith(model)),
  };
}
