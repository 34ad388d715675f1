// Finds an app's database as the app itself does.

import { parseEnv } from "node:util";
import { readBytes } from "../disk/read.js";
import { decodeText } from "../model/text/text.js";
import { appVariables } from "./files/app.js";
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
