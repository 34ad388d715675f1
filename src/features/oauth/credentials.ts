// Asks for what a provider of sign-in has issued, to keep it in `.env`.

import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { quotedForEnv } from "../../engine/plan/secrets.js";
import { providerSettings } from "../auth/variables.js";
import type { Provider } from "../auth/accounts.js";
import { GenError } from "../../model/errors.js";
import { upperFirst } from "../../model/names/names.js";
import { decodeText, withLf } from "../../model/text/text.js";
import type { Questions } from "../../engine/context.js";

/** The values by their settings' names. Those that `isSet` are not asked for. */
export async function askForCredentials(
  providers: readonly Provider[],
  isSet: (setting: string) => boolean,
  { ask, cwd }: { ask: Questions; cwd: string },
): Promise<Map<string, string>> {
  const values = new Map<string, string>();
  for (const provider of providers) {
    const lacking = providerSettings(provider).filter((setting) => !isSet(setting));
    const question = `Enter the credentials from ${upperFirst(provider)} now? They go only into .env.`;
    if (lacking.length === 0 || !(await ask.confirm(question, { initial: false }))) continue;
    for (const setting of lacking) values.set(setting, await askFor(setting, ask, cwd));
  }
  return values;
}

async function askFor(setting: string, ask: Questions, cwd: string): Promise<string> {
  // A key has several lines, and a prompt would end at the first. The rest would reach the shell.
  if (setting.endsWith("_PRIVATE_KEY")) {
    const check = (path: string): string | undefined =>
      keyIn(path, cwd) ? undefined : "That is not the path of a file with a private key.";
    const path = await ask.text(`${setting}: the path of its .p8 file`, { check });
    return keyIn(path, cwd) ?? askFor(setting, ask, cwd);
  }
  const kind = setting.endsWith("_SECRET") ? "password" : "text";
  return (await ask[kind](setting, { check: problemWith })).trim();
}

/** Never repeats the value. */
function problemWith(typed: string): string | undefined {
  if (typed.trim() === "") return "It cannot be empty.";
  return quotedForEnv(typed.trim()) ? undefined : ".env cannot hold a value with these quotes.";
}

/** The key on one line, as the app reads it. A path may be quoted, as when a file is dropped in. */
function keyIn(typed: string, cwd: string): string | undefined {
  const path = typed
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2")
    .replace(/^~(?=[\\/])/, homedir);
  try {
    const { text } = decodeText(readFileSync(resolve(cwd, path)), path);
    const key = /^-----BEGIN PRIVATE KEY-----[\w\s+/=]+-----END PRIVATE KEY-----$/.exec(
      text.trim(),
    );
    return key ? withLf(key[0]).replaceAll("\n", "\\n") : undefined;
  } catch (error) {
    if (error instanceof GenError || (error instanceof Error && "code" in error)) return undefined;
    throw error;
  }
}
