// What a client may assume of a tool. A generator says so itself. Any other command that is not named here gets the most careful hints.

import type { ToolAnnotations } from "@modelcontextprotocol/sdk/types.js";
import type { Command } from "commander";
import type { GeneratorDefinition } from "../engine/feature.js";

const READ_ONLY = [
  "status",
  "routes",
  "doctor",
  "config",
  "docs",
  "templates list",
  "templates which",
  "templates show",
  "templates diff",
  "templates validate",
];

/** These remove no file and no column. Even `force` keeps a copy of what it replaces. */
const ADDITIVE = ["new", "templates export", "templates export-all"];

/** These can remove or replace, but find nothing to do the second time. */
const SETTLING = ["rename", "apply", "upgrade", "validate", "templates reset"];

/** A command that writes may install packages, and `doctor` connects to the app's database. */
export function hintsOf(
  words: readonly string[],
  { effect }: Command & Pick<GeneratorDefinition, "effect">,
): ToolAnnotations {
  const command = words.join(" ");
  const isReadOnly = READ_ONLY.includes(command);
  const isHarmless = isReadOnly || effect === "adds" || ADDITIVE.includes(command);
  return {
    readOnlyHint: isReadOnly,
    destructiveHint: !isHarmless,
    idempotentHint: isHarmless || effect === "settles" || SETTLING.includes(command),
    openWorldHint: command === "doctor" || !(isReadOnly || words[0] === "templates"),
  };
}
