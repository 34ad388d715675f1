// What steers a command and changes no file by itself. In `.gen.yaml`, it needs no `gen apply`.

import { readValidation, type Validation } from "./validation-settings.js";

/** The settings that can stand in `.gen.yaml`. */
export const SETTING_KEYS = ["template", "theme", "appearance", "output", "validate"] as const;

/** These decide which programs gen runs, so a project's config cannot have them. */
export const PERSONAL_KEYS = ["pm", "install", "git"] as const;

/** The keys of a `config.yaml`. */
export const CONFIG_KEYS = [
  "theme",
  "appearance",
  "output",
  "author",
  "template",
  "preset",
  "type",
  "db",
  "render",
  "auth",
  "protocols",
  "middleware",
  "cache",
  "docker",
  "ci",
  "k8s",
  "observability",
  "adapterStyle",
  "coreLogic",
  ...PERSONAL_KEYS,
  "generators",
] as const;

export const APPEARANCES = ["auto", "light", "dark"] as const;
export const OUTPUT_MODES = [
  "auto",
  "term",
  "text",
  "term-debug",
  "json",
  "yaml",
  "xml",
  "csv",
] as const;

/** `project` and `user` are the two configs. */
export type SourceKind =
  | "argument"
  | "flag"
  | "preset"
  | "stdin"
  | "env"
  | "project"
  | "user"
  | "git"
  | "clipboard"
  | "editor"
  | "prompt"
  | "default";

/** A value, with where it came from. */
export interface Found<T = unknown> {
  readonly value: T;
  readonly source: SourceKind;
  /** The source as the user knows it: `--db`, `GEN_DB`, or a file and line. */
  readonly origin: string;
}

export interface Settings {
  readonly validate: Validation;
}

export function readSettings(top: ReadonlyMap<string, unknown>): Settings {
  return { validate: readValidation(top.get("validate")) };
}
