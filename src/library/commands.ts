import { apply } from "../commands/apply.js";
import { doctor } from "../commands/doctor.js";
import {
  exportTemplates,
  resetTemplate,
  type ExportOptions,
} from "../commands/export-templates.js";
import { newApp } from "../commands/new.js";
import { rename } from "../commands/rename.js";
import { render } from "../commands/render.js";
import { listRoutes } from "../commands/routes.js";
import { status } from "../commands/status.js";
import {
  diffTemplates,
  listTemplates,
  showTemplate,
  whichTemplate,
} from "../commands/templates.js";
import { upgrade } from "../commands/upgrade.js";
import {
  validateTemplates,
  type ValidateTemplatesOptions,
} from "../commands/validate-templates.js";
import { validate } from "../commands/validate.js";
import type { Context, Report } from "../engine/context.js";
import { destroyRun, runOwnGenerator } from "../features/generator/commands.js";
import { GENERATORS, type AnyFeature } from "../features/index.js";
import { checkOutputTemplate } from "../output/check-template.js";

function withoutOptions<R extends Report>(command: (context: Context) => Promise<R>) {
  return (_: Record<string, never>, context: Context): Promise<R> => command(context);
}

type WithGenerator = Extract<AnyFeature, { generator: object }>;

type GeneratorCommands = {
  [F in WithGenerator as `generate ${F["name"]}`]: F["generator"]["add"];
} & {
  [F in WithGenerator as `destroy ${F["name"]}`]: F["generator"]["remove"];
};

function generatorCommands(): GeneratorCommands {
  const commands = GENERATORS.flatMap(({ name, add, remove }) => [
    [`generate ${name}`, add],
    [`destroy ${name}`, remove],
  ]);
  return Object.fromEntries(commands);
}

/** Every command by its words. `generate` and `destroy` alone are for the user's own generators. */
export const COMMANDS = {
  new: newApp,
  generate: runOwnGenerator,
  destroy: destroyRun,
  ...generatorCommands(),
  rename,
  apply,
  upgrade: withoutOptions(upgrade),
  status: withoutOptions(status),
  routes: withoutOptions(listRoutes),
  validate,
  doctor: withoutOptions(doctor),
  render,
  "templates list": withoutOptions(listTemplates),
  "templates which": whichTemplate,
  "templates show": showTemplate,
  "templates diff": diffTemplates,
  "templates export": (options: ExportOptions & { name: string }, context: Context) =>
    exportTemplates(options, context),
  "templates export-all": ({ global }: Omit<ExportOptions, "name">, context: Context) =>
    exportTemplates({ global }, context),
  "templates validate": (options: ValidateTemplatesOptions, context: Context) =>
    validateTemplates(options, context, checkOutputTemplate),
  "templates reset": resetTemplate,
};

export type GeneratorCommand = keyof GeneratorCommands;
export type CommandName = keyof typeof COMMANDS;

type Taken<Name extends CommandName> = Parameters<(typeof COMMANDS)[Name]>[0];
type Lists<Name extends CommandName> = {
  [Key in keyof Taken<Name>]-?: Taken<Name>[Key] extends readonly string[] ? Key : never;
}[keyof Taken<Name>];

/** A list that is left out is empty, as on the command line. */
export type OptionsOf<Name extends CommandName> = Name extends CommandName
  ? Omit<Taken<Name>, Lists<Name>> & Partial<Pick<Taken<Name>, Lists<Name>>>
  : never;

/** What the command itself gives. */
export type OwnReport<Name extends CommandName> = Awaited<ReturnType<(typeof COMMANDS)[Name]>>;
