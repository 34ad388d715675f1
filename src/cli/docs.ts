import type { Command } from "commander";
import { docs } from "../commands/docs.js";
import { page } from "../output/pager.js";
import { loadDocsView } from "../output/views/docs.js";
import { examples, type Run } from "./definitions.js";

export function addDocs(program: Command, run: Run): void {
  program
    .command("docs")
    .description("read the manual, or any Markdown file")
    .argument("[topic]", "a topic, a Markdown file, or - for stdin (default: list the topics)")
    .addHelpText("after", examples("docs", "docs fields", "docs README.md"))
    .action(async (topic?: string) => {
      const view = await loadDocsView();
      // A pager waits for keys, which --no-input forbids.
      const mayPage = program.opts<{ input?: boolean }>().input !== false;
      await run(
        (context) => docs({ topic }, context),
        mayPage ? Object.assign(view, { show: page }) : view,
      );
    });
}
