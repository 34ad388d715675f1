// A caller's options, checked as the command line checks its flags. JavaScript has no compiler to
// stop a misplaced `dryRun`, and ignoring it would write files.

import type { AppOption } from "../engine/feature.js";
import { GENERATORS, NEW_OPTIONS, type OptionName } from "../features/index.js";
import { UsageError } from "../model/errors.js";
import { suggest } from "../model/nearest.js";
import type { CommandName, GeneratorCommand, OptionsOf } from "./commands.js";

const isText = (value: unknown): boolean => typeof value === "string";
const isObject = (value: unknown): boolean => typeof value === "object";
const isList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const KINDS = {
  needed: ["a string", isText],
  text: ["a string", isText],
  switch: ["true or false", (value) => typeof value === "boolean"],
  number: ["a number", (value) => typeof value === "number" || isText(value)],
  list: ["a list of strings", isList],
  words: ["a string, or a list of strings", (value) => isText(value) || isList(value)],
  switchOrWords: [
    "true, false, a string, or a list of strings",
    (value) => typeof value === "boolean" || isText(value) || isList(value),
  ],
  patterns: ["a list of strings or regular expressions", Array.isArray],
  object: ["an object", isObject],
  data: ["an object or a string", (value) => isText(value) || isObject(value)],
} satisfies Record<string, [wanted: string, fits: (value: unknown) => boolean]>;

type Kind = keyof typeof KINDS;
export type Shape<Options> = { readonly [Key in keyof Options]-?: Kind };

const NAME = { name: "needed" } as const;
const IN_LAYER = { ...NAME, global: "switch" } as const;

const SHAPES: {
  [Name in Exclude<CommandName, GeneratorCommand>]: Shape<Omit<OptionsOf<Name>, OptionName>>;
} = {
  new: {
    name: "text",
    inPlace: "switch",
    from: "text",
    ...Object.fromEntries(NEW_OPTIONS.map((option) => [option.name, kindOfOption(option)])),
    preset: "text",
    module: "text",
    git: "switch",
  },
  generate: { generator: "needed", values: "object", fields: "list" },
  destroy: { generator: "needed", name: "text" },
  rename: { ...NAME, to: "needed", plural: "text" },
  apply: { rename: "list", drop: "list", restore: "list" },
  upgrade: {},
  status: {},
  routes: {},
  validate: { strict: "switch", fix: "switch" },
  doctor: {},
  render: {
    template: "text",
    dest: "text",
    outputFile: "text",
    data: "data",
    set: "list",
    exclude: "patterns",
    helpers: "object",
  },
  "templates list": {},
  "templates which": NAME,
  "templates show": NAME,
  "templates diff": { name: "text" },
  "templates export": IN_LAYER,
  "templates export-all": { global: "switch" },
  "templates validate": { paths: "list" },
  "templates reset": IN_LAYER,
};

function kindOfOption(option: AppOption): Kind {
  if (option.kind !== "choices") return option.kind === "choice" ? "text" : "switch";
  return option.bare ? "switchOrWords" : "words";
}

/** `destroy X` takes the options of `generate X`. */
export function shapeOf(name: CommandName): Readonly<Record<string, Kind>> {
  const generator = GENERATORS.find((one) =>
    [`generate ${one.name}`, `destroy ${one.name}`].includes(name),
  );
  if (!generator) return Reflect.get(SHAPES, name);
  const parameters = Object.entries(generator.parameters(false));
  return Object.fromEntries(
    parameters.map(([key, { kind }]) => [key, kind === "rest" ? "list" : kind]),
  );
}

/** The values that are given, and an empty list for each that is not. `what` is such as "new option". */
export function checked(
  values: object,
  shape: Readonly<Record<string, Kind>>,
  what: string,
): object {
  const given = new Map(Object.entries(values).filter(([, value]) => (value ?? null) !== null));
  const names = Object.keys(shape);
  const stray = [...given.keys()].find((name) => !names.includes(name));
  if (stray !== undefined) {
    const hint = names.length > 0 ? suggest(stray, names) : "It has none.";
    throw new UsageError("usage", `There is no ${what} "${stray}"`, hint);
  }
  for (const [name, kind] of Object.entries(shape)) {
    if (kind === "list" && !given.has(name)) given.set(name, []);
    const [wanted, fits] = KINDS[kind];
    if (given.has(name) ? fits(given.get(name)) : kind !== "needed") continue;
    const problem = given.has(name) ? "has the wrong type" : "is missing";
    throw new UsageError("usage", `The ${what} "${name}" ${problem}`, `Give it ${wanted}.`);
  }
  return Object.fromEntries(given);
}
