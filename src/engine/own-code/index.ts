// Carries a plan into the code that the user wrote, and finds what it breaks there.

import { isSource } from "../../analysis/sources.js";
import { GenError } from "../../model/errors.js";
import { BreaksError, type Plan, type PlanOptions } from "../plan/types.js";
import { handWrittenUses } from "../plan/uses.js";
import { alters, changedFields, meetsOwnCode } from "./reasons.js";
import { touchedFiles, type Change } from "./touched.js";

export async function withOwnCode(plan: Plan, change: Change, options: PlanOptions): Promise<Plan> {
  const { root, before, after, renames, rendered } = change;
  const changes = { root, files: plan.files, rendered };
  const fields = changedFields(before, after, renames);
  const isWide = (): boolean => change.isUpgrade || alters(changes, before, after);
  const mayBreak =
    plan.files.some(({ path }) => isSource(path)) &&
    (options.check || isWide() || meetsOwnCode(changes, fields));
  const touched = mayBreak ? touchedFiles(changes) : [];
  if (touched.length === 0 && !(mayBreak && options.check))
    return {
      ...plan,
      uses: handWrittenUses(changes, [before, after]),
      ...(options.check && { breaks: [] }),
    };

  const followed = await options.step("Checking your code", async () => {
    const { followTypes } = await import("./follow.js");
    return followTypes(plan, { ...change, touched, fields, checksAll: options.check ?? false });
  });
  if (!options.check || followed.breaks?.length === 0) return followed;
  if (followed.breaks) throw new BreaksError(followed.breaks);
  throw new GenError(
    "cannot-check",
    "--check needs the app's packages, which are not installed. Nothing was written",
    "Install them, or leave out --check.",
  );
}
