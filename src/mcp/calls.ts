// A call to a tool, from its arguments to its result.

import { resolve } from "node:path";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { messageOf, UsageError, type GenError } from "../model/errors.js";
import { namesOf } from "../model/names/named-lists.js";
import { suggest } from "../model/nearest.js";
import { checked, commandLineOf, type Values } from "./arguments.js";
import type { CommandLine } from "./command-line.js";
import type { Runner } from "./runner.js";
import { toolName, toolsOf, type Tool } from "./tools.js";

/** Never throws: a model can correct a call only if it is shown the error as a result. */
export async function callTool(
  name: string,
  values: Values,
  cli: CommandLine,
  runner: Runner,
): Promise<CallToolResult> {
  let result: Record<string, unknown>;
  try {
    result = JSON.parse(await runner.run(argumentsFor(name, values, cli)));
  } catch (error) {
    result = { ok: false, error: explain(error) };
  }
  return {
    content: [{ type: "text", text: JSON.stringify(result) }],
    structuredContent: result,
    isError: result.ok !== true,
  };
}

/** The command line's errors come from another bundle, so their class says nothing here. */
export function explain(error: unknown): Pick<GenError, "code" | "message" | "hint"> {
  const { code, hint }: Partial<GenError> = Object(error);
  if (code && hint) return { code, message: messageOf(error), hint };
  return {
    code: "unexpected",
    message: messageOf(error),
    hint: "gen did not expect this. Run the command in a terminal with --verbose to see where it arose.",
  };
}

function argumentsFor(name: string, values: Values, cli: CommandLine): string[] {
  const { working_directory: typed } = values;
  const folder = resolve(cli.folder, typeof typed === "string" ? typed : ".");
  const tool = findTool(name, folder, cli);
  const given = checked(tool, values);
  if (tool.isGroup) {
    const { generator, arguments: inner, ...shared } = given;
    if (typeof generator === "string")
      return argumentsFor(toolName([name, generator]), { ...Object(inner), ...shared }, cli);
    if (inner) {
      const hint = `Add "generator", or leave out "arguments" to list the generators.`;
      throw new UsageError("usage", `${name} has "arguments", but no generator for them`, hint);
    }
  }
  return commandLineOf(tool, { ...given, working_directory: folder });
}

/** Looks in the call's own folder, since that decides which generators there are. */
function findTool(name: string, folder: string, cli: CommandLine): Tool {
  const [first = "", ...rest] = name.split("_");
  const tree = cli.tree(folder, rest.length > 0 ? [first, rest.join("-")] : [first]);
  const tools = toolsOf(tree);
  const tool = tools.find((one) => one.name === name);
  if (tool) return tool;
  const hint = suggest(name, namesOf(tools));
  throw new UsageError("unknown-tool", `"${name}" is not a tool in ${folder}`, hint);
}
