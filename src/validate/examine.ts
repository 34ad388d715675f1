// Runs every rule over an app.

import { readGraph, type Graph } from "../analysis/imports/graph.js";
import type { Rule, Validation } from "../model/file/validation-settings.js";
import { LAYOUT, layoutOf } from "../model/layout.js";
import type { Surroundings } from "../templates/lookup.js";
import type { Finding } from "./finding.js";
import { checkAccess } from "./rules/access.js";
import { checkCycles } from "./rules/cycles.js";
import { checkFileNames } from "./rules/file-names.js";
import { checkFolders } from "./rules/folders.js";
import { checkImports, checkSources } from "./rules/imports.js";
import { checkLayers } from "./rules/layers.js";
import { checkMigrations } from "./rules/migrations.js";
import { readModel, type ModelState } from "./rules/model.js";
import { checkTemplateOverrides } from "./rules/overrides.js";
import { checkRoutes } from "./rules/routes.js";
import { checkWiring } from "./rules/wiring.js";

export interface Examination {
  /** By path and line. */
  readonly findings: readonly Finding[];
  readonly graph: Graph;
  readonly state: ModelState;
}

const CHECKED_FOLDERS = [LAYOUT.src, LAYOUT.seeds, LAYOUT.test];

export async function examine(surroundings: Surroundings & { root: string }): Promise<Examination> {
  const { root } = surroundings;
  const state = readModel(root);
  const { model, settings } = state;
  const graph = await readGraph(root, CHECKED_FOLDERS);
  const canResolve = graph.resolver.problems.length === 0;
  const layout = model ? layoutOf(model) : LAYOUT;
  const isOn = (rule: Rule): boolean => settings.rules[rule] !== "off";

  const findings = [
    ...state.findings,
    ...checkSources(graph),
    ...(canResolve ? checkImports(graph) : []),
    ...checkLayers(graph, settings.allow, layout),
    ...checkCycles(graph),
    ...(model ? checkFolders(root, model) : []),
    ...(isOn("file-names") ? checkFileNames(root, graph, layout) : []),
    ...(model && canResolve && isOn("wiring") ? await checkWiring(graph, model) : []),
    ...(model && canResolve && isOn("routes") ? await checkRoutes(graph, model) : []),
    ...(model ? checkAccess(root, model) : []),
    ...checkMigrations(root, state.migrations),
    ...(isOn("overrides") ? await checkTemplateOverrides(surroundings) : []),
  ];
  return { findings: adjusted(findings, settings).sort(byPlace), graph, state };
}

function adjusted(findings: readonly Finding[], { rules }: Validation): Finding[] {
  return findings.flatMap((finding) => {
    const severity = rules[finding.rule] ?? finding.severity;
    return severity === "off" ? [] : { ...finding, severity };
  });
}

function byPlace(a: Finding, b: Finding): number {
  return a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1;
}
