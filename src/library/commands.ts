import { addApi, destroyApi } from "../commands/api.js";
import { apply } from "../commands/apply.js";
import { addAttributes, destroyAttributes } from "../commands/attribute.js";
import { addAuth, addOauth, destroyAuth, destroyOauth } from "../commands/auth.js";
import type { Context, Report } from "../commands/context.js";
import { addController, destroyController } from "../commands/controller.js";
import { destroyMigration } from "../commands/destroy-migration.js";
import { doctor } from "../commands/doctor.js";
import {
  exportTemplates,
  resetTemplate,
  type ExportOptions,
} from "../commands/export-templates.js";
import * as features from "../commands/features.js";
import { addGenerator, destroyGenerator } from "../commands/generator.js";
import { addMigration } from "../commands/migration.js";
import { newApp } from "../commands/new.js";
import { destroyRun, runOwnGenerator } from "../commands/own-generator.js";
import { addEntity, destroyEntity } from "../commands/parts/entity.js";
import { addValueObject, destroyValueObject } from "../commands/parts/value-object.js";
import { addPort, destroyPort } from "../commands/parts/port.js";
import { addService, destroyService } from "../commands/parts/service.js";
import { addAdapter, destroyAdapter } from "../commands/parts/adapter.js";
import { addWorker, destroyWorker } from "../commands/parts/worker.js";
import { addTool, destroyTool } from "../commands/parts/tool.js";
import { render } from "../commands/render.js";
import { listRoutes } from "../commands/routes.js";
import { addScaffold, destroyScaffold } from "../commands/scaffold.js";
import { status } from "../commands/status.js";
import {
  diffTemplates,
  listTemplates,
  showTemplate,
  whichTemplate,
} from "../commands/templates.js";
import { upgrade } from "../commands/upgrade.js";
import { validate } from "../commands/validate.js";
import {
  validateTemplates,
  type ValidateTemplatesOptions,
} from "../commands/validate-templates.js";
import { checkOutputTemplate } from "../output/check-template.js";

function withoutOptions<R extends Report>(command: (context: Context) => Promise<R>) {
  return (_: Record<string, never>, context: Context): Promise<R> => command(context);
}

/** Every command by its words. `generate` and `destroy` alone are for the user's own generators. */
export const COMMANDS = {
  new: newApp,
  generate: runOwnGenerator,
  "generate scaffold": addScaffold,
  "generate attribute": addAttributes,
  "generate migration": addMigration,
  "generate controller": addController,
  "generate api": addApi,
  "generate auth": addAuth,
  "generate oauth": addOauth,
  "generate entity": addEntity,
  "generate value-object": addValueObject,
  "generate port": addPort,
  "generate service": addService,
  "generate adapter": addAdapter,
  "generate worker": addWorker,
  "generate tool": addTool,
  "generate protocol": features.protocol.add,
  "generate middleware": features.middleware.add,
  "generate cache": features.cache.add,
  "generate observability": features.observability.add,
  "generate deploy": features.deploy.add,
  "generate generator": addGenerator,
  destroy: destroyRun,
  "destroy scaffold": destroyScaffold,
  "destroy attribute": destroyAttributes,
  "destroy migration": destroyMigration,
  "destroy controller": destroyController,
  "destroy api": destroyApi,
  "destroy auth": destroyAuth,
  "destroy oauth": destroyOauth,
  "destroy entity": destroyEntity,
  "destroy value-object": destroyValueObject,
  "destroy port": destroyPort,
  "destroy service": destroyService,
  "destroy adapter": destroyAdapter,
  "destroy worker": destroyWorker,
  "destroy tool": destroyTool,
  "destroy protocol": features.protocol.destroy,
  "destroy middleware": features.middleware.destroy,
  "destroy cache": features.cache.destroy,
  "destroy observability": features.observability.destroy,
  "destroy deploy": features.deploy.destroy,
  "destroy generator": destroyGenerator,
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

export type CommandName = keyof typeof COMMANDS;

type Taken<Name extends CommandName> = Parameters<(typeof COMMANDS)[Name]>[0];
type Lists<Name extends CommandName> = Extract<keyof Taken<Name>, "fields" | "actions">;

/** A list that is left out is empty, as on the command line. */
export type OptionsOf<Name extends CommandName> = Name extends CommandName
  ? Omit<Taken<Name>, Lists<Name>> & Partial<Pick<Taken<Name>, Lists<Name>>>
  : never;

/** What the command itself gives. */
export type OwnReport<Name extends CommandName> = Awaited<ReturnType<(typeof COMMANDS)[Name]>>;
