// The tree of commands. Each reads its arguments, and hands plain options to `src/commands/`.

import type { Command } from "commander";
import { apply } from "../commands/apply.js";
import { rename } from "../commands/rename.js";
import { listRoutes } from "../commands/routes.js";
import { upgrade } from "../commands/upgrade.js";
import type { ApplyOptions } from "../engine/apply/apply-model.js";
import { routesView } from "../output/views/project.js";
import { addChecks } from "./checks.js";
import { addCompletion } from "./completion/command.js";
import { append, checkFlag, examples, type Run } from "./definitions.js";
import { addDocs } from "./docs.js";
import { addGenerators } from "./generators.js";
import { addHelp, describeProgram, useHelpFormat } from "./help.js";
import { addNew } from "./new.js";
import { addRender } from "./render.js";
import { addTemplateCommands } from "./templates.js";

export function addCommands(program: Command, run: Run): void {
  useHelpFormat(program);
  describeProgram(program);
  addNew(program, run);
  addGenerators(program, run);

  program
    .command("rename")
    .description("rename a resource, a field or a value, in the database and in your own code too")
    .argument("<name>", "such as Post, Post.title or Post.status.open")
    .argument("<to>", "its new name")
    .option("--plural <word>", "a resource's new plural, for its table and paths")
    .addOption(checkFlag())
    .addHelpText(
      "after",
      examples(
        "rename Post Story",
        "rename Post.title headline",
        "rename Post.status.open pending",
      ),
    )
    .action((name: string, to: string, { plural }: { plural?: string }) =>
      run((context) => rename({ name, to, plural }, context)),
    );

  program
    .command("apply")
    .description("bring the app in line with .gen.yaml")
    .option(
      "--rename <old:new>",
      "a field (Post.title:headline), enum value or resource was renamed",
      append,
    )
    .option(
      "--drop <name>",
      "a field (Post.title), enum value or resource was removed, not renamed",
      append,
    )
    .option("--restore <path>", "write a generated file again that you deleted", append)
    .addOption(checkFlag())
    .addHelpText("after", examples("apply", "apply --rename Post.title:headline"))
    .action((flags: ApplyOptions) => run((context) => apply(flags, context)));

  program
    .command("upgrade")
    .description("merge newer templates, overrides and dependency versions into the app")
    .addOption(checkFlag())
    .addHelpText("after", examples("upgrade --dry-run --diff"))
    .action(() => run(upgrade));

  addChecks(program, run);
  addTemplateCommands(program, run);
  addRender(program, run);

  program
    .command("routes")
    .description("list the app's routes")
    .addHelpText("after", examples("routes", "routes --json"))
    .action(() => run(listRoutes, routesView));

  addDocs(program, run);
  addCompletion(program, run);
  addHelp(program, run);
}
