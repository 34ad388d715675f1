import { relative, resolve } from "node:path";
import { dialectOf } from "../dialects/index.js";
import { namesIn } from "../disk/read.js";
import type { Context, Report } from "../engine/context.js";
import { packageCommands } from "../engine/files/package-commands.js";
import { holdingInterrupts, throwIfInterrupted } from "../engine/interrupts.js";
import { workspaceAround, type Workspace } from "../engine/monorepo/find.js";
import { planNew } from "../engine/plan/plan-change.js";
import { EMPTY_PLAN } from "../engine/plan/types.js";
import { firstCommit } from "../engine/programs/git.js";
import { install } from "../engine/programs/install.js";
import { isProject, openProject } from "../engine/project.js";
import { transact, type Proposal } from "../engine/transact.js";
import { NewAppUndo } from "../engine/undo-new.js";
import { isEqual } from "../model/equal.js";
import { CancelledError, GenError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { slugOf } from "../model/names/app-name.js";
import { doubtfulDefaults } from "../model/resources/doubtful-defaults.js";
import { shellWord } from "../model/text/typed-line.js";
import { startOf, type NewOptions, type Start } from "./new-model.js";
import { assertCanJoin, notesOnSurroundings } from "./new-workspace.js";
import { kindOf } from "./path-kind.js";

/** `gen new`: writes an app, installs its packages and makes its first commit. */
export async function newApp(options: NewOptions, context: Context): Promise<Report> {
  const alone = startOf(options, context);
  const root = rootOf(options, alone.model, context);
  const around = await workspaceAround(root);
  const joined = around?.isMember ? around : undefined;
  const start = joined?.manager
    ? startOf({ ...options, pm: joined.manager }, context, joined.path)
    : alone;
  const pm = start.model.packageManager;
  if (joined && !isProject(root))
    await assertCanJoin(joined, start.model, { pm: options.pm, installs: context.install });
  const undo = new NewAppUndo(root, joined?.root);
  let proposal: Proposal | undefined;

  return holdingInterrupts(async () => {
    const proposing = async (): Promise<Proposal> =>
      (proposal = await propose(root, start, context));
    const report = await transact(root, context, proposing);
    if (report.files.length === 0) return report;
    const withNotes = (done: Report): Report => ({
      ...done,
      warnings: [
        ...done.warnings,
        ...notesOnSurroundings(root, start.model, around),
        ...doubtfulDefaults(start.model).map(({ problem, hint }) => `${problem}. ${hint}`),
      ],
    });
    if (context.dryRun) return withNotes(report);
    undo.remember(proposal?.plan.writes ?? []);
    try {
      return withNotes(
        await setUp(report, { root, joined, model: start.model, git: options.git }, context),
      );
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
      if (await undo.run()) {
        const rest =
          joined?.manager && context.install
            ? ` Run \`${pm} install\` in ${joined.root} to clear its packages away.`
            : "";
        throw new CancelledError(`The unfinished app is removed.${rest}`);
      }
      throw new CancelledError(
        `The app stays, since it was changed meanwhile. Run \`${pm} install\` in ${joined?.root ?? root} to finish.`,
      );
    }
  });
}

/** Throws what `newApp` would about its options and its folder, without planning anything. */
export function checkNew(options: NewOptions, context: Context): void {
  const root = rootOf(options, startOf(options, context).model, context);
  if (isProject(root)) throw holdsAnApp(root);
  if (kindOf(root) === "file")
    throw new GenError("folder-not-empty", `${root} is a file`, "Choose another name.");
  assertVacant(root, context);
}

function rootOf({ inPlace, name }: NewOptions, model: Model, { cwd }: Context): string {
  return inPlace ? cwd : resolve(cwd, name ?? slugOf(model.name));
}

async function setUp(
  report: Report,
  app: { root: string; joined?: Workspace; model: Model; git?: boolean },
  context: Context,
): Promise<Report> {
  const { root, joined, model, git = true } = app;
  const pm = model.packageManager;
  const startDatabase = model.deploy.includes("docker")
    ? `docker compose up --detach ${model.db}`
    : "Set DATABASE_URL in .env";
  const firstPart =
    model.render === "none"
      ? "gen g worker Cleanup --interval 5m"
      : "gen g scaffold Post title:string body:text";
  const installing = `Installing packages with ${pm}`;
  const notInstalled =
    context.install &&
    (await context.step(installing, () => install(joined?.root ?? root, pm, joined !== undefined)));
  const notCommitted =
    git && (await context.step("Setting up git", () => firstCommit(root, joined?.root)));
  await throwIfInterrupted();
  return {
    ...report,
    warnings: [...report.warnings, ...[notInstalled, notCommitted].flatMap((note) => note || [])],
    next: [
      ...(root === context.cwd ? [] : [`cd ${shellWord(relative(context.cwd, root))}`]),
      ...((context.install && !notInstalled) || (joined && !joined.manager)
        ? []
        : [`${pm} install`]),
      ...(dialectOf(model.db)?.isServer ? [startDatabase] : []),
      ...(model.resources.some(({ role }) => !role) ? [] : [firstPart]),
      `${packageCommands(pm).run} dev`,
    ],
  };
}

async function propose(root: string, { model, text }: Start, context: Context): Promise<Proposal> {
  if (isProject(root)) {
    const existing = openProject(root, context.features).model;
    if (!isEqual({ ...existing, year: model.year, author: model.author }, model))
      throw holdsAnApp(root);
    const summary = `${model.name} already exists with these options. Nothing changed.`;
    return { plan: EMPTY_PLAN, summary };
  }
  assertVacant(root, context);
  return { plan: await planNew(root, model, text, context), summary: `Created ${model.name}.` };
}

function holdsAnApp(root: string): GenError {
  return new GenError(
    "project-exists",
    `${root} already holds an app`,
    "Choose another name, or add to that app with `gen g scaffold`.",
  );
}

function assertVacant(root: string, { cwd, onConflict }: Context): void {
  const isEmpty = namesIn(root, ".").every((name) => name === ".gen" || name === ".git");
  if (isEmpty || root === cwd || onConflict !== "refuse") return;
  throw new GenError(
    "folder-not-empty",
    `${root} exists and is not empty`,
    "Choose another name, or run `gen new .` in that folder to add an app to its files.",
  );
}
