// The sources that have their value at hand. Each is given what it reads.

import type { Config } from "../engine/config.js";
import type { SyncSource } from "./chain.js";

/** A positional argument, as parsed. Undefined means that it was left out. */
export function fromArgument(name: string, value: unknown): SyncSource {
  return () => (value === undefined ? undefined : { value, source: "argument", origin: name });
}

/** A flag such as `--db`, as parsed. Undefined means that it was left out. */
export function fromFlag(flag: string, value: unknown): SyncSource {
  const origin = value === false ? flag.replace(/^--/, "--no-") : flag;
  return () => (value === undefined ? undefined : { value, source: "flag", origin });
}

/** A variable that is empty counts as not set. */
export function fromEnv(
  variable: string,
  env: Readonly<Record<string, string | undefined>>,
): SyncSource {
  return () => {
    const value = env[variable]?.trim();
    return value ? { value, source: "env", origin: variable } : undefined;
  };
}

/** The entry that the keys lead to. */
export function fromConfig(config: Pick<Config, "get">, ...keys: string[]): SyncSource {
  return () => config.get(...keys);
}

export function fromDefault(value: unknown): SyncSource {
  return () => ({ value, source: "default", origin: "the default" });
}
