// Finds an app's database as the app itself does.

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseEnv } from "node:util";
import { readBytes } from "../disk/read.js";
import { appVariables } from "../generators/variables/app.js";
import { decodeText } from "../model/text/text.js";
import type { Project } from "./project.js";

export interface DatabaseUrl {
  /** It can hold a password, so it is never shown. */
  readonly url: string;
  readonly source: "the environment" | ".env" | "the app's default";
}

export function databaseUrlOf({ root, model }: Project, env: NodeJS.ProcessEnv): DatabaseUrl {
  if (env.DATABASE_URL) return { url: env.DATABASE_URL, source: "the environment" };
  const dotenv = readBytes(root, ".env");
  const saved: NodeJS.Dict<string> = dotenv ? { ...parseEnv(decodeText(dotenv, ".env").text) } : {};
  return saved.DATABASE_URL
    ? { url: saved.DATABASE_URL, source: ".env" }
    : { url: appVariables(model).databaseUrl, source: "the app's default" };
}

/** The absolute path that a SQLite URL names. Undefined if it is no such URL. */
export function sqliteFileOf(root: string, url: string): string | undefined {
  if (!/^file:./.test(url)) return undefined;
  if (!url.startsWith("file://")) return resolve(root, url.slice("file:".length));
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}
