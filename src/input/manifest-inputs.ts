// The chains that the manifest of a user's own generator declares.

import type { Context, Devices } from "../engine/context.js";
import type { OwnGenerator } from "../features/generator/lookup.js";
import { findRoot, openProject } from "../engine/project.js";
import { storesOf, variableOf } from "../engine/stored-settings.js";
import { GenError, UsageError } from "../model/errors.js";
import { parseField } from "../model/fields/field-syntax.js";
import type { Chain, Parameter, SourceWord } from "../features/generator/manifest.js";
import { kebabCase } from "../model/names/casing.js";
import { resourceFinder } from "../model/resources/resource-edits.js";
import { fromClipboard, fromEditor, fromPrompt, fromStdin } from "./asked-sources.js";
import { resolve, resolveOptional, type Answer, type Parse, type Source } from "./chain.js";
import { askedFields, editedFields, gatherFields, type FieldsRequest } from "./fields.js";
import { oneOf, text, yesOrNo } from "./parsers.js";
import { fromArgument, fromConfig, fromDefault, fromEnv, fromFlag } from "./sources.js";

type Value = string | boolean;

/** What the command line says. */
export interface Typed extends Pick<FieldsRequest, "clipboard" | "edit"> {
  readonly values: Readonly<Record<string, Value | undefined>>;
  readonly fields: readonly string[];
}

/** The values and fields to run the generator with. It applies its defaults itself. */
export async function manifestInputs(
  generator: OwnGenerator,
  typed: Typed,
  given: Context,
): Promise<{ values: Record<string, Value>; fields: string[] }> {
  // What is piped in belongs to the `-`, if there is one.
  const isClaimed = [...Object.values(typed.values), ...typed.fields].includes("-");
  const context = isClaimed
    ? { ...given, devices: { ...given.devices, readPiped: undefined } }
    : given;
  // Outside a project, nobody should answer questions in vain.
  const root = findRoot(context.cwd);
  const answers: Answer<Value>[] = [];
  for (const parameter of [...generator.arguments, ...generator.options]) {
    const answer = await answerFor(parameter, generator, typed.values[parameter.name], context);
    if (answer) answers.push(answer);
  }

  const { ask, editor, explain } = context.devices ?? {};
  const owner = String(answers[0]?.value ?? generator.name);
  const request: FieldsRequest = {
    ...typed,
    owner,
    typed: typed.fields,
    otherwise: sourcesOf({ name: "fields", ...generator.fields }, generator, context, {
      editor: editedFields(ask && editor, owner),
      prompt: askedFields(ask, owner),
    }),
    check(specs) {
      const scope = {
        owner: "",
        resourceNamed: resourceFinder(openProject(root, context.features).model.resources),
      };
      for (const spec of specs) parseField(spec, scope);
    },
  };
  const fields = await gatherFields(request, context);
  explain?.([...answers, ...(fields ? [fields] : [])]);
  const chosen = answers.filter(({ source }) => source !== "default");
  return {
    values: Object.fromEntries(chosen.map(({ name, value }) => [name, value])),
    fields: fields?.value ?? [],
  };
}

function answerFor(
  parameter: Parameter,
  generator: OwnGenerator,
  typed: Value | undefined,
  context: Context,
): Promise<Answer<Value> | undefined> {
  const { name, description, default: usual, from = [] } = parameter;
  const isArgument = generator.arguments.includes(parameter);
  const input = { name, parse: parserOf(parameter, isArgument) };
  if (typed === "-" && from.includes("stdin")) {
    const hint = "It was to come from stdin, which is empty.";
    return resolve({ ...input, from: [fromStdin(context.readStdin)], hint });
  }
  const { ask, editor } = context.devices ?? {};
  return resolveOptional({
    ...input,
    from: [
      isArgument ? fromArgument(name, typed) : fromFlag(`--${kebabCase(name)}`, typed),
      ...sourcesOf(parameter, generator, context, {
        editor: fromEditor(ask && editor, {
          text: String(usual ?? ""),
          guide: [`${description || name}. Close this unsaved to cancel.`],
          fileName: `${name}.txt`,
        }),
        prompt: promptFor(parameter, ask),
      }),
      ...(usual === undefined ? [] : [fromDefault(usual)]),
    ],
  });
}

function sourcesOf(
  { name, from = [], env }: Chain & { readonly name: string },
  generator: OwnGenerator,
  context: Context,
  asked: { readonly editor: Source; readonly prompt: Source },
): Source[] {
  if (from.length === 0) return [];
  const { readPiped, readClipboard } = context.devices ?? {};
  const stores = storesOf(context);
  const keys = ["generators", generator.name, name];
  const project = stores.project.map((config) => fromConfig(config, ...keys));
  const user = fromConfig(stores.user, ...keys);
  const sources: Record<SourceWord, readonly Source[]> = {
    stdin: [fromStdin(readPiped)],
    env: [fromEnv(env ?? variableOf(generator.name, name), context.env)],
    project,
    user: [user],
    config: [...project, user],
    clipboard: [
      fromClipboard(() => readClipboard?.().catch(withoutClipboard) ?? Promise.resolve(undefined)),
    ],
    editor: [asked.editor],
    prompt: [asked.prompt],
  };
  return from.flatMap((word) => sources[word]);
}

/** Nobody asked for the clipboard by a flag, so a machine without one goes on down the chain. */
function withoutClipboard(error: unknown): undefined {
  if (error instanceof GenError && error.code === "no-clipboard") return undefined;
  throw error;
}

function parserOf({ name, choices, default: usual }: Parameter, isArgument: boolean): Parse<Value> {
  if (typeof usual === "boolean") return yesOrNo(name);
  if (choices) return oneOf(name, choices);
  return (value) => {
    const typed = text(name)(value);
    if (typed !== "" || !isArgument || usual !== undefined) return typed;
    throw new UsageError("usage", `${name} cannot be empty`, "Give it a value.");
  };
}

function promptFor(parameter: Parameter, ask: Devices["ask"]): Source {
  const { name, description, prompt, choices, default: usual } = parameter;
  const question = prompt ?? (description || name);
  return fromPrompt(ask, async (questions, check) => {
    if (typeof usual === "boolean") return questions.confirm(question, { initial: usual });
    if (choices) {
      const listed = choices.map((value) => ({ value, label: value }));
      return questions.select(question, listed, { initial: usual });
    }
    // An empty answer leaves it to the rest of the chain.
    return (await questions.text(question, { placeholder: usual, check })) || undefined;
  });
}
