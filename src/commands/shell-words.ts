import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { splitLine } from "../model/text/typed-line.js";

/**
 * The program and the arguments in `$EDITOR` or `$PAGER`. Quotes count as in a shell, and nothing
 * is expanded but a leading `~`. The path of a program needs no quotes.
 */
export function programWords(command: string): string[] {
  if (/[\\/]/.test(command) && existsSync(command)) return [command];
  const line = process.platform === "win32" ? command.replaceAll("\\", "/") : command;
  return splitLine(line.trim()).words.map((word) => word.replace(/^~(?=\/)/, homedir));
}
