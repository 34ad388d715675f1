// The ways to give a generator its fields.

import type { Command } from "commander";
import type { Context } from "../engine/context.js";
import type { FieldRules, Untyped } from "../engine/feature.js";
import { assertApplied, findRoot, openProject } from "../engine/project.js";
import { askedFields, gatherFields } from "../input/fields.js";

export interface FieldFlags {
  readonly clipboard?: boolean;
  readonly edit?: boolean;
}

/** A flag whose name the command already has is left to that. */
export function addFieldFlags(command: Command): Command {
  const flags = {
    clipboard: "take fields from the clipboard",
    edit: "write the fields in $VISUAL or $EDITOR",
  };
  for (const [name, description] of Object.entries(flags)) {
    if (!command.options.some((option) => option.name() === name))
      command.option(`--${name}`, description);
  }
  return command;
}

/** The options, with the fields that `-`, the flags or a question give. */
export async function withGatheredFields(
  options: Untyped,
  { clipboard, edit }: FieldFlags,
  rules: FieldRules<Untyped>,
  context: Context,
): Promise<Untyped> {
  const [owner, typed] = [String(options.name), [options.fields].flat().map(String)];
  const { ask, explain } = context.devices ?? {};
  const asks = Boolean(ask && rules.areNeeded && typed.length === 0);
  const reads = clipboard || typed.includes("-");
  const project =
    asks || edit || reads ? openProject(findRoot(context.cwd), context.features) : undefined;
  // Nobody should write fields for a command that is bound to be refused.
  if (project && (edit || !reads)) {
    if (project.applied.records.length > 0) assertApplied(project);
    rules.checkName?.(options, project.model);
  }

  const answer = await gatherFields(
    {
      owner,
      typed,
      clipboard,
      edit,
      otherwise: asks ? [askedFields(ask, owner)] : [],
      check: (fields) => project && rules.check({ ...options, fields }, project.model),
    },
    context,
  );
  if (answer) explain?.([answer]);
  return { ...options, fields: answer?.value ?? [] };
}
