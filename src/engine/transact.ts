import { commit } from "./commit/commit.js";
import { assertNoUnfinishedCommit, withLock } from "./commit/lock.js";
import { assertInside } from "./commit/paths.js";
import { holdingInterrupts, throwIfInterrupted } from "./interrupts.js";
import { joinPlans } from "./plan/outcomes.js";
import { FilesError, type Plan } from "./plan/types.js";
import { GenError, messageOf } from "../model/errors.js";
import type { Context, Report } from "./context.js";
import { asPreview, previewSummary } from "./preview.js";

/** A plan, with the words for it. */
export interface Proposal {
  readonly plan: Plan;
  /** Plans for places outside the project. Each is committed on its own, after `plan`. */
  readonly elsewhere?: readonly { readonly root: string; readonly plan: Plan }[];
  readonly summary: string;
  readonly warnings?: readonly string[];
  readonly next?: readonly string[];
}

/** Plans and commits under the project's lock. A dry run makes the same plan, and writes nothing. */
export async function transact(
  root: string,
  context: Context,
  propose: () => Promise<Proposal>,
): Promise<Report> {
  if (context.dryRun) {
    assertNoUnfinishedCommit(root);
    const proposal = await propose();
    assertInside(
      root,
      proposal.plan.writes.map(({ path }) => path),
    );
    return reportOf(proposal, [], context);
  }
  const underLock = async (recovered: readonly string[]): Promise<Report> => {
    const proposal = await propose().catch((error: unknown) => {
      // A refusal has no warnings, and no later command will tell of the recovery.
      if (!(error instanceof GenError) || recovered.length === 0) throw error;
      throw Object.assign(error, { hint: [error.hint, ...recovered].join(" ") });
    });
    const { files, warnings, breaks = [] } = wholePlan(proposal);
    const errors = breaks.map(
      ({ path, line, message }) => `This would break ${path}:${line}: ${message}`,
    );
    await context.approve?.(files, [
      ...[...(proposal.warnings ?? []), ...warnings].map(asPreview),
      ...errors,
    ]);
    await throwIfInterrupted();
    commit(root, proposal.plan.writes);
    const failures: string[] = [];
    for (const other of proposal.elsewhere?.filter(({ plan }) => plan.writes.length > 0) ?? []) {
      // The project is whole without these, so a failure is only a note.
      await withLock(other.root, async () => commit(other.root, other.plan.writes)).catch(
        (error: unknown) => {
          failures.push(`${other.root} stays as it was: ${messageOf(error)}.`);
        },
      );
    }
    return reportOf(proposal, [...recovered, ...failures], context);
  };
  return holdingInterrupts(() => withLock(root, underLock));
}

function wholePlan({ plan, elsewhere = [] }: Proposal): Plan {
  return joinPlans([plan, ...elsewhere.map((other) => other.plan)]);
}

/** A plan that writes conflict markers leaves broken code, so it ends as a failure. */
function reportOf(proposal: Proposal, recovered: readonly string[], { dryRun }: Context): Report {
  const { next = [] } = proposal;
  const plan = wholePlan(proposal);
  const { files, uses, breaks } = plan;
  const notes = [...(proposal.warnings ?? []), ...plan.warnings];
  const warnings = [...recovered, ...(dryRun ? notes.map(asPreview) : notes)];
  const summary = dryRun ? previewSummary(proposal.summary, plan) : proposal.summary;
  const marked = files.filter(({ action }) => action === "conflict").map(({ path }) => path);
  if (marked.length === 0)
    return {
      summary,
      files,
      warnings,
      next,
      ...(uses.length > 0 && { uses }),
      ...(breaks && { breaks }),
    };
  throw new FilesError(
    files,
    warnings,
    `The change ${dryRun ? "would be" : "was"} written, with conflict markers in ${marked.join(", ")}`,
    "Keep the lines that you want, and delete the markers. No gen command is needed after that.",
  );
}
