import type { Command } from "commander";
import { doctor } from "../commands/doctor.js";
import { status } from "../commands/status.js";
import { validate, type ValidateOptions } from "../commands/validate.js";
import { configView } from "../output/views/config.js";
import { doctorView, statusView, validateView } from "../output/views/project.js";
import { examples, type Run } from "./definitions.js";

/** The commands that examine a project, and the machine around it. */
export function addChecks(program: Command, run: Run): void {
  program
    .command("status")
    .description("list the generated files that are edited, deleted or pending")
    .addHelpText("after", examples("status", "status --json"))
    .action(() => run(status, statusView));

  program
    .command("validate")
    .description("check the architecture and the model")
    .option("--strict", "fail on warnings too")
    .option("--fix", "mend missing folders, lost wiring and routes, and file names")
    .addHelpText("after", examples("validate --strict", "validate --fix --dry-run --diff"))
    .action((flags: ValidateOptions) => run((context) => validate(flags, context), validateView));

  program
    .command("doctor")
    .description("check Node, the package manager, git and the database")
    .addHelpText("after", examples("doctor", "doctor --quiet"))
    .action(() => run(doctor, doctorView));

  program
    .command("config")
    .description("list each setting, its value and where that comes from")
    .addHelpText("after", examples("config", "config --json"))
    .action(() =>
      run(async (context) => {
        const { allSettings } = await import("../input/all-settings.js");
        return allSettings(program.opts(), context);
      }, configView),
    );
}
