// The sources that can keep a run waiting. Each passes its turn if it is given nothing to read.

import type { Editor, Questions } from "../engine/context.js";
import { CancelledError } from "../model/errors.js";
import { decodeText, withLf } from "../model/text/text.js";
import type { Check, Source } from "./chain.js";

/** Gives bytes in UTF-8, or in UTF-16 with a byte-order mark; or text. */
export type Read = () => Promise<Uint8Array | string | undefined>;

export interface Draft {
  /** What the file starts with. */
  readonly text?: string;
  /** Comment lines above that. They are no part of the answer. */
  readonly guide?: readonly string[];
  /** Tells the editor what it shows. */
  readonly fileName?: string;
}

/** An editor that is a script could go on saving wrong answers for ever. */
const MAX_EDITS = 10;

/** Its text, with LF for line breaks and none at the end. Blank input counts as none. */
export function fromStdin(read: Read | undefined): Source {
  return reading(read, "stdin", "stdin");
}

/** Its text, as with `fromStdin`. */
export function fromClipboard(read: Read | undefined): Source {
  return reading(read, "clipboard", "the clipboard");
}

/**
 * The text that is saved. If that is invalid, the editor opens again with the reason at the top,
 * until it is saved with no change. Closing it unsaved or empty throws a `CancelledError`.
 */
export function fromEditor(
  editor: Editor | undefined,
  { text = "", guide = [], fileName = "answer.txt" }: Draft = {},
): Source {
  return async (check) => {
    if (!editor) return undefined;
    let [value, problem]: [string, string | undefined] = [text, undefined];
    for (let edits = 1; ; edits++) {
      const notes = [...(problem ? [`error: ${problem}`] : []), ...guide];
      const comments = notes.flatMap((note) => note.split("\n")).map((line) => `# ${line}`.trim());
      const saved = await editor([...comments, value, ""].join("\n"), fileName);
      if (saved === undefined) {
        throw new CancelledError(
          "The file was not saved, so nothing was written. An editor with its own window must wait, as `code --wait` does.",
        );
      }
      const lines = withLf(saved).split("\n");
      const next = tidy(lines.filter((line) => !comments.includes(line.trim())).join("\n"));
      if (next === "") throw new CancelledError("The file was empty, so nothing was written.");
      const isStuck = edits === MAX_EDITS || (problem !== undefined && next === value);
      [value, problem] = [next, check(next)];
      if (problem === undefined || isStuck)
        return { value, source: "editor", origin: "the editor" };
    }
  };
}

/**
 * The answer to any question, asked until it is valid. A text or password question that is handed
 * `check` shows the reason in place, and keeps what was typed.
 */
export function fromPrompt(
  ask: Questions | undefined,
  question: (ask: Questions, check: Check) => Promise<unknown>,
): Source {
  return async (check) => {
    if (!ask) return undefined;
    for (;;) {
      const value = await question(ask, check);
      if (value === undefined) return undefined;
      const problem = check(value);
      if (problem === undefined) return { value, source: "prompt", origin: "your answer" };
      await ask.say(problem);
    }
  };
}

function reading(read: Read | undefined, source: "stdin" | "clipboard", origin: string): Source {
  return async () => {
    const held = (await read?.()) ?? "";
    const value = tidy(withLf(typeof held === "string" ? held : decodeText(held, origin).text));
    return value === "" ? undefined : { value, source, origin };
  };
}

/** Without the blank lines around it. The first line keeps its indentation. */
function tidy(text: string): string {
  return text.replace(/^\s*\n/, "").trimEnd();
}
