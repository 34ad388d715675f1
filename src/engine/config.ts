// Finds and reads the project's config and the user's.

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { isNode, type Document } from "yaml";
import { readBytes } from "../disk/read.js";
import { GenError } from "../model/errors.js";
import { invalid, mapping, type Keys } from "../model/file/data-values.js";
import { MODEL_PATH } from "../model/file/model-file.js";
import { CONFIG_KEYS, PERSONAL_KEYS, SETTING_KEYS, type Found } from "../model/file/settings.js";
import type { Feature } from "../model/model.js";
import { ANY_ALIASES, parseBounded } from "../model/text/bounded-yaml.js";
import { decodeText, lineAt, withLf } from "../model/text/text.js";
import { readYaml } from "../model/text/yaml-file.js";
import { isProject } from "./project.js";

const CONFIG = "config.yaml";

/** A file of settings. It is read when it is first asked, and need not exist. */
export interface Config {
  readonly path: string;
  /** The text, list or mapping that the keys lead to. An empty entry counts as none. */
  get(...keys: string[]): Found | undefined;
}

export interface Configs {
  /** `.gen.yaml`, then `.gen/config.yaml`, of the nearest folder that has either. */
  readonly project: readonly Config[];
  readonly user: Config;
}

/** `home` is the user's own folder, `~/.gen` as a rule. */
export function findConfigs({
  cwd,
  home,
  features,
}: {
  cwd: string;
  home: string;
  features: readonly Feature[];
}): Configs {
  const allowed = [...CONFIG_KEYS, ...features.flatMap(({ options = {} }) => Object.keys(options))];
  const root = configRoot(resolve(cwd), home);
  const shared =
    root && hasOwnConfig(root, home) ? [configIn(join(root, ".gen"), "project", allowed)] : [];
  return {
    project: root ? [modelSettings(root), ...shared] : [],
    user: configIn(home, "user", allowed),
  };
}

function configRoot(folder: string, home: string): string | undefined {
  if (isProject(folder) || hasOwnConfig(folder, home)) return folder;
  return dirname(folder) === folder ? undefined : configRoot(dirname(folder), home);
}

/** `~/.gen` is above most projects, and is the config of none, even when GEN_HOME is elsewhere. */
function hasOwnConfig(folder: string, home: string): boolean {
  const own = join(folder, ".gen");
  return existsSync(join(own, CONFIG)) && own !== home && folder !== homedir();
}

function configIn(folder: string, source: "project" | "user", allowed: Keys): Config {
  const path = join(folder, CONFIG);
  let get: Config["get"] | undefined;
  const read = (): Config["get"] => {
    const text = textOf(path);
    if (text === undefined) return () => undefined;
    const document = parse(text);
    readYaml(text, path, "invalid-config", (data) => checkKeys(data, source, allowed), document);
    return (...keys) => entryOf(document, keys, { text, path, source });
  };
  return { path, get: (...keys) => (get ??= read())(...keys) };
}

/**
 * Every run asks this file, so it is parsed only if it seems to hold the key. What is wrong with
 * the file as a whole is left for the commands that read the model to say.
 */
function modelSettings(root: string): Config {
  const path = join(root, MODEL_PATH);
  let text: string | undefined;
  let document: Document | undefined;
  return {
    path,
    get(key = "") {
      if (!SETTING_KEYS.includes(key)) return undefined;
      try {
        text ??= textOf(path) ?? "";
      } catch (error) {
        if (!(error instanceof GenError)) throw error;
        text = "";
      }
      if (!new RegExp(`\\b${key}["']? *:`).test(text)) return undefined;
      return entryOf((document ??= parse(text)), [key], { text, path, source: "project" });
    },
  };
}

function textOf(path: string): string | undefined {
  const bytes = readBytes("", path);
  return bytes && withLf(decodeText(bytes, path).text);
}

/** Every value stays text, as it is in the environment, so that one validator reads both. */
function parse(text: string): Document {
  return parseBounded(text, { schema: "failsafe", customTags: ["null"] });
}

function checkKeys(data: unknown, source: "project" | "user", allowed: Keys): void {
  if (typeof data !== "object" || Array.isArray(data))
    throw invalid([], "a config must be a mapping", "Write each setting as `name: value`.");
  const top = mapping(data, [], allowed);
  const personal = source === "project" && PERSONAL_KEYS.find((key) => top.has(key));
  if (personal) {
    throw invalid(
      [personal],
      `${personal} decides what gen runs, so a project cannot set it`,
      "Move it to ~/.gen/config.yaml.",
    );
  }
  for (const [name, values] of mapping(top.get("generators"), ["generators"]))
    mapping(values, ["generators", name]);
}

function entryOf(
  document: Document,
  keys: readonly string[],
  { text, path, source }: { text: string; path: string; source: Found["source"] },
): Found | undefined {
  const node = document.errors.length === 0 ? document.getIn(keys, true) : undefined;
  if (!isNode(node)) return undefined;
  const value: unknown = node.toJS(document, ANY_ALIASES);
  if (value === null || value === "") return undefined;
  return { value, source, origin: `${path}:${lineAt(text, node.range?.[0] ?? 0)}` };
}
