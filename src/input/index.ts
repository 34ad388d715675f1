// `@hexgen/gen/input`: an answer from a chain of sources. docs/input.md is its manual.

export type { Choice, Editor, Questions, TextOptions } from "../engine/context.js";
export { CancelledError, GenError } from "../model/errors.js";
export type { Found, SourceKind } from "../model/file/settings.js";
export type { Config, Configs } from "../engine/config.js";
export { configsAround } from "./settings.js";
export { fromClipboard, fromEditor, fromPrompt, fromStdin } from "./asked-sources.js";
export type { Draft, Read } from "./asked-sources.js";
export { resolve, resolveOptional, resolveOptionalSync, resolveSync } from "./chain.js";
export type { Answer, Check, Input, Parse, Source, SyncSource } from "./chain.js";
export { readClipboard } from "./clipboard.js";
export { systemEditor, type EditorOptions } from "./editor.js";
export { anyOf, oneOf, text, yesOrNo } from "./parsers.js";
export { questionsOn, type Keyboard } from "./prompts.js";
export { fromArgument, fromConfig, fromDefault, fromEnv, fromFlag } from "./sources.js";
export { readAll, readUnlessSilent } from "./stdin.js";
