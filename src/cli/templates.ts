import type { Command } from "commander";
import {
  exportTemplates,
  resetTemplate,
  type ExportOptions,
} from "../commands/export-templates.js";
import {
  diffTemplates,
  listTemplates,
  showTemplate,
  whichTemplate,
} from "../commands/templates.js";
import { validateTemplates } from "../commands/validate-templates.js";
import { checksView, diffView, listView, showView, whichView } from "../output/views/templates.js";
import { examples, type Run } from "./definitions.js";

const NAME = "a template, such as entity/entity.ts; the end of its name is enough";
const GLOBAL = ["-g, --global", "your own templates in ~/.gen, not the project's"] as const;

export function addTemplateCommands(program: Command, run: Run): void {
  const templates = program
    .command("templates")
    .description("see and override the templates")
    .helpCommand(false)
    .addHelpText("after", examples("templates list", "templates export entity"));
  const add = (name: string, description: string, ...uses: string[]): Command =>
    templates
      .command(name)
      .description(description)
      .addHelpText("after", examples(...uses.map((use) => `templates ${name} ${use}`.trim())));

  add("list", "list the templates, and mark the overridden", "").action(() =>
    run(listTemplates, listView),
  );

  add("which", "say which layer a template comes from", "entity")
    .argument("<name>", NAME)
    .action((name: string) => run((context) => whichTemplate({ name }, context), whichView));

  add("show", "print a template, with its variables", "pages/form")
    .argument("<name>", NAME)
    .action((name: string) => run((context) => showTemplate({ name }, context), showView));

  add("diff", "show how overrides differ from the built-ins", "", "entity")
    .argument("[name]", NAME)
    .action((name?: string) => run((context) => diffTemplates({ name }, context), diffView));

  add("export", "copy a built-in to where you can edit it", "entity", "header --global")
    .argument("<name>", NAME)
    .option(...GLOBAL)
    .action((name: string, flags: ExportOptions) =>
      run((context) => exportTemplates({ ...flags, name }, context)),
    );

  add("export-all", "copy every built-in", "--global")
    .option(...GLOBAL)
    .action((flags: ExportOptions) => run((context) => exportTemplates(flags, context)));

  add("validate", "check templates before a generator meets them", "", "drafts/entity.ts.hbs")
    .argument("[path...]", "files, folders or names (default: every override)")
    .action((paths: string[]) =>
      run(async (context) => {
        const { checkOutputTemplate } = await import("../output/check-template.js");
        return validateTemplates({ paths }, context, checkOutputTemplate);
      }, checksView),
    );

  add("reset", "remove an override", "entity")
    .argument("<name>", NAME)
    .option(...GLOBAL)
    .action((name: string, flags: ExportOptions) =>
      run((context) => resetTemplate({ ...flags, name }, context)),
    );
}
