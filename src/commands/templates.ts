// The `gen templates` commands that only look.

import { stateOf, textOf, type OverrideState } from "../engine/overrides/state.js";
import { rootAround } from "../engine/project.js";
import { builtInNames, builtInTexts, resolveName, variablesIn } from "../templates/built-in.js";
import {
  allOverrides,
  originOf,
  winners,
  type LayerName,
  type Override,
  type Surroundings,
} from "../templates/lookup.js";
import { NO_CHANGES, type Context, type Report } from "../engine/context.js";

export interface TemplateEntry {
  readonly name: string;
  readonly source: LayerName | "embedded";
  /** The override's file; null for a built-in. */
  readonly path: string | null;
  readonly state?: OverrideState;
}

export interface TemplateOptions {
  readonly name: string;
}

export interface ListReport extends Report {
  readonly templates: readonly TemplateEntry[];
}

export interface WhichReport extends Report, TemplateEntry {
  /** The overrides that lose to it. */
  readonly hides: readonly TemplateEntry[];
}

export interface ShowReport extends Report, TemplateEntry {
  readonly text: string;
  readonly variables: string | null;
}

export interface DiffReport extends Report {
  readonly diffs: readonly (TemplateEntry & { builtIn: string; text: string })[];
}

export function surroundingsOf(context: Context): Surroundings {
  return { executable: context.executable, home: context.home, root: rootAround(context.cwd) };
}

/** Every name that a built-in or an override has. */
export function templateNames(overrides: readonly Override[]): string[] {
  return [...new Set([...builtInNames(), ...overrides.map(({ name }) => name)])].sort();
}

export async function listTemplates(context: Context): Promise<ListReport> {
  const [all, builtIns] = [allOverrides(surroundingsOf(context)), await builtInTexts()];
  const overrides = winners(all);
  const templates = templateNames(all).map((name) => entryOf(name, overrides.get(name), builtIns));
  const next = templates.some(({ state }) => state === "outdated") ? ["gen upgrade"] : [];
  return {
    ...NO_CHANGES,
    summary: `${templates.length} templates, ${overrides.size} overridden.`,
    next,
    templates,
  };
}

export async function whichTemplate(
  options: TemplateOptions,
  context: Context,
): Promise<WhichReport> {
  const [all, builtIns] = [allOverrides(surroundingsOf(context)), await builtInTexts()];
  const name = resolveName(options.name, templateNames(all));
  const [winner, ...losers] = all.filter((override) => override.name === name);
  const entry = entryOf(name, winner, builtIns);
  const hides = losers.map((loser) => entryOf(name, loser, builtIns));
  return {
    ...NO_CHANGES,
    summary: `${name} comes from the ${entry.source} layer.`,
    ...entry,
    hides,
  };
}

export async function showTemplate(
  options: TemplateOptions,
  context: Context,
): Promise<ShowReport> {
  const [all, builtIns] = [allOverrides(surroundingsOf(context)), await builtInTexts()];
  const name = resolveName(options.name, templateNames(all));
  const override = winners(all).get(name);
  const entry = entryOf(name, override, builtIns);
  const builtIn = builtIns.get(name) ?? "";
  const text = override && entry.state !== "unedited" ? textOf(override) : builtIn;
  const variables = variablesIn(builtIn) ?? null;
  const warnings =
    variables && variablesIn(text) !== variables ? [`Its variables are: ${variables}`] : [];
  return { ...NO_CHANGES, summary: name, warnings, ...entry, text, variables };
}

/** An outdated override is compared with the built-in that it came from, which shows the user's edits alone. */
export async function diffTemplates(
  options: Partial<TemplateOptions>,
  context: Context,
): Promise<DiffReport> {
  const [all, builtIns] = [allOverrides(surroundingsOf(context)), await builtInTexts()];
  const name =
    options.name === undefined ? undefined : resolveName(options.name, templateNames(all));
  const diffs = [...winners(all).values()]
    .filter((override) => name === undefined || override.name === name)
    .map((override) => ({
      ...entryOf(override.name, override, builtIns),
      builtIn: originOf(override) ?? builtIns.get(override.name) ?? "",
      text: textOf(override),
    }))
    .filter(({ builtIn, text }) => builtIn !== text)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const warnings = diffs
    .filter(({ state }) => state === "outdated")
    .map(
      (one) =>
        `${one.name} is outdated, and is compared with the built-in that it came from. \`gen upgrade\` merges the new one into it.`,
    );
  const none =
    name === undefined
      ? "No override differs from its built-in."
      : `${name} does not differ from the built-in.`;
  return {
    ...NO_CHANGES,
    summary: diffs.length > 0 ? `${diffs.length} differ.` : none,
    warnings,
    diffs,
  };
}

function entryOf(
  name: string,
  override: Override | undefined,
  builtIns: ReadonlyMap<string, string>,
): TemplateEntry {
  if (!override) return { name, source: "embedded", path: null };
  return { name, source: override.source, path: override.path, state: stateOf(override, builtIns) };
}
