// Finds the npm, pnpm or Yarn workspace around a folder, as those programs do.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { MANIFEST_PATH } from "../../analysis/imports/manifest.js";
import { readBytes } from "../../disk/read.js";
import { GenError, messageOf } from "../../model/errors.js";
import { APP_OPTIONS, type PackageManager } from "../../model/model.js";
import { decodeText } from "../../model/text/text.js";
import { readYaml } from "../../model/text/yaml-file.js";
import { lockedManagers } from "./lockfiles.js";
import { matcherOf } from "./members.js";

export const PNPM_WORKSPACE = "pnpm-workspace.yaml";

export interface Workspace {
  readonly root: string;
  /** Undefined for Bun, which gen does not run. */
  readonly manager: PackageManager | undefined;
  /** The patterns of its packages' folders, and the file that lists them. */
  readonly patterns: readonly string[];
  readonly file: string;
  /** From the root to the folder that was asked about, with forward slashes. */
  readonly path: string;
  /** Whether the patterns include that folder. */
  readonly isMember: boolean;
}

type Declaration = Omit<Workspace, "path" | "isMember">;

/** The nearest one that includes the folder, or else the nearest. The folder need not exist. */
export async function workspaceAround(folder: string): Promise<Workspace | undefined> {
  let nearest: Workspace | undefined;
  for (const root of foldersAbove(folder)) {
    const declared = declaredIn(root);
    if (!declared) continue;
    const path = relative(root, folder).replaceAll(sep, "/");
    const workspace = { ...declared, path, isMember: (await matcherOf(declared.patterns))(path) };
    if (workspace.isMember) return workspace;
    nearest ??= workspace;
  }
  return nearest;
}

/** The workspace whose lockfile an app shares. One with a lockfile of its own stands alone. */
export async function workspaceOf(app: string): Promise<Workspace | undefined> {
  if (lockedManagers(app).length > 0 || existsSync(join(app, PNPM_WORKSPACE))) return undefined;
  const workspace = await workspaceAround(app);
  return workspace?.isMember ? workspace : undefined;
}

/** The text of a file, or none if it is not there. */
export function textIn(folder: string, name: string): string {
  const bytes = readBytes(folder, name);
  return bytes ? decodeText(bytes, join(folder, name)).text : "";
}

function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [] : [parent, ...foldersAbove(parent)];
}

function declaredIn(root: string): Declaration | undefined {
  const yaml = textIn(root, PNPM_WORKSPACE);
  // Without `packages`, the file only holds the settings of a single package.
  const ofPnpm =
    yaml && readYaml(yaml, join(root, PNPM_WORKSPACE), "syntax-error", (data) => patternsIn(data));
  if (ofPnpm) return { root, manager: "pnpm", patterns: ofPnpm, file: PNPM_WORKSPACE };

  const manifest = rootManifest(root);
  const patterns = patternsIn(manifest.workspaces);
  if (!patterns) return undefined;
  const manager = managerOf(root, manifest);
  // pnpm pays no heed to the list in package.json.
  if (manager === "pnpm") return { root, manager, patterns: [], file: PNPM_WORKSPACE };
  return { root, manager, patterns, file: MANIFEST_PATH };
}

/** A list, or one under `packages`. */
function patternsIn(data: unknown): string[] | undefined {
  const list: unknown = Array.isArray(data) ? data : Object(data).packages;
  return Array.isArray(list) ? list.map(String) : undefined;
}

interface RootManifest {
  readonly workspaces?: unknown;
  readonly packageManager?: unknown;
  readonly devEngines?: { readonly packageManager?: unknown };
}

/** A broken package.json further up is none of gen's business, unless it may be a workspace's. */
function rootManifest(root: string): RootManifest {
  if (!mentionsWorkspaces(join(root, MANIFEST_PATH))) return {};
  try {
    return Object(JSON.parse(textIn(root, MANIFEST_PATH)));
  } catch (error) {
    throw new GenError(
      "syntax-error",
      `${join(root, MANIFEST_PATH)} is not valid JSON: ${messageOf(error)}`,
      "Correct it, since it says whether the app is part of a workspace.",
    );
  }
}

function mentionsWorkspaces(file: string): boolean {
  try {
    return existsSync(file) && readFileSync(file).includes('"workspaces"');
  } catch {
    return false;
  }
}

/** By what package.json asks for, then by the lockfile, then by Yarn's settings. */
function managerOf(root: string, manifest: RootManifest): PackageManager | undefined {
  const has = (...names: string[]): boolean => names.some((name) => existsSync(join(root, name)));
  const asked =
    manifest.packageManager ?? Object([manifest.devEngines?.packageManager].flat()[0]).name;
  const name =
    (typeof asked === "string" ? asked.split("@")[0] : undefined) ??
    (has("bun.lock", "bun.lockb") ? "bun" : lockedManagers(root)[0]) ??
    (has(".yarnrc.yml", ".yarnrc") ? "yarn" : "npm");
  return APP_OPTIONS.packageManager.find((one) => one === name);
}
