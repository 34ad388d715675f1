import { planExport, planReset, storeOf } from "../engine/overrides/plan-exports.js";
import { shownFrom } from "../engine/plan/outcomes.js";
import type { Plan } from "../engine/plan/types.js";
import { GenError } from "../model/errors.js";
import { builtInNames, builtInTexts, resolveName } from "../templates/built-in.js";
import { allOverrides, layersOf, winners, type Layer } from "../templates/lookup.js";
import type { Context, Report } from "../engine/context.js";
import { surroundingsOf, templateNames } from "./templates.js";
import { transact } from "../engine/transact.js";

export interface ExportOptions {
  /** Without it, every template. */
  readonly name?: string;
  /** To the user's layer, and not the project's. */
  readonly global?: boolean;
}

/** `gen templates export` and `export-all`: copy built-ins to where they can be edited. */
export async function exportTemplates(options: ExportOptions, context: Context): Promise<Report> {
  const name = options.name === undefined ? undefined : resolveName(options.name, builtInNames());
  const layer = layerOf(options, context);
  const builtIns = new Map(
    [...(await builtInTexts())].filter(([one]) => name === undefined || one === name),
  );
  const store = storeOf(layer);
  return transact(store.root, context, async () => {
    const plan = await planExport(store, builtIns, context.onConflict === "force");
    const skipped = plan.files.filter(({ action }) => action === "skip").length;
    const written = plan.files.length - skipped;
    const summary = [
      written > 0
        ? `Exported ${written === 1 ? "1 template" : `${written} templates`} to ${layer.folder}.`
        : "Nothing changed.",
      ...(skipped > 0
        ? ["What exists was skipped; --force replaces it, and saves the old copy."]
        : []),
    ].join(" ");
    return {
      plan: shown(layer, plan),
      summary,
      warnings: name ? hiddenNotes(name, layer, context) : [],
    };
  });
}

/** `gen templates reset`: removes one override. */
export async function resetTemplate(
  options: ExportOptions & { name: string },
  context: Context,
): Promise<Report> {
  const all = allOverrides(surroundingsOf(context));
  const name = resolveName(options.name, templateNames(all));
  const layer = layerOf(options, context);
  const namesakes = all.filter((override) => override.name === name);
  const override = namesakes.find(({ source }) => source === layer.source);
  const other = namesakes.find((one) => one !== override);
  if (!override) {
    const ways = {
      user: "Add --global to remove",
      project: "Leave out --global to remove",
      "binary-local": "To remove it, delete",
    };
    const hint = other ? `${ways[other.source]} ${other.path}.` : "The built-in is in use already.";
    throw new GenError(
      "no-override",
      `${name} has no ${layer.source} override, so nothing changed`,
      hint,
    );
  }
  const builtIn = (await builtInTexts()).get(name);
  return transact(storeOf(layer).root, context, async () => ({
    plan: shown(layer, planReset(override, builtIn)),
    summary: `Removed the ${layer.source} override of ${name}. The ${other?.source ?? "embedded"} one is now in use.`,
    next: ["gen upgrade"],
  }));
}

function layerOf({ global }: ExportOptions, context: Context): Layer {
  const layer = layersOf(surroundingsOf(context)).find(
    ({ source }) => source === (global ? "user" : "project"),
  );
  if (layer) return layer;
  const hint =
    "Run this inside an app, or add --global for your own templates, which hold in every app.";
  throw new GenError("not-in-project", `There is no .gen.yaml in ${context.cwd} or above it`, hint);
}

function shown(layer: Layer, plan: Plan): Plan {
  return layer.source === "project" ? plan : shownFrom(layer.folder, plan);
}

function hiddenNotes(name: string, layer: Layer, context: Context): string[] {
  const surroundings = surroundingsOf(context);
  const order = layersOf(surroundings).map(({ source }) => source);
  const winner = winners(allOverrides(surroundings)).get(name);
  return winner && order.indexOf(winner.source) < order.indexOf(layer.source)
    ? [`Here, ${winner.path} wins over it.`]
    : [];
}
