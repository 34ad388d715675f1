import type {
  DiffReport,
  ListReport,
  ShowReport,
  TemplateEntry,
  WhichReport,
} from "../../commands/templates.js";
import type { TemplateChecksReport } from "../../commands/validate-templates.js";
import { diffOf } from "../diff.js";
import { withRows, type View } from "../results.js";
import { inert } from "../terminal.js";

const ENTRY = ["name", "source", "path", "state"];

export const listView = withRows<ListReport>(
  ENTRY,
  ({ templates }) => templates,
  ({ templates }, _, screen) => {
    const groupOf = ({ name }: TemplateEntry): string | undefined => name.split("/")[0];
    const groups = [...new Set(templates.map(groupOf))].map((name) => ({
      name,
      templates: templates
        .filter((entry) => groupOf(entry) === name)
        .map((entry) => ({ ...entry, layer: layerOf(entry) })),
    }));
    return screen.render("templates-list", { groups });
  },
);

export const whichView = withRows<WhichReport>(
  ENTRY,
  (report) => [report],
  (report, _, screen) => screen.render("templates-which", { layer: layerOf(report) }),
);

/** A template's text can be piped into a file, so nothing is added to it. */
export const showView: View<ShowReport> = ({ text }) => inert(text);

export const diffView = withRows<DiffReport>([...ENTRY, "diff"], withPatches, (report, _, screen) =>
  screen.render("templates-diff", { diffs: withPatches(report) }),
);

export const checksView = withRows<TemplateChecksReport>(
  ["name", "source", "path", "severity", "line", "column", "message", "remedy"],
  ({ templates }) =>
    templates.flatMap((one) =>
      one.problems.length > 0 ? one.problems.map((problem) => ({ ...one, ...problem })) : [one],
    ),
  (report, { quiet }, screen) => {
    const templates = report.templates
      .filter(({ problems }) => !quiet || problems.length > 0)
      .map((one) => ({
        ...one,
        isBroken: one.problems.some(({ severity }) => severity === "error"),
      }));
    return screen.render("templates-validate", { templates });
  },
);

function withPatches({ diffs }: DiffReport): object[] {
  return diffs.map((one) => ({
    ...one,
    diff: diffOf({
      path: `${one.name}.hbs`,
      action: "update",
      before: one.builtIn,
      after: one.text,
    }),
  }));
}

function layerOf({ source, state }: TemplateEntry): string {
  if (state === "unknown") return `${source}, matches no built-in`;
  return state ? `${source}, ${state}` : source;
}
