import { makeWhole } from "../engine/commit/lock.js";
import { findRoot } from "../engine/project.js";
import { examine, type Examination } from "../validate/examine.js";
import { FIX_COMMAND, type Finding, type Violation } from "../validate/finding.js";
import { planFixes } from "../validate/fix/plan-fixes.js";
import type { Context, Report } from "../engine/context.js";
import { transact } from "../engine/transact.js";

export interface ValidateOptions {
  /** Fails on warnings too. */
  readonly strict?: boolean;
  readonly fix?: boolean;
}

export interface ValidateReport extends Report {
  /** With `fix`, those that are left. */
  readonly violations: readonly Violation[];
  /** With `fix`, those that it mended. */
  readonly fixed?: readonly Violation[];
  /** How many source files were read. */
  readonly checked: number;
}

/** What was found, and what was done about it. */
interface Outcome extends Pick<Report, "files" | "warnings"> {
  readonly left: readonly Finding[];
  readonly mended?: readonly Finding[];
  readonly checked: number;
}

/** `gen validate`: checks the architecture and the model. */
export async function validate(
  options: ValidateOptions,
  context: Context,
): Promise<ValidateReport> {
  const root = findRoot(context.cwd);
  const { left, mended, checked, files, warnings } = await (options.fix ? mend : look)(
    root,
    context,
  );
  const errors = left.filter(({ severity }) => severity === "error").length;
  const fails = errors > 0 || (options.strict === true && left.length > 0);
  const counts = [count(errors, "error"), count(left.length - errors, "warning")];
  const found = counts.filter((text) => !text.startsWith("0")).join(" and ") || "no problems";
  const verb = context.dryRun ? "Would fix" : "Fixed";
  const summary = [
    ...(mended?.length ? [`${verb} ${count(mended.length, "problem")}.`] : []),
    `Checked ${count(checked, "file")}: ${found}${mended?.length ? " left" : ""}.`,
  ].join(" ");
  const canFix =
    !options.fix && left.some(({ remedy }) => remedy.startsWith(`Run \`${FIX_COMMAND}`));
  const hint =
    errors > 0 ? "Each violation has its remedy." : "With --strict, a warning fails the check.";
  return {
    summary,
    files,
    warnings,
    next: canFix ? [FIX_COMMAND] : [],
    violations: left.map(violationOf),
    ...(mended && { fixed: mended.map(violationOf) }),
    checked,
    ...(fails && { error: { code: "violations", message: `The app has ${found}`, hint } }),
  };
}

async function look(root: string, context: Context): Promise<Outcome> {
  const warnings = await makeWhole(root, context);
  return { ...outcomeOf(await examine({ ...context, root })), warnings };
}

async function mend(root: string, context: Context): Promise<Outcome> {
  let planned: Outcome | undefined;
  const { files, warnings } = await transact(root, context, async () => {
    const examination = await examine({ ...context, root });
    const { plan, mended } = await planFixes(root, examination);
    const left = examination.findings.filter((finding) => !mended.includes(finding));
    planned = { ...outcomeOf(examination), left, mended };
    return { plan, summary: "" };
  });
  // What is left is found afresh, so that its paths and lines are those of the mended files.
  const isCurrent = context.dryRun || files.length === 0;
  const now = planned && isCurrent ? planned : await look(root, context);
  return { ...now, mended: planned?.mended, files, warnings };
}

function outcomeOf({ findings, graph }: Examination): Outcome {
  return { left: findings, checked: graph.sources.size, files: [], warnings: [] };
}

function violationOf({ rule, path, line, message, severity, remedy }: Finding): Violation {
  return { rule, path, line, message, severity, remedy };
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
