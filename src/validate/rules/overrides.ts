// The rule `overrides`: no generator will stop at a template that the user has changed.

import { relative, sep } from "node:path";
import type { Surroundings } from "../../templates/lookup.js";
import type { Finding } from "../finding.js";
import { checkOverrides } from "../templates.js";

/** A personal override keeps its absolute path, since it is no part of the app. */
export async function checkTemplateOverrides(
  surroundings: Surroundings & { root: string },
): Promise<Finding[]> {
  const checks = await checkOverrides(surroundings);
  return checks.flatMap(({ source, path, problems }) =>
    problems.map(({ severity, line = 1, message, remedy }): Finding => ({
      rule: "overrides",
      severity,
      path: (source === "project" ? relative(surroundings.root, path) : path).replaceAll(sep, "/"),
      line,
      message,
      remedy,
    })),
  );
}
