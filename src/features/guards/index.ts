// Applies the review of the user's guards to a plan: a moved mount, a conflict, or notes.

import { diffIndices } from "node-diff3";
import { filesBelow } from "../../disk/read.js";
import { BASE_FOLDER, isAsRendered } from "../../engine/base.js";
import { defineFeature } from "../../engine/feature.js";
import { contributed, moduleOf } from "../../engine/files/contributions.js";
import type { PlannedFile } from "../../engine/plan/plan-files.js";
import { onConflict, type Policy } from "../../engine/plan/reconcile.js";
import { restoreLineEndings } from "../../merge/line-endings.js";
import { gensSideOf, markDifferences } from "../../merge/markers.js";
import { linesOf } from "../../merge/source-text.js";
import type { Conflict } from "../../merge/types.js";
import { layoutOf, ROUTER_PATH } from "../../model/layout.js";
import type { Model, Rename } from "../../model/model.js";
import { decodeText, encodeText, withLf } from "../../model/text/text.js";
import type { Overrides } from "../../templates/lookup.js";
import type { Doubt } from "./openings.js";

export interface Change {
  readonly before: Model;
  readonly after: Model;
  readonly renames?: readonly Rename[];
}

/** Beside what is mounted, the files and templates in which a guard can be put on a route or a way in can be added. */
const ROUTING =
  /(^|[/-])(app|router|routes|middleware|authenticate|api|pages|json|sse|websocket|grpc)\.tsx?$/;

export const guards = defineFeature({ name: "guards", review: keepGuards });

async function keepGuards(
  change: Change,
  planned: readonly PlannedFile[],
  overrides: Overrides,
  policy: Policy,
): Promise<{ planned: readonly PlannedFile[]; warnings: readonly string[] }> {
  const { root } = policy;
  const files = planned.flatMap(({ change: file, pending }) =>
    file && !pending && file.action !== "skip" ? file : [],
  );
  const mounted = new Set(
    [change.before, change.after].flatMap((model) => contributed(model, "mounts").map(moduleOf)),
  );
  const isRouting = (path: string): boolean => ROUTING.test(path) || mounted.has(path);
  // Reading the routes takes a parser, which an app without edits to them never waits for.
  if (!planned.some(({ path, change: file }) => file && isRouting(path)))
    return { planned, warnings: [] };
  if (![...overrides.keys()].some(isRouting) && !hasEditedRouting(root, change.before, isRouting))
    return { planned, warnings: [] };

  const old = planned.find(({ path }) => path === ROUTER_PATH);
  const { review } = await import("./review.js");
  const { router, doubts, notes } = await review({
    ...change,
    root,
    routerPath: old?.change?.path,
    changed: new Map(
      files.map(({ path, action, after }) => [
        path,
        after && (action === "conflict" ? gensSideOf(withLf(after)) : withLf(after)),
      ]),
    ),
    rendered: new Map(planned.map(({ path, rendered }) => [path, rendered])),
  });
  const settled = old && (await settle(old, router, doubts, policy));
  return {
    planned: planned.map((file) => (file === old && settled ? settled : file)),
    warnings: settled?.pending ? [] : [...doubts.map(({ note }) => note), ...notes],
  };
}

function hasEditedRouting(
  root: string,
  model: Model,
  isRouting: (path: string) => boolean,
): boolean {
  const { bootstrap, api, web, graphql, live, shared } = layoutOf(model);
  return [bootstrap, api, web, graphql, live, shared].some((folder) =>
    filesBelow(root, `${BASE_FOLDER}/${folder}`)
      .map((name) => `${folder}/${name.replace(/\.base$/, "")}`)
      .filter(isRouting)
      .some((path) => !isAsRendered(root, path)),
  );
}

/** The router's outcome with its reviewed text, which is a conflict if there are doubts about it. */
async function settle(
  old: PlannedFile,
  router: string,
  doubts: readonly Doubt[],
  policy: Policy,
): Promise<PlannedFile> {
  const path = old.change?.path ?? old.path;
  const own = old.writes.find((write) => write.path === path);
  if (!own?.before || old.change?.after === undefined) return old;
  const yours = { ...decodeText(own.before, path), bytes: own.before };
  const others = old.writes.filter((write) => write !== own);
  const restored = (text: string): string => restoreLineEndings(yours.text, text);
  const after = restored(router);
  const marked = restored(markDifferences(withLf(yours.text), router));
  const writing = (text: string): PlannedFile =>
    text === old.change?.after
      ? old
      : {
          ...old,
          change: old.change && { ...old.change, after: text },
          writes: [...others, { path, before: yours.bytes, after: encodeText({ ...yours, text }) }],
        };

  // The user has been asked about this file already.
  if (old.change.action === "conflict") {
    const isSettled = doubts.length === 0 && router === gensSideOf(withLf(old.change.after));
    return isSettled ? old : writing(marked);
  }
  const isForced = old.writes.some((write) => write.path.startsWith(policy.backupFolder));
  if (doubts.length === 0 || isForced) return writing(after);

  const conflict = {
    path,
    action: "conflict",
    before: yours.text,
    after,
    reason: doubts.map(({ reason }) => reason).join("; "),
    conflicts: conflictsAbout(doubts, withLf(yours.text), router),
  } as const;
  const outcome = await onConflict(conflict, marked, yours, policy);
  const writes = outcome.pending ? outcome.writes : [...outcome.writes, ...others];
  return { ...outcome, path: old.path, rendered: old.rendered, writes };
}

/** The changed lines that mount what is in doubt. */
function conflictsAbout(doubts: readonly Doubt[], yours: string, next: string): Conflict[] {
  return diffIndices(linesOf(yours), linesOf(next))
    .map(({ buffer1, buffer1Content, buffer2Content }) => ({
      line: buffer1[0] + 1,
      yours: buffer1Content.map((line) => line.trim()).join("\n"),
      next: buffer2Content.map((line) => line.trim()).join("\n"),
    }))
    .filter((conflict) => doubts.some(({ name }) => conflict.next.includes(`${name}(`)));
}
