import type { DoctorReport } from "../../commands/doctor.js";
import type { RoutesReport } from "../../commands/routes.js";
import type { StatusReport } from "../../commands/status.js";
import type { ValidateReport } from "../../commands/validate.js";
import type { Report } from "../../engine/context.js";
import type { FileState } from "../../engine/file-states.js";
import { annotationsOf } from "../github.js";
import { withRows } from "../results.js";

export interface GeneratorsReport extends Report {
  readonly generators: readonly { name: string; description: string }[];
}

export const routesView = withRows<RoutesReport>(
  ["method", "path", "file", "line", "who"],
  ({ routes }) => routes,
  ({ routes }, _, screen) =>
    screen.render("routes", { hasRules: routes.some(({ who }) => who !== "anyone") }),
);

export const generatorsView = withRows<GeneratorsReport>(
  ["name", "description"],
  ({ generators }) => generators,
  (_, __, screen) => screen.render("generators"),
);

export const statusView = withRows<StatusReport>(
  ["path", "state"],
  ({ changes }) => changes,
  (report, _, screen) => {
    // What needs attention comes last, where a long list does not hide it.
    const changes = report.changes
      .map((change) => ({ ...change, isUsual: isUsual(change) }))
      .sort((a, b) => Number(b.isUsual) - Number(a.isUsual));
    return screen.render("status", { changes });
  },
);

function isUsual({ state }: FileState): boolean {
  return state === "edited" || state === "deleted";
}

export const doctorView = withRows<DoctorReport>(
  ["name", "status", "message", "remedy"],
  ({ checks }) => checks,
  ({ checks }, { quiet }, screen) =>
    screen.render("doctor", { checks: checks.filter(({ status }) => !quiet || status !== "ok") }),
);

export const validateView = withRows<ValidateReport>(
  ["rule", "severity", "path", "line", "message", "remedy"],
  ({ violations }) => violations,
  ({ violations, files }, { dryRun }, screen) =>
    screen.render("validate", {
      annotations: annotationsOf(violations, screen.place),
      isPreview: dryRun && files.length > 0,
    }),
);
