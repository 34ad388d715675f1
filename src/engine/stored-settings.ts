// The settings that are kept between runs, and the two that commands read themselves.

import { dirname, join, resolve } from "node:path";
import { readBytes } from "../disk/read.js";
import { GenError } from "../model/errors.js";
import type { Found } from "../model/file/settings.js";
import type { Feature } from "../model/model.js";
import { findConfigs, type Configs } from "./config.js";

interface Place {
  readonly features: readonly Feature[];
  readonly cwd: string;
  readonly home: string;
  readonly env: NodeJS.ProcessEnv;
}

/** What holds settings between runs. */
export interface Stores extends Configs {
  readonly env: NodeJS.ProcessEnv;
}

export function storesOf(place: Place): Stores {
  return { ...findConfigs(place), env: place.env };
}

/** `adapterStyle` is `GEN_ADAPTER_STYLE`. */
export function variableOf(...names: string[]): string {
  return ["GEN", ...names]
    .join("_")
    .replaceAll(/(?<=[a-z\d])(?=[A-Z])|-/g, "_")
    .toUpperCase();
}

/** A setting's variable, else its entry in the project's config, else in the user's. */
export function storedSetting(
  name: string,
  { env, project, user }: Stores,
): (Found & { readonly file?: string }) | undefined {
  const origin = variableOf(name);
  const value = env[origin]?.trim();
  if (value) return { value, source: "env", origin };
  for (const config of [...project, user]) {
    const found = config.get(name);
    if (found) return { ...found, file: config.path };
  }
  return undefined;
}

/** Who is running gen: from its settings, else as git knows them. */
export function authorOf(place: Place): Found<string> | undefined {
  const { env } = place;
  const own = storedText("author", place);
  if (own) return own;
  if (env.GIT_AUTHOR_NAME)
    return { value: env.GIT_AUTHOR_NAME, source: "env", origin: "GIT_AUTHOR_NAME" };
  const value = gitUserName(env);
  return value ? { value, source: "git", origin: "user.name" } : undefined;
}

/** What `gen render` renders without `--template`. A path in a config starts from that file. */
export function usualTemplateOf(place: Place): Found<string> | undefined {
  const found = storedText("template", place);
  const start = found?.file ? dirname(found.file) : place.cwd;
  return found && { ...found, value: resolve(start, found.value) };
}

function storedText(name: string, place: Place): (Found<string> & { file?: string }) | undefined {
  const found = storedSetting(name, storesOf(place));
  if (!found) return undefined;
  if (typeof found.value === "string") return { ...found, value: found.value };
  const hint = `Write it on one line, as \`${name}: value\`.`;
  throw new GenError("invalid-config", `${found.origin}: ${name} must be text`, hint);
}

/** Reads git's own files, since starting git would double the time of a run. Includes are not followed. */
function gitUserName({
  HOME,
  USERPROFILE,
  XDG_CONFIG_HOME,
}: NodeJS.ProcessEnv): string | undefined {
  const home = HOME ?? USERPROFILE;
  if (!home) return undefined;
  const files = [
    readBytes(home, ".gitconfig"),
    readBytes(XDG_CONFIG_HOME ?? join(home, ".config"), "git/config"),
  ];
  const names = files.map(
    (bytes) =>
      /^\s*\[user\][^[]*?^\s*name\s*=\s*"?([^"#;\r\n]*)/im.exec(bytes?.toString() ?? "")?.[1],
  );
  return names.find(Boolean)?.trim();
}
