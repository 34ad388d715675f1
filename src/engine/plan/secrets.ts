// An app's secrets stand only in `.env`, which has no base and no diff.

import { randomBytes } from "node:crypto";
import { parseEnv } from "node:util";
import { readBytes } from "../../disk/read.js";
import type { Model } from "../../model/model.js";
import { decodeText, encodeText, withLineEndingsOf, type Text } from "../../model/text/text.js";
import type { Plan } from "./types.js";

const PATH = ".env";

function secretsOf(model: Model): string[] {
  return model.features.flatMap((feature) => feature.secrets?.(model) ?? []);
}

/** The plan, with a random value in `.env` for each secret that the change brings in. */
export function withSecrets(
  plan: Plan,
  root: string,
  before: Model | undefined,
  after: Model,
): Plan {
  const values = secretsOf(after)
    .filter(
      (name) => !(before && secretsOf(before).includes(name)) && !isSetInEnv(plan, root, name),
    )
    .map((name) => [name, randomBytes(32).toString("base64url")] as const);
  return withEnvValues(plan, root, new Map(values));
}

/** Whether `.env` has a value for the setting, once the plan is committed. */
export function isSetInEnv(plan: Plan, root: string, name: string): boolean {
  const values: NodeJS.Dict<string> = { ...parseEnv(envAfter(plan, root).text) };
  return Boolean(values[name]);
}

/** The plan, with the values at the end of `.env`. They are in its writes, and in nothing shown. */
export function withEnvValues(plan: Plan, root: string, values: ReadonlyMap<string, string>): Plan {
  if (values.size === 0) return plan;
  const planned = plan.writes.find(({ path }) => path === PATH);
  const stored = planned ? planned.before : readBytes(root, PATH);
  const { text, encoding } = envAfter(plan, root);
  const lines = Array.from(values, ([name, value]) => `${name}=${quotedForEnv(value)}\n`);
  const added = withLineEndingsOf(text, `\n${lines.join("")}`);
  const write = { path: PATH, before: stored, after: encodeText({ text: text + added, encoding }) };
  return {
    ...plan,
    files: planned
      ? plan.files
      : [...plan.files, { path: PATH, action: stored ? "update" : "create" }],
    writes: [
      ...plan.writes.filter((other) => other !== planned),
      stored ? write : { ...write, mode: 0o600 },
    ],
  };
}

/** The value as the app will read it back; undefined if no quotes can do that. */
export function quotedForEnv(value: string): string | undefined {
  if (/^[\w.~+/=-]+$/.test(value)) return value;
  // Single quotes come first, since Docker Compose expands a $ inside any others.
  return ["'", '"', "`"]
    .filter((quote) => !value.includes(quote) && !(quote === '"' && value.includes("\\n")))
    .map((quote) => `${quote}${value}${quote}`)[0];
}

function envAfter(plan: Plan, root: string): Text {
  const planned = plan.writes.find(({ path }) => path === PATH);
  return decodeText(planned?.after ?? readBytes(root, PATH) ?? Buffer.alloc(0), PATH);
}
