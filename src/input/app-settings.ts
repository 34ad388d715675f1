// The options of `gen new` as settings: where each comes from, and which give way to which.

import { choicesIn, type NewOptions } from "../commands/new-model.js";
import type { AppOption } from "../engine/feature.js";
import { storedSetting, variableOf, type Stores } from "../engine/stored-settings.js";
import { PRESET_NAMES, PRESETS, type Preset } from "../features/app/presets.js";
import { DEPLOYMENTS } from "../features/deploy/index.js";
import { NEW_OPTIONS, type OptionName } from "../features/index.js";
import type { SourceKind } from "../model/file/settings.js";
import { kebabCase } from "../model/names/casing.js";
import {
  resolveOptionalSync,
  resolveSync,
  type Answer,
  type Parse,
  type SyncSource,
} from "./chain.js";
import { oneOf, text, yesOrNo } from "./parsers.js";
import { fromConfig, fromDefault, fromEnv, fromFlag } from "./sources.js";

export type SettingName = OptionName | "install" | "git";
type Value = string | boolean | readonly string[];
export type AppAnswers = Readonly<Record<SettingName, Answer<Value>>>;
export type AppFlags = NewOptions & { readonly install?: boolean };

interface Setting {
  readonly parse: Parse<Value>;
  readonly usual: Value;
}

// Object.fromEntries forgets the type of the keys.
export const APP_SETTINGS = Object.fromEntries([
  ...NEW_OPTIONS.map((option) => [option.name, settingOf(option.name, option)]),
  ...["install", "git"].map((name) => [name, { parse: yesOrNo(name), usual: true }]),
]) as Readonly<Record<SettingName, Setting>>;

/** While `lead` has the value `when`, `dependent` does not apply. */
export const EXCLUSIONS = NEW_OPTIONS.flatMap(({ name: dependent, kind, unless }) =>
  NEW_OPTIONS.filter(({ name }) => name === unless?.[0]).map(({ name: lead }) => ({
    lead,
    when: unless?.[1],
    dependent,
    isList: kind === "choices",
  })),
);

/** Where two settings clash, the one whose source comes first here stands. */
const STRENGTH: readonly SourceKind[] = [
  "prompt",
  "flag",
  "preset",
  "env",
  "project",
  "user",
  "default",
];

export function flagOf(name: SettingName): string {
  return `--${kebabCase(name)}`;
}

export function presetOf(flags: AppFlags, stores: Stores): Answer<Preset> | undefined {
  return resolveOptionalSync({
    name: "preset",
    parse: oneOf("preset", PRESET_NAMES),
    from: [fromFlag("--preset", flags.preset), () => storedSetting("preset", stores)],
  });
}

/** One setting. A preset counts as part of the source that names it, after that source's own. */
export function appSetting(
  name: SettingName,
  flags: AppFlags,
  stores: Stores,
  preset?: Answer<Preset>,
): Answer<Value> {
  const { parse, usual } = APP_SETTINGS[name];
  const presetIn =
    (source: SourceKind): SyncSource =>
    () => {
      const value = preset?.source === source ? presetValue(preset.value, name) : undefined;
      if (!preset || value === undefined) return undefined;
      return source === "flag"
        ? { value, source: "preset", origin: `--preset ${preset.value}` }
        : { value, source, origin: `${preset.origin}, preset ${preset.value}` };
    };
  const from = [
    fromFlag(flagOf(name), flags[name]),
    presetIn("flag"),
    fromEnv(variableOf(name), stores.env),
    presetIn("env"),
    ...stores.project.map((config) => fromConfig(config, name)),
    presetIn("project"),
    fromConfig(stores.user, name),
    presetIn("user"),
    fromDefault(usual),
  ];
  return resolveSync({ name, parse, from });
}

/** Every setting, each by itself. `reconciled` makes them fit together. */
export function appAnswers(flags: AppFlags, stores: Stores): AppAnswers {
  const preset = presetOf(flags, stores);
  // Object.keys and Object.fromEntries forget the type of the keys.
  const names = Object.keys(APP_SETTINGS) as SettingName[];
  return Object.fromEntries(
    names.map((name) => [name, appSetting(name, flags, stores, preset)]),
  ) as AppAnswers;
}

/**
 * Of two settings that clash, the weaker gives way. Two flags both stay, for `new` to refuse, and
 * so does a list that `--preset` asks for.
 */
export function reconciled(answers: AppAnswers): AppAnswers {
  return EXCLUSIONS.reduce((all, { lead, when, dependent, isList }) => {
    const [first, second] = [all[lead], all[dependent]];
    if (first.value !== when || !isDemanding(second)) return all;
    const isTyped = second.source === "flag" || (second.source === "preset" && isList);
    if (first.source === "flag" && isTyped) return all;
    const leadYields = STRENGTH.indexOf(second.source) < STRENGTH.indexOf(first.source);
    const [name, winner] = leadYields ? [lead, second] : [dependent, first];
    const origin = `the default, because of ${winner.origin}`;
    return { ...all, [name]: { name, value: APP_SETTINGS[name].usual, source: "default", origin } };
  }, answers);
}

/** Whether a dependent setting asks for something that its lead could rule out. */
export function isDemanding({ value, source }: Answer): boolean {
  return source !== "default" && (Array.isArray(value) ? value.length > 0 : value !== false);
}

export function applies(name: SettingName, answers: AppAnswers): boolean {
  return !EXCLUSIONS.some(
    ({ lead, when, dependent }) => dependent === name && answers[lead].value === when,
  );
}

/** The answers as the options of `newApp`. */
export function optionsOf(answers: AppAnswers): AppFlags {
  const isMoot = (name: string): boolean =>
    EXCLUSIONS.some(
      ({ dependent }) =>
        dependent === name &&
        !applies(dependent, answers) &&
        answers[dependent].source === "default",
    );
  return Object.fromEntries(
    Object.values(answers).map(({ name, value }) => [
      name,
      typeof value === "string" && isMoot(name) ? undefined : value,
    ]),
  );
}

function presetValue(preset: Preset, name: SettingName): unknown {
  const { deploy, [name]: value } = PRESETS[preset];
  const isDeployment = DEPLOYMENTS.some((kind) => kind === name);
  return isDeployment && deploy ? [deploy].flat().includes(name) : value;
}

function settingOf(name: string, option: AppOption): Setting {
  if (option.kind === "switch") return { parse: yesOrNo(name), usual: option.usual };
  const values = Object.keys(option.values);
  if (option.kind === "choice") return { parse: oneOf(name, values), usual: values[0] ?? "" };
  const parse = (value: unknown): string[] =>
    choicesIn(option, typeof value === "boolean" ? value : [value].flat().map(text(option.what)));
  return { parse, usual: [] };
}
