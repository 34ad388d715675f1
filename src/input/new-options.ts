// From the flags of `gen new` to all of its options.

import { resolve } from "node:path";
import type { Context } from "../engine/context.js";
import { workspaceAround } from "../engine/monorepo/find.js";
import { isProject } from "../engine/project.js";
import { storesOf } from "../engine/stored-settings.js";
import { NEW_OPTIONS } from "../features/index.js";
import {
  appAnswers,
  appSetting,
  reconciled,
  type AppAnswers,
  type AppFlags,
} from "./app-settings.js";
import { repeatCommand } from "./wizard/repeat.js";
import { draftOptions, runWizard, type Draft } from "./wizard/wizard.js";

/** Fills in what the flags leave open: from the settings, and on a terminal from the wizard. */
export async function completeNewOptions(
  flags: AppFlags & { readonly workingDirectory?: string },
  context: Context,
): Promise<AppFlags> {
  const { ask, explain } = context.devices ?? {};
  const stores = storesOf(context);
  if (flags.from !== undefined) {
    // A model file speaks for the whole app, by what it leaves out too.
    const [install, git] = [appSetting("install", flags, stores), appSetting("git", flags, stores)];
    explain?.([install, git]);
    const lists = NEW_OPTIONS.filter(
      ({ name, kind }) => kind === "choices" && flags[name] !== undefined,
    );
    const answers = [...lists.map(({ name }) => appSetting(name, flags, stores)), install, git];
    return { ...flags, ...Object.fromEntries(answers.map(({ name, value }) => [name, value])) };
  }

  const { name, inPlace, module } = flags;
  const folder = inPlace ? "." : name;
  const answers = reconciled(appAnswers(flags, stores));
  const pm = await withWorkspace(answers.pm, resolve(context.cwd, folder ?? "app"));
  let draft: Draft = { name, inPlace, module, answers: { ...answers, pm } };
  // Over an app that exists, the command can only refuse or do nothing.
  if (ask && !(folder && isProject(resolve(context.cwd, folder)))) {
    draft = await runWizard(draft, { ask, hasPreset: flags.preset !== undefined }, context);
    const command = repeatCommand(draft, stores, flags.workingDirectory);
    await ask.say(`To make the same app again:\n  ${command}`);
  }
  explain?.(Object.values(draft.answers));
  return draftOptions(draft);
}

/** A workspace's package manager comes before any stored one. A flag stays, for `new` to judge. */
async function withWorkspace(pm: AppAnswers["pm"], folder: string): Promise<AppAnswers["pm"]> {
  const workspace = pm.source === "flag" ? undefined : await workspaceAround(folder);
  if (!workspace?.manager) return pm;
  return {
    ...pm,
    value: workspace.manager,
    source: "project",
    origin: `the workspace in ${workspace.root}`,
  };
}
