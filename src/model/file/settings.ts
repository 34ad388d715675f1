// What steers a command and changes no file by itself. In `.gen.yaml`, it needs no `gen apply`.

import * as shape from "./shapes.js";
import { VALIDATION, type Validation } from "./validation-settings.js";

/** These decide which programs gen runs, so a project's config cannot have them. */
export const PERSONAL_KEYS = ["pm", "install", "git"] as const;

/** The keys of a `config.yaml`, beside the options of `new` that the features have. */
export const CONFIG_KEYS = [
  "theme",
  "appearance",
  "output",
  "author",
  "template",
  "preset",
  "install",
  "git",
  "generators",
];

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

/** The settings that can stand in `.gen.yaml`. All but the last are checked where they are used, as their variables are. */
export const SETTINGS = {
  template: shape.text("What gen render renders without --template"),
  theme: shape.text("The theme of gen's output"),
  appearance: shape.choice("Which variant of the theme is used", APPEARANCES),
  output: shape.choice("How gen prints its results", OUTPUT_MODES),
  validate: VALIDATION,
};
export const SETTING_KEYS = Object.keys(SETTINGS);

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
  return { validate: VALIDATION.read(top.get("validate"), ["validate"]) };
}
