// What a client may assume of a tool. A command that is not named here gets the most careful hints.

import type { ToolAnnotations } from "@modelcontextprotocol/sdk/types.js";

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
const ADDITIVE = [
  "new",
  "generate scaffold",
  "generate api",
  "generate generator",
  "generate protocol",
  "generate middleware",
  "generate observability",
  "generate deploy",
  "generate entity",
  "generate value-object",
  "generate port",
  "generate worker",
  "generate tool",
  "templates export",
  "templates export-all",
];

/** These can remove or replace, but find nothing to do the second time. */
const SETTLING = [
  "generate attribute",
  "generate controller",
  "generate service",
  "generate adapter",
  "generate cache",
  // Accounts take away the public routes and pages of a User resource.
  "generate auth",
  "generate oauth",
  "apply",
  "upgrade",
  "validate",
  "templates reset",
];

/** A command that writes may install packages, and `doctor` connects to the app's database. */
export function hintsOf(words: readonly string[]): ToolAnnotations {
  const command = words.join(" ");
  const isReadOnly = READ_ONLY.includes(command);
  const isHarmless = isReadOnly || ADDITIVE.includes(command);
  return {
    readOnlyHint: isReadOnly,
    destructiveHint: !isHarmless,
    idempotentHint: isHarmless || SETTLING.includes(command),
    openWorldHint: command === "doctor" || !(isReadOnly || words[0] === "templates"),
  };
}
