// `generator.yaml`: what one of the user's own generators takes.

import { Lexer } from "yaml";
import { GenError } from "../../model/errors.js";
import { invalid, mapping, text, texts, type Keys } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import { suggest } from "../../model/nearest.js";
import { lineAt } from "../../model/text/text.js";
import { readYaml } from "../../model/text/yaml-file.js";
import { CONTRIBUTES, type OwnContributions } from "./contributes.js";

export const MANIFEST = "generator.yaml";

const SOURCE_WORDS = [
  "stdin",
  "env",
  "config",
  "project",
  "user",
  "clipboard",
  "editor",
  "prompt",
] as const;

export type SourceWord = (typeof SOURCE_WORDS)[number];

/** Where a value is looked for. */
export interface Chain {
  /** In order, after the command line and before the default. */
  readonly from?: readonly SourceWord[];
  /** The variable that `env` reads, where it is not the usual one. */
  readonly env?: string;
}

export interface Parameter extends Chain {
  /** The variable that holds it. An option's flag is this in kebab-case. */
  readonly name: string;
  readonly description: string;
  /** Without it, an argument must be given, and an option is null. */
  readonly default?: string | boolean;
  readonly choices?: readonly string[];
  /** The question to ask, where it is not the description. */
  readonly prompt?: string;
}

export interface Manifest {
  readonly description: string;
  /** In order. The first names what is made. */
  readonly arguments: readonly Parameter[];
  /** The field specs that follow the arguments, if it takes any. */
  readonly fields?: Chain & { readonly description: string };
  readonly options: readonly Parameter[];
  /** Each key and text in it is a template. */
  readonly contributes?: OwnContributions;
}

const TAKEN = ["app", "resource", "fields", "help"];

export function readManifest(source: string, path: string): Manifest {
  assertQuoted(source, path);
  return readYaml(source, path, "invalid-generator", (data) => {
    const top = mapping(data, [], ["description", "arguments", "options", "contributes"]);
    const typed = mapping(top.get("arguments"), ["arguments"]);
    const fields = typed.has("fields") ? fieldsEntry(typed.get("fields") ?? "") : undefined;
    typed.delete("fields");
    const args = Array.from(typed, ([name, value]) => parameter(name, value, ["arguments", name]));
    const options = Array.from(mapping(top.get("options"), ["options"]), ([name, value]) =>
      parameter(name, value, ["options", name]),
    );

    const twice = options.find(({ name }) => typed.has(name));
    if (twice)
      throw invalid(
        ["options", twice.name],
        `${twice.name} is also an argument`,
        "Rename one of them.",
      );
    const isWrong = (one: Parameter, index: number): boolean =>
      typeof one.default === "boolean" ||
      (one.default === undefined && args[index - 1]?.default !== undefined);
    const wrong = args.find(isWrong);
    if (wrong) {
      const hint =
        "Put the arguments that have a default last, and make one that is true or false an option.";
      throw invalid(["arguments", wrong.name], `${wrong.name} cannot be an argument here`, hint);
    }
    return {
      description: text(top.get("description") ?? "", ["description"]),
      arguments: args,
      fields,
      options,
      contributes: shape.optional(CONTRIBUTES).read(top.get("contributes"), ["contributes"]),
    };
  });
}

/** YAML would read a template that has no quotes as a mapping inside a mapping. */
function assertQuoted(source: string, path: string): void {
  if (!source.includes("{{")) return;
  let [offset, previous] = [0, ""];
  for (const token of new Lexer().lex(source)) {
    if (token === "{" && previous === "{") {
      throw new GenError(
        "invalid-generator",
        `${path}:${lineAt(source, offset)}: a {{ stands without quotes, so YAML reads it as a mapping`,
        'Put the whole key or value in quotes, as in "{{camel name}}Store".',
      );
    }
    // The lexer adds marks of its own, which are not in the text.
    if (source.startsWith(token, offset)) offset += token.length;
    previous = token;
  }
}

/** Its value is a description, or a mapping that has more. */
function parameter(name: string, value: unknown, keys: Keys): Parameter {
  if (!/^(?!no[A-Z])[a-z][a-z\d]*([A-Z][a-z\d]+)*$/.test(name) || TAKEN.includes(name)) {
    const hint = `Use a name in camelCase that does not start with the word no, and is none of ${TAKEN.join(", ")}.`;
    throw invalid(keys, `"${name}" cannot name a variable`, hint);
  }
  if (typeof value !== "object") return { name, description: text(value, keys) };
  const entry = mapping(value, keys, [
    "description",
    "default",
    "choices",
    "from",
    "env",
    "prompt",
  ]);
  const [given, listed] = [entry.get("default") ?? undefined, entry.get("choices")];
  const fallback =
    given === undefined || typeof given === "boolean" ? given : text(given, [...keys, "default"]);
  if (listed !== undefined && !Array.isArray(listed))
    throw invalid([...keys, "choices"], "choices must be a list", "Write it like [csv, json].");
  const choices = listed?.map((choice) => text(choice, [...keys, "choices"]));
  if (choices && fallback !== undefined && !choices.includes(String(fallback))) {
    throw invalid(
      [...keys, "default"],
      "the default is not among the choices",
      suggest(String(fallback), choices),
    );
  }
  return {
    name,
    description: text(entry.get("description") ?? "", [...keys, "description"]),
    default: fallback,
    choices,
    prompt: entry.has("prompt") ? text(entry.get("prompt"), [...keys, "prompt"]) : undefined,
    ...chainOf(entry, keys),
  };
}

function fieldsEntry(value: unknown): Manifest["fields"] {
  const keys = ["arguments", "fields"];
  if (typeof value !== "object") return { description: text(value, keys) };
  const entry = mapping(value, keys, ["description", "from", "env"]);
  const description = text(entry.get("description") ?? "", [...keys, "description"]);
  return { description, ...chainOf(entry, keys) };
}

/** The command line is always first and the default last, so a chain may leave the two out. */
function chainOf(entry: ReadonlyMap<string, unknown>, keys: Keys): Chain {
  const at = [...keys, "from"];
  // `env` and `prompt` by themselves say where to look.
  const words = entry.has("from")
    ? texts(entry.get("from"), at)
    : ["env", "prompt"].filter((key) => entry.has(key));
  const from = words.flatMap((word, index) => {
    const source = SOURCE_WORDS.find((known) => known === word);
    if (source) return [source];
    const isTyped = (one: string): boolean => one === "argument" || one === "flag";
    if (words.slice(0, index + 1).every(isTyped)) return [];
    if (word === "default" && index === words.length - 1) return [];
    if (isTyped(word) || word === "default") {
      const hint = "What is typed always wins, and the default always has a value.";
      throw invalid(at, `${word} must come ${isTyped(word) ? "first" : "last"}`, hint);
    }
    throw invalid(
      at,
      `"${word}" is not a source`,
      suggest(word, ["argument", "flag", ...SOURCE_WORDS, "default"]),
    );
  });
  const unused = (["env", "prompt"] as const).find((key) => entry.has(key) && !from.includes(key));
  if (unused)
    throw invalid(
      [...keys, unused],
      `${unused} is not among the sources`,
      `Add ${unused} to from.`,
    );
  return { from, env: entry.has("env") ? text(entry.get("env"), [...keys, "env"]) : undefined };
}
