// From the flags of `gen new` to all of its options.

import { resolve } from "node:path";
import type { Context } from "../commands/context.js";
import { isProject } from "../workspace/project.js";
import { storesOf } from "../workspace/stored-settings.js";
import { appAnswers, appSetting, reconciled, type AppFlags } from "./app-settings.js";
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
    const [auth, protocols, middleware] = (["auth", "protocols", "middleware"] as const).map(
      (name) => (flags[name] === undefined ? undefined : appSetting(name, flags, stores).value),
    );
    return { ...flags, auth, protocols, middleware, install: install.value, git: git.value };
  }

  const { name, inPlace, module } = flags;
  let draft: Draft = { name, inPlace, module, answers: reconciled(appAnswers(flags, stores)) };
  // Over an app that exists, the command can only refuse or do nothing.
  const folder = inPlace ? "." : name;
  if (ask && !(folder && isProject(resolve(context.cwd, folder)))) {
    draft = await runWizard(draft, { ask, hasPreset: flags.preset !== undefined }, context);
    const command = repeatCommand(draft, stores, flags.workingDirectory);
    await ask.say(`To make the same app again:\n  ${command}`);
  }
  explain?.(Object.values(draft.answers));
  return draftOptions(draft);
}
