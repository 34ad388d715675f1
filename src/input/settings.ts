// The three settings that steer gen's output.

import { resolve } from "node:path";
import { findConfigs, type Configs } from "../engine/config.js";
import { homeOf } from "../engine/context.js";
import { storedSetting, storesOf } from "../engine/stored-settings.js";
import { FEATURES } from "../features/index.js";
import { UsageError } from "../model/errors.js";
import { APPEARANCES, OUTPUT_MODES } from "../model/file/settings.js";
import { resolveSync, type Answer, type Parse, type SyncSource } from "./chain.js";
import { oneOf, text } from "./parsers.js";
import { fromDefault, fromFlag } from "./sources.js";

export interface OutputFlags {
  readonly theme?: string;
  readonly output?: string;
  /** The same as `--output json`, and wins over it. */
  readonly json?: boolean;
  readonly workingDirectory?: string;
}

export interface OutputSettings {
  readonly theme: string;
  readonly appearance: (typeof APPEARANCES)[number];
  readonly output: (typeof OUTPUT_MODES)[number];
  /** The same three, each with the source that won. */
  readonly answers: readonly [theme: Answer, appearance: Answer, output: Answer];
}

/** `cwd` is the folder that gen was started in. Throws a `GenError` that names a wrong source. */
export function outputSettings(
  flags: OutputFlags,
  { cwd, env }: { readonly cwd: string; readonly env: NodeJS.ProcessEnv },
): OutputSettings {
  const folder = resolve(cwd, flags.workingDirectory ?? ".");
  const stores = storesOf({ features: FEATURES, cwd: folder, home: homeOf(env, cwd), env });
  const setting = <T>(name: string, parse: Parse<T>, usual: T, ...typed: SyncSource[]): Answer<T> =>
    resolveSync({
      name,
      parse,
      from: [...typed, () => storedSetting(name, stores), fromDefault(usual)],
    });

  const theme = setting("theme", themeName, "default", fromFlag("--theme", flags.theme));
  const appearance = setting("appearance", oneOf("appearance", APPEARANCES), "auto");
  const output = setting(
    "output",
    oneOf("output", OUTPUT_MODES),
    "auto",
    fromFlag("--json", flags.json ? "json" : undefined),
    fromFlag("--output", flags.output),
  );
  return {
    theme: theme.value,
    appearance: appearance.value,
    output: output.value,
    answers: [theme, appearance, output],
  };
}

/** Never a path, so that a project cannot point gen at a file elsewhere. */
function themeName(value: unknown): string {
  const name = text("theme")(value);
  if (/^[^./\\:][^/\\:]*$/.test(name)) return name;
  throw new UsageError(
    "invalid-option",
    `${JSON.stringify(name)} cannot name a theme`,
    "Give the name of a file in .gen/themes/ or ~/.gen/themes/, without its folder or ending.",
  );
}

/** The project's configs and the user's. `home` is the user's own folder, `~/.gen` as a rule. */
export function configsAround({ cwd, home }: { cwd: string; home: string }): Configs {
  return findConfigs({ cwd, home, features: FEATURES });
}
