import { proposeApply } from "../engine/apply/apply-model.js";
import { changeProject } from "../engine/change-project.js";
import type { Context, Report } from "../engine/context.js";
import { plainHistory } from "../engine/migrations/history.js";
import { planRefresh, storeOf } from "../engine/overrides/plan-exports.js";
import { refreshed } from "../engine/plan/next-model.js";
import { joinPlans, shownFrom } from "../engine/plan/outcomes.js";
import { planApply } from "../engine/plan/plan-apply.js";
import type { Plan } from "../engine/plan/types.js";
import { isApplied, type Project } from "../engine/project.js";
import type { Proposal } from "../engine/transact.js";
import { fromData } from "../model/file/model-data.js";
import { builtInTexts } from "../templates/built-in.js";
import { allOverrides, layersOf, winners, type Override } from "../templates/lookup.js";

/** `gen upgrade`: brings exported templates up to date, and renders every file again. */
export function upgrade(context: Context): Promise<Report> {
  return changeProject(context, async (project) => {
    const surroundings = { ...context, root: project.root };
    const all = allOverrides(surroundings);
    const overrides: Override[] = [];
    const inside: Plan[] = [];
    const elsewhere: { root: string; plan: Plan }[] = [];
    for (const layer of layersOf(surroundings)) {
      const own = all.filter(({ source }) => source === layer.source);
      if (own.length === 0) continue;
      const refresh = await planRefresh(layer, own, await builtInTexts(), context);
      overrides.push(...refresh.overrides);
      if (layer.source === "project") inside.push(refresh.plan);
      else
        elsewhere.push({ root: storeOf(layer).root, plan: shownFrom(layer.folder, refresh.plan) });
    }

    const proposal = await proposeUpgrade(project, { ...context, overrides: winners(overrides) });
    const plan = joinPlans([...inside, proposal.plan]);
    const hasChanges = [plan, ...elsewhere.map((one) => one.plan)].some(
      ({ files }) => files.length > 0,
    );
    return {
      ...proposal,
      plan,
      elsewhere,
      summary: hasChanges ? "Upgraded the app." : "The app is up to date. Nothing changed.",
    };
  });
}

/** Goes by the model as last applied. Where that is not known, it must apply `.gen.yaml` too. */
async function proposeUpgrade(
  project: Project,
  context: Context,
): Promise<Omit<Proposal, "summary">> {
  const [record, ...others] = project.applied.records;
  if (!record || others.length > 0) return proposeApply(project, { upgrade: true }, context);

  const model = fromData(record.model, context.features);
  const history = plainHistory(model, record.migrations);
  const after = isApplied(project)
    ? await refreshed(model, model, { ...context, root: project.root }, true)
    : model;
  const plan = await planApply(project, { history, after, renames: [], upgrade: true }, context);
  const note = "The changes to .gen.yaml are not part of an upgrade. Run `gen apply` for those.";
  return { plan, warnings: isApplied(project) ? [] : [note] };
}
