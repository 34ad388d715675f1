// From the options of `gen new` to the app's first model.

import { basename, dirname, resolve } from "node:path";
import { readBytes } from "../disk/read.js";
import { authorOf } from "../engine/stored-settings.js";
import { AUTH_KINDS } from "../model/accounts.js";
import { isEqual } from "../model/equal.js";
import { GenError, UsageError } from "../model/errors.js";
import { DEPLOYMENTS, MIDDLEWARE, PRESETS, PROTOCOLS, type Features } from "../model/features.js";
import { withFieldNumbers } from "../model/field-numbers.js";
import { readChoices, type Data } from "../model/file/data-values.js";
import { fromData } from "../model/file/model-data.js";
import { newModelText, readModelFile, withHeader, type Presets } from "../model/file/model-file.js";
import { FORMAT_VERSION, type AppOption, type Model, type PackageManager } from "../model/model.js";
import { checkAppName, checkModule } from "../model/names/app-name.js";
import { decodeText, withLf } from "../model/text/text.js";
import type { Context } from "./context.js";

export type Preset = keyof typeof PRESETS;

// Object.keys forgets the type of the keys.
export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

/** An option that is left out is taken from the model file, or else has its usual value. */
export interface NewOptions {
  /** The app's folder; with `inPlace`, only its name. */
  readonly name?: string;
  readonly inPlace?: boolean;
  /** A model file to start from. */
  readonly from?: string;
  readonly type?: AppOption<"type">;
  readonly db?: AppOption<"db">;
  readonly render?: AppOption<"render">;
  readonly adapterStyle?: AppOption<"adapterStyle">;
  readonly coreLogic?: AppOption<"coreLogic">;
  /** Kinds of sign-in, as a list or with commas between. `true` is `session`. */
  readonly auth?: boolean | string | readonly string[];
  /** These two as a list, or with commas between. */
  readonly protocols?: string | readonly string[];
  readonly middleware?: string | readonly string[];
  readonly cache?: Features["cache"];
  readonly observability?: boolean;
  readonly docker?: boolean;
  readonly ci?: boolean;
  readonly k8s?: boolean;
  readonly preset?: Preset;
  readonly module?: string;
  readonly pm?: PackageManager;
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
  const { from, type, db, render, adapterStyle, coreLogic, module, pm: packageManager } = options;
  const folder = options.name ?? (options.inPlace ? "." : undefined);
  if (!folder && from === undefined) {
    const hint = "Run `gen new NAME`, or `gen new .` to use this folder.";
    throw new UsageError("missing-name", "The app needs a name", hint);
  }
  const name = folder && checkAppName(basename(resolve(cwd, folder)));
  const [presetName] = readChoices([options.preset ?? ""], PRESET_NAMES, "a preset");
  const preset = presetName ? PRESETS[presetName] : {};
  const given = {
    name,
    module: module === undefined ? undefined : checkModule(module),
    type,
    db,
    render,
    adapterStyle,
    coreLogic,
    packageManager,
    workspace,
    auth: kindsOf(options.auth),
    protocols:
      options.protocols &&
      readChoices([options.protocols].flat(), [...PROTOCOLS, "rest"], "a protocol"),
    middleware:
      options.middleware &&
      readChoices([options.middleware].flat(), [...MIDDLEWARE, "none"], "a kind of middleware"),
    cache: options.cache,
    observability: options.observability,
  };
  const overrides: Data = Object.fromEntries(
    [...Object.entries(preset), ...Object.entries(given)].flatMap(([key, value]) =>
      value || value === false ? [[key, value]] : [],
    ),
  );
  // A service takes no render, and only a flag is worth refusing for that.
  if (type === "service" && !render) Reflect.deleteProperty(overrides, "render");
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
    const model = fromData({ ...defaults, ...entries });
    return { model, text: newModelText(model) };
  };
  const start = startWith(overrides);
  const deploy = deploymentsOf(options, start.model.deploy);
  if (isEqual(deploy, start.model.deploy)) return start;
  return startWith({ ...overrides, deploy: deploy.length > 0 ? deploy : "none" });
}

/** What the flags make of those that the file, the preset or every app has. */
function deploymentsOf({ docker, ci, k8s }: NewOptions, usual: Features["deploy"]): string[] {
  const wanted = {
    docker: docker ?? (k8s || usual.includes("docker")),
    ci: ci ?? usual.includes("ci"),
    k8s: k8s ?? (docker !== false && usual.includes("k8s")),
  };
  return DEPLOYMENTS.filter((kind) => wanted[kind]);
}

function kindsOf(auth: NewOptions["auth"]): string[] | undefined {
  if (auth === undefined) return undefined;
  if (typeof auth === "boolean") return auth ? ["session"] : [];
  return readChoices([auth].flat(), AUTH_KINDS, "a kind of sign-in");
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
  const { model: given, textWith } = readModelFile(source, path, presets, () => false);
  const model = withFieldNumbers(given, given);
  return {
    model,
    text: source.trimStart().startsWith("{") ? newModelText(model) : withHeader(textWith(model)),
  };
}
