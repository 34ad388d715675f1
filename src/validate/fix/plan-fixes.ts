// The plan that mends what is mechanical.

import { withoutExtension } from "../../analysis/sources.js";
import type { Plan } from "../../engine/plan/types.js";
import type { Examination } from "../examine.js";
import type { Finding } from "../finding.js";
import { Drafts } from "./drafts.js";
import { renameFiles } from "./renames.js";
import { restoreUses } from "./restore.js";

export interface Fixes {
  readonly plan: Plan;
  readonly mended: readonly Finding[];
}

export async function planFixes(
  root: string,
  { findings, graph, state }: Examination,
): Promise<Fixes> {
  const drafts = new Drafts(root);
  if (!state.model) {
    drafts.warnings.push(
      "Nothing is mended while .gen.yaml is invalid, since it says which rules are on.",
    );
    return { plan: drafts.toPlan(), mended: [] };
  }

  // Renames come first: they edit by position, and a restored import may need the new name.
  const wanted = findings.flatMap(({ path, fix }): [string, string][] =>
    fix?.kind === "rename" ? [[path, fix.to]] : [],
  );
  const moves = await renameFiles(new Map(wanted), drafts);
  const stems = new Set([...moves.values()].map(withoutExtension));

  const restored = new Set<string>();
  const lost = findings.flatMap(({ path, fix }) =>
    fix?.kind === "restore" ? { ...fix, path } : [],
  );
  for (const path of new Set(lost.map((one) => one.path))) {
    const modules = lost.filter((one) => one.path === path).map(({ module }) => module);
    for (const module of await restoreUses(path, modules, graph, state.model, drafts))
      restored.add(module);
  }

  // git keeps no empty folder. The innermost come first, as they also make those around them.
  const folders = findings.filter(({ fix }) => fix?.kind === "folder").map(({ path }) => path);
  for (const folder of folders.sort((a, b) => b.length - a.length)) {
    const isMade = drafts.destinations().some((path) => path.startsWith(`${folder}/`));
    if (!isMade) drafts.create(`${folder}/.gitkeep`, "");
  }

  const isMended = ({ path, fix }: Finding): boolean => {
    if (fix?.kind === "rename") return moves.has(path);
    if (fix?.kind === "follows") return stems.has(fix.stem);
    return fix?.kind === "restore" ? restored.has(fix.module) : fix !== undefined;
  };
  return { plan: drafts.toPlan(), mended: findings.filter(isMended) };
}
