import type { Report } from "../../engine/context.js";
import { withCsv, type Format, type Rows } from "../results.js";
import { fileData } from "../structured/data.js";

/** The view of a command that changes files. */
export const changesView = withCsv<Report>(
  fileRows,
  ({ files, uses = [], breaks = [] }, { quiet, dryRun }, screen) => {
    if (quiet)
      return breaks.length > 0 ? screen.render("breaks", { breaks, isPreview: dryRun }) : "";
    const usesByName = [...new Set(uses.map(({ name }) => name))].map((name) => ({
      name,
      isMissing: uses.some((use) => use.name === name && use.isMissing),
      places: uses.filter((use) => use.name === name),
    }));
    return screen.render("changes", { usesByName, breaks, isPreview: dryRun && files.length > 0 });
  },
);

export function fileRows({ files }: Report, format: Format): Rows {
  return {
    columns: ["path", "action", "reason", ...(format.diff ? ["diff"] : [])],
    rows: files.map((file) => fileData(file, format)),
  };
}
