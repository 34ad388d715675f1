// Violations as GitHub Actions shows them, beside their lines.

import { existsSync } from "node:fs";
import { dirname, join, posix, relative, sep } from "node:path";
import type { Violation } from "../validate/finding.js";
import type { Screen } from "./results.js";
import { inert } from "./terminal.js";

/** None, unless gen runs in a workflow. */
export function annotationsOf(
  violations: readonly Violation[],
  { root, env }: Screen["place"],
): string[] {
  if (env.GITHUB_ACTIONS !== "true" || root === undefined) return [];
  const folder = fromRepository(root, env.GITHUB_WORKSPACE);
  return violations.map((one) => annotation(one, folder));
}

/** GitHub finds an annotation's file from the top of the repository, wherever the step runs. */
function fromRepository(root: string, workspace: string | undefined): string {
  let top = root;
  while (top !== workspace && !existsSync(join(top, ".git"))) {
    if (dirname(top) === top) return "";
    top = dirname(top);
  }
  return relative(top, root).replaceAll(sep, "/");
}

/** A workflow command of GitHub Actions. */
function annotation(
  { rule, severity, path, line, message, remedy }: Violation,
  folder: string,
): string {
  const data = (text: string): string => inert(text.replaceAll(/[%\r\n]/g, encodeURIComponent));
  const property = (text: string): string => data(text).replaceAll(/[:,]/g, encodeURIComponent);
  const file = property(posix.isAbsolute(path) ? path : posix.join(folder, path));
  const title = property(`gen validate: ${rule}`);
  return `::${severity} file=${file},line=${line},title=${title}::${data(`${message}\n${remedy}`)}`;
}
