// A generator's fields: from its arguments, stdin, the clipboard, an editor or questions.

import type { Context, Devices, Questions } from "../engine/context.js";
import { UsageError } from "../model/errors.js";
import { FIELD_TYPES } from "../model/fields/field-types.js";
import { fromClipboard, fromEditor, fromPrompt, fromStdin } from "./asked-sources.js";
import { resolve, resolveOptional, type Answer, type Check, type Source } from "./chain.js";
import { fieldsAsText, fieldsIn } from "./field-text.js";
import { text } from "./parsers.js";
import { fromArgument } from "./sources.js";

export interface FieldsRequest {
  /** What the fields are for, such as `Post`. */
  readonly owner: string;
  /** Those on the command line, where `-` stands for the ones in stdin. */
  readonly typed: readonly string[];
  readonly clipboard?: boolean;
  readonly edit?: boolean;
  /** Where to look if the command line gives none. */
  readonly otherwise?: readonly Source[];
  /** Throws if the specs cannot stand together. */
  check(specs: readonly string[]): void;
}

const TYPES = [...Object.keys(FIELD_TYPES), "references", "many", "slug=FIELD"].map((type) =>
  type.replace("enum", "enum=a,b"),
);

const SYNTAX = [
  "Each is name[:type][:modifier...], such as title or body:text:optional.",
  `Types:      ${TYPES.slice(0, 9).join(" ")}`,
  `            ${TYPES.slice(9).join(" ")}`,
  "Modifiers:  optional unique index key default=V min=N max=N",
];

/**
 * Nothing that the command line asks for is dropped: `-` and `--clipboard` add to the fields that
 * are typed, and `--edit` opens on all of them. Undefined if there are none anywhere.
 */
export async function gatherFields(
  request: FieldsRequest,
  { devices = {}, readStdin }: Pick<Context, "devices" | "readStdin">,
): Promise<Answer<string[]> | undefined> {
  const { owner, typed, edit, check } = request;
  const editor = edit ? (devices.editor ?? barred("--edit")) : undefined;
  const paste = request.clipboard ? (devices.readClipboard ?? barred("--clipboard")) : undefined;
  const input = {
    name: "fields",
    parse(value: unknown): string[] {
      const specs = specsOf(value);
      check(specs);
      return specs;
    },
  };
  // The editor is the place to correct what it opens on.
  const read = (source: Source, place: string): Promise<Answer<string[]>> =>
    resolve({ ...input, ...(edit && { parse: specsOf }), from: [source, () => empty(place)] });

  const piped = typed.includes("-") ? await read(fromStdin(readStdin), "stdin") : undefined;
  const pasted = paste && (await read(fromClipboard(paste), "the clipboard"));
  const specs = [
    ...typed.flatMap((spec, index) =>
      spec !== "-" ? [spec] : index === typed.indexOf("-") ? (piped?.value ?? []) : [],
    ),
    ...(pasted?.value ?? []),
  ];
  if (editor) return resolve({ ...input, from: [editedFields(editor, owner, specs)] });
  const last = pasted ?? piped;
  if (last) return { ...last, value: specs };
  // The command itself says best what is wrong with an argument.
  if (specs.length > 0)
    return resolve({ ...input, parse: specsOf, from: [fromArgument("FIELD", specs)] });
  return resolveOptional({ ...input, from: request.otherwise ?? [] });
}

export function editedFields(
  editor: Devices["editor"],
  owner: string,
  specs: readonly string[] = [],
): Source {
  return fromEditor(editor, {
    text: fieldsAsText(specs),
    guide: [`The fields of ${owner}, one on each line. Close this unsaved to cancel.`, ...SYNTAX],
    fileName: "fields.txt",
  });
}

/** Asks for one field after another, until an empty answer. */
export function askedFields(ask: Questions | undefined, owner: string): Source {
  return fromPrompt(ask, async (questions, check: Check) => {
    await questions.say(SYNTAX.join("\n"));
    const specs: string[] = [];
    for (;;) {
      const isFirst = specs.length === 0;
      const line = await questions.text(isFirst ? `A field of ${owner}` : "Another field", {
        placeholder: isFirst ? "title:string" : "Enter to finish",
        check: (answer) => check([...specs, ...fieldsIn(answer)]),
      });
      if (line.trim() === "") return specs;
      specs.push(...fieldsIn(line));
    }
  });
}

function specsOf(value: unknown): string[] {
  const specs = Array.isArray(value) ? value.map(text("a field")) : fieldsIn(text("fields")(value));
  if (specs.length > 0) return specs;
  throw new UsageError(
    "no-fields",
    "There are no fields",
    "Give at least one, such as title:string.",
  );
}

function empty(place: string): never {
  const hint = "Put them there as in `title:string body:text`, or one on each line.";
  throw new UsageError("no-fields", `There are no fields in ${place}, which is empty`, hint);
}

function barred(flag: "--edit" | "--clipboard"): never {
  const others = flag === "--edit" ? "--no-editor or --no-input" : "--no-input";
  throw new UsageError(
    "input-barred",
    `${flag} cannot be used with ${others}, or through MCP`,
    "Leave one out, or list the fields after the name.",
  );
}
