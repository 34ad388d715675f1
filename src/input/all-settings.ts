// `gen config`: every setting, its value, and the source that won.

import { NO_CHANGES, type Context } from "../engine/context.js";
import { authorOf, storesOf, usualTemplateOf } from "../engine/stored-settings.js";
import type { Found } from "../model/file/settings.js";
import type { ConfigReport } from "../output/views/config.js";
import { appAnswers, presetOf, reconciled } from "./app-settings.js";
import type { Answer } from "./chain.js";
import { editorCommand } from "./editor.js";
import { outputSettings, type OutputFlags } from "./settings.js";

/** `--output` and `--json` only say how to print the list, so `output` is the stored mode. */
export function allSettings({ theme }: OutputFlags, context: Context): ConfigReport {
  const stores = storesOf(context);
  const { cwd, home, env } = context;
  const general = [
    ...outputSettings({ theme }, { cwd, env: { ...env, GEN_HOME: home } }).answers,
    named("author", authorOf(context)),
    named("template", usualTemplateOf(context)),
    named("editor", editorCommand(env)),
  ];
  const ofNew = [
    named("preset", presetOf({}, stores)),
    ...Object.values(reconciled(appAnswers({}, stores))),
  ];
  const settings = [
    ...general.map((answer) => ({ ...answer, scope: "general" as const })),
    ...ofNew.map((answer) => ({ ...answer, scope: "new" as const })),
  ];
  const changed = settings.filter(({ source }) => source !== "default").length;
  return {
    ...NO_CHANGES,
    summary: `${changed} of ${settings.length} settings are set.`,
    settings,
    configs: [...stores.project, stores.user].map(({ path }) => path),
  };
}

function named(name: string, found: Found | undefined): Answer {
  const { value = null, source = "default", origin = "the default" } = found ?? {};
  return { name, value, source, origin };
}
