// The options of `gen new` as settings: where each comes from, and which give way to which.

import { PRESET_NAMES, type NewOptions, type Preset } from "../commands/new-model.js";
import { storedSetting, variableOf, type Stores } from "../engine/stored-settings.js";
import { AUTH_KINDS } from "../model/accounts.js";
import { CACHES, DEPLOYMENTS, MIDDLEWARE, PRESETS, PROTOCOLS } from "../model/features.js";
import { readChoices } from "../model/file/data-values.js";
import type { SourceKind } from "../model/file/settings.js";
import { APP_OPTIONS, type AppOption } from "../model/model.js";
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

export interface AppSettings {
  readonly type: AppOption<"type">;
  readonly db: AppOption<"db">;
  readonly render: AppOption<"render">;
  readonly auth: readonly string[];
  readonly protocols: readonly string[];
  readonly middleware: readonly string[];
  readonly cache: (typeof CACHES)[number];
  readonly docker: boolean;
  readonly ci: boolean;
  readonly k8s: boolean;
  readonly observability: boolean;
  readonly adapterStyle: AppOption<"adapterStyle">;
  readonly coreLogic: AppOption<"coreLogic">;
  readonly pm: AppOption<"packageManager">;
  readonly install: boolean;
  readonly git: boolean;
}

export type SettingName = keyof AppSettings;
export type AppAnswers = { readonly [Name in SettingName]: Answer<AppSettings[Name]> };
export type AppFlags = NewOptions & { readonly install?: boolean };

interface Setting<T> {
  readonly parse: Parse<T>;
  readonly usual: T;
}

export const APP_SETTINGS: { readonly [Name in SettingName]: Setting<AppSettings[Name]> } = {
  type: single("type", APP_OPTIONS.type),
  db: single("db", APP_OPTIONS.db),
  render: single("render", APP_OPTIONS.render),
  auth: several("a kind of sign-in", AUTH_KINDS, ["none", "false"], "session"),
  protocols: several("a protocol", PROTOCOLS, ["rest", "none"]),
  middleware: several("a kind of middleware", MIDDLEWARE, ["none"]),
  cache: single("cache", CACHES),
  docker: { parse: yesOrNo("docker"), usual: true },
  ci: { parse: yesOrNo("ci"), usual: true },
  k8s: { parse: yesOrNo("k8s"), usual: false },
  observability: { parse: yesOrNo("observability"), usual: false },
  adapterStyle: single("adapterStyle", APP_OPTIONS.adapterStyle),
  coreLogic: single("coreLogic", APP_OPTIONS.coreLogic),
  pm: single("pm", APP_OPTIONS.packageManager),
  install: { parse: yesOrNo("install"), usual: true },
  git: { parse: yesOrNo("git"), usual: true },
};

/** While `lead` has the value `when`, `dependent` does not apply. */
export const EXCLUSIONS = [
  { lead: "type", when: "service", dependent: "render" },
  { lead: "type", when: "service", dependent: "protocols" },
  { lead: "db", when: "none", dependent: "auth" },
  { lead: "docker", when: false, dependent: "k8s" },
] as const;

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
export function appSetting<Name extends SettingName>(
  name: Name,
  flags: AppFlags,
  stores: Stores,
  preset?: Answer<Preset>,
): Answer<AppSettings[Name]> {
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
  return eachSetting((name) => appSetting(name, flags, stores, preset));
}

/**
 * Of two settings that clash, the weaker gives way. Two flags both stay, for `new` to refuse, and
 * so does a feature that `--preset` asks for.
 */
export function reconciled(answers: AppAnswers): AppAnswers {
  return EXCLUSIONS.reduce((all, { lead, when, dependent }) => {
    const [first, second] = [all[lead], all[dependent]];
    if (first.value !== when || !isDemanding(second)) return all;
    const isFeature = dependent === "auth" || dependent === "protocols";
    const isTyped = second.source === "flag" || (second.source === "preset" && isFeature);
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
  const values = Object.values(answers).map(({ name, value }) => [name, value]);
  const isMoot = !applies("render", answers) && answers.render.source === "default";
  return { ...Object.fromEntries(values), ...(isMoot && { render: undefined }) };
}

function eachSetting(
  answer: <Name extends SettingName>(name: Name) => Answer<AppSettings[Name]>,
): AppAnswers {
  // Object.keys and Object.fromEntries forget which key goes with which type.
  const names = Object.keys(APP_SETTINGS) as SettingName[];
  return Object.fromEntries(names.map((name) => [name, answer(name)])) as AppAnswers;
}

function presetValue(preset: Preset, name: SettingName): unknown {
  const { deploy, [name]: value } = PRESETS[preset];
  const isDeployment = DEPLOYMENTS.some((kind) => kind === name);
  return isDeployment && deploy ? [deploy].flat().includes(name) : value;
}

function single<T extends string>(name: string, values: readonly [T, ...T[]]): Setting<T> {
  return { parse: oneOf(name, values), usual: values[0] };
}

/** `neutral` words add nothing to the list, and `true` stands for `bare`. */
function several(
  what: string,
  values: readonly string[],
  neutral: readonly string[],
  bare?: string,
): Setting<readonly string[]> {
  const parse = (value: unknown): string[] => {
    if (bare && String(value).toLowerCase() === "true") return [bare];
    const words = value === false ? [] : [value].flat().map(text(what));
    const known = words
      .flatMap((item) => item.toLowerCase().split(/[\s,]+/))
      .filter((word) => !neutral.includes(word));
    return readChoices(known, values, what);
  };
  return { parse, usual: [] };
}
