import type { ValidateReport } from "../../commands/validate.js";
import { annotationsOf } from "../github.js";
import { withRows } from "../results.js";

export const validateView = withRows<ValidateReport>(
  ["rule", "severity", "path", "line", "message", "remedy"],
  ({ violations }) => violations,
  ({ violations, files }, { dryRun }, screen) =>
    screen.render("validate", {
      annotations: annotationsOf(violations, screen.place),
      isPreview: dryRun && files.length > 0,
    }),
);
