import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Break } from "../analysis/types/breaks.js";
import type { GenError } from "../model/errors.js";
import type { Found } from "../model/file/settings.js";
import type { Feature } from "../model/model.js";
import type { FileChange, PlanOptions, Use } from "./plan/types.js";

export interface Choice<T extends string = string> {
  readonly value: T;
  readonly label: string;
  /** Shown beside the label, while the cursor is on it. */
  readonly hint?: string;
}

export interface TextOptions {
  /** The text that the answer starts as. */
  readonly initial?: string;
  /** An example, shown while nothing is typed. */
  readonly placeholder?: string;
  /** What is wrong with an answer, if anything. The question then stays open. */
  check?(answer: string): string | undefined;
}

/** Questions to the user. Ctrl-C at one throws a `CancelledError`. */
export interface Questions {
  text(question: string, options?: TextOptions): Promise<string>;
  /** Text that is never shown. */
  password(question: string, options?: Pick<TextOptions, "check">): Promise<string>;
  /** Yes to start with, unless `initial` is false. */
  confirm(question: string, options?: { readonly initial?: boolean }): Promise<boolean>;
  select<T extends string>(
    question: string,
    choices: readonly Choice<T>[],
    options?: { readonly initial?: T },
  ): Promise<T>;
  /** Any of the choices, or none. */
  multiselect<T extends string>(
    question: string,
    choices: readonly Choice<T>[],
    options?: { readonly initial?: readonly T[] },
  ): Promise<T[]>;
  /** Shows text between two questions. */
  say(text: string): Promise<void>;
}

/** Opens text in the user's editor. Gives what was saved, or undefined if nothing was. */
export type Editor = (text: string, fileName: string) => Promise<string | undefined>;

/** What the command line can fill in a command's options from. Each is absent where it is barred. */
export interface Devices {
  /** Unlike a command's own questions, these are asked in a dry run too. */
  readonly ask?: Questions;
  readonly editor?: Editor;
  readClipboard?(): Promise<Buffer>;
  /** Reads stdin only if something is piped into it. */
  readPiped?(): Promise<Buffer | undefined>;
  /** Shows what a command would change, and asks whether it should. */
  confirmPlan?(files: readonly FileChange[], warnings: readonly string[]): Promise<void>;
  /** Shows where each value came from, under `--verbose`. */
  explain?(answers: readonly (Found & { readonly name: string })[]): void;
}

/** What every command is given, whichever front end runs it. */
export interface Context extends PlanOptions {
  readonly features: readonly Feature[];
  /** The absolute folder that the command runs in. */
  readonly cwd: string;
  /** Whether packages may be installed. */
  readonly install: boolean;
  /** Takes yes as the answer to every yes-or-no question. */
  readonly yes: boolean;
  /** Undefined where nobody can answer. */
  readonly ask?: Questions;
  readonly devices?: Devices;
  /** Reads all of stdin. */
  readStdin(): Promise<Buffer>;
  /** Sees the changes before they are written, and can stop that by throwing. */
  approve?(files: readonly FileChange[], warnings: readonly string[]): Promise<void>;
}

/** What every command gives back. A command adds its own data to it. */
export interface Report {
  /** One sentence on what was done. */
  readonly summary: string;
  readonly files: readonly FileChange[];
  readonly warnings: readonly string[];
  /** What to do next: commands, as a rule. */
  readonly next: readonly string[];
  /** Set by a check that has found faults. It has its data all the same, and exits 1. */
  readonly error?: Pick<GenError, "code" | "message" | "hint">;
  /** Hand-written uses of what was renamed or removed, if there are any. */
  readonly uses?: readonly Use[];
  /** The type errors that the change brings, if gen has looked for them. */
  readonly breaks?: readonly Break[];
}

/** The part of a report that a command which only looks leaves empty. */
export const NO_CHANGES = { files: [], warnings: [], next: [] } as const;

/** The folder of the user's own templates, generators and config. */
export function homeOf(env: NodeJS.ProcessEnv, cwd: string): string {
  return resolve(cwd, env.GEN_HOME || join(homedir(), ".gen"));
}
