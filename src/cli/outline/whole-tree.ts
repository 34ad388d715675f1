// Every built-in command, for the build to outline.

import { version } from "#embedded";
import { Command } from "commander";
import { addCommands } from "../commands.js";
import { addGlobalFlags } from "../global-flags.js";
import { addMcp } from "../mcp.js";
import { outlineOf, type Outline } from "./outline.js";

/** Its commands can be read and parsed, but not run. */
export function wholeTree(): Command {
  const program = new Command("gen").version(version);
  const stream = { write: refuse, isTerminal: false };
  const host = { cwd: "", env: {}, readStdin: refuse, out: stream, err: stream };
  addGlobalFlags(program);
  addCommands(program, refuse);
  addMcp(program, host, refuse, refuse);
  return program;
}

export function wholeOutline(): Outline {
  return outlineOf(wholeTree());
}

function refuse(): never {
  throw new Error("The commands of this tree cannot run.");
}
