// The values of arguments and flags. Choices, paths and what the generators offer stand in the
// tree of commands, and the table below has the rest.

import type { Argument, Command, Option } from "commander";
import { manualPages } from "../../commands/docs-manual.js";
import type { Offer, Parameter } from "../../engine/parameters.js";
import { EVENT_ACTIONS } from "../../features/worker/section.js";
import { splitFieldList } from "../../model/fields/field-splitting.js";
import { lowerFirst, singularOf } from "../../model/names/names.js";
import type { Layer } from "../../model/resources/resource.js";
import type { Position } from "../position.js";
import { after, candidatesOf, nextInList, type Candidate } from "./candidates.js";
import { nextInSpec } from "./field-specs.js";
import { orNone, type ProjectNames } from "./project-names.js";

export type Paths = "files" | "folders";

interface Question extends Position {
  /** What is typed of the value. */
  readonly current: string;
  readonly names: ProjectNames;
}

type Source = (question: Question) => readonly (string | Candidate)[];

/** The names at a place in the model. A number stands for that argument of the command. */
function at(...path: readonly (string | number)[]): Source {
  return ({ names, operands }) =>
    names.at(...path.map((key) => (typeof key === "number" ? operands[key] : key)));
}

function all(...sources: readonly Source[]): Source {
  return (question) => sources.flatMap((source) => source(question));
}

const resources = at("resources");
const ports = at("ports");

/** The resources that have a layer, or with none named, those that lack any. */
function resourcesWith(layer?: Layer): Source {
  return ({ names }) =>
    names.at("resources").filter((name) => {
      const without = names.at("resources", name, "without");
      return layer ? !without.includes(layer) : without.length > 0;
    });
}

const services = all(at("services"), resourcesWith("service"));

const fields: Source = ({ names, operands: [typed = ""] }) => {
  const isKnown = names.at("resources", typed).length > 0;
  return names.at("resources", isKnown ? typed : singularOf(typed), "fields");
};

/** After a field's name and a dot come the values of its enum. */
const fieldsOrValues: Source = (question) => {
  const {
    current,
    names,
    operands: [typed = ""],
  } = question;
  if (!current.includes(".")) return fields(question);
  const [field = ""] = current.split(".");
  const [spec = ""] = [typed, singularOf(typed)].flatMap((name) =>
    names.at("resources", name, "fields", field),
  );
  return (/^enum=([^:]*)/.exec(spec)?.[1]?.split(",") ?? []).map((value) => `${field}.${value}`);
};

const resourcesAndFields: Source = ({ names }) =>
  names
    .at("resources")
    .flatMap((name) => [
      name,
      ...names.at("resources", name, "fields").map((field) => `${name}.${field}`),
    ]);

/** After a second dot come the values of an enum. */
const renamable: Source = (question) => {
  const [resource = "", ...rest] = question.current.split(".");
  if (rest.length < 2) return resourcesAndFields(question);
  return fieldsOrValues({ ...question, operands: [resource], current: rest.join(".") }).map(
    (value) => `${resource}.${String(value)}`,
  );
};

/** A resource's own routes and table are adapters too. */
const adapters: Source = (question) => {
  const [kind] = question.operands;
  const layer = kind === "http" ? "routes" : kind === "database" ? kind : undefined;
  return all(at("adapters", 0), ...(layer ? [resourcesWith(layer)] : []))(question);
};

const methods: Source = (question) =>
  at("ports", 0, "methods")(question).map((method) => String(method).replace(/[^\w$].*/s, ""));

/** The same names, as the start of `OLD:NEW` or of a field's spec. */
function withColon(source: Source): Source {
  return (question) => source(question).map((name) => `${String(name)}:`);
}

const specs: Source = (question) => {
  const { current, flags, names } = question;
  const isChange = flags.has("--change") && !current.includes(":");
  return isChange ? withColon(fields)(question) : nextInSpec(current, names);
};

const specList: Source = ({ current, names }) => {
  const last = current.endsWith(",") ? "" : (splitFieldList(current).at(-1) ?? "");
  const start = current.slice(0, current.length - last.length);
  return after(start, nextInSpec(last, names));
};

const events: Source = ({ current, names }) =>
  nextInList(
    current,
    names
      .at("resources")
      .flatMap((name) => EVENT_ACTIONS.map((action) => `${lowerFirst(name)}.${action}`)),
  );

/** The end of a template's name is enough, so those that end in what is typed count too. */
function templatesIn(names: readonly string[], current: string): readonly string[] {
  if (names.some((name) => name.startsWith(current))) return names;
  return names.flatMap((name) =>
    name.split("/").map((_, index, parts) => parts.slice(index).join("/")),
  );
}

/** What a generator's parameter can name as its source. */
const NAMED: Readonly<Record<Extract<Offer, { source: string }>["source"], Source>> = {
  unfinished: resourcesWith(),
  services,
  fields,
  renames: withColon(fieldsOrValues),
  adapters,
  methods,
  events,
  migrations: ({ names }) => names.migrations(),
  generators: ({ names }) => names.generatorsUnder("generate"),
};

function sourceOf(offer: Offer): Source {
  if ("words" in offer) return () => offer.words;
  if ("items" in offer) return ({ current }) => nextInList(current, offer.items);
  return "at" in offer ? at(...offer.at) : NAMED[offer.source];
}

/**
 * By the words of a command, then an argument's name or a flag. The first that fits wins. `*`
 * stands for any one word, and a key of one word holds for every command.
 */
export const SOURCES: Readonly<Record<string, Source>> = {
  "apply --rename": withColon(resourcesAndFields),
  "rename name": renamable,
  "apply --drop": resourcesAndFields,

  "templates reset name": ({ names, current }) => templatesIn(names.overrides(), current),
  "templates * name": ({ names, current }) => templatesIn(names.templates(), current),
  "templates validate path": ({ names }) => names.overrides(),
  "docs topic": () => [...manualPages().keys()],

  field: specs,
  "--fields": specList,
  "--entity": resources,
  "--service": services,
  "--port": ports,
  "--from-port": ports,
  "--theme": ({ names }) => names.themes(),
};

export function valuesFor(
  slot: (Argument | Option) & Pick<Parameter, "offers">,
  question: Question,
): Candidate[] {
  if (slot.argChoices) return candidatesOf(slot.argChoices);
  const words = [...wordsOf(question.command), nameOf(slot)];
  const source = slot.offers
    ? all(...slot.offers.map(sourceOf))
    : (Object.entries(SOURCES).find(([key]) => fits(key, words))?.[1] ??
      runsOf(slot, question.command));
  const values = orNone(() => source(question)) ?? [];
  return values.map((value) => (typeof value === "string" ? { value } : value));
}

export function pathsFor(slot: Argument | Option, command: Command): Paths | undefined {
  if ("flags" in slot) {
    if (slot.flags.endsWith("<dir>")) return "folders";
    // The path of a route is not on the disk.
    return /<(file|path|source)>$/.test(slot.flags) && slot.long !== "--route"
      ? "files"
      : undefined;
  }
  return slot.name() === "path" || command.name() === "docs" ? "files" : undefined;
}

export function fits(key: string, words: readonly string[]): boolean {
  const wanted = key.split(" ");
  if (wanted.length === 1) return key === words.at(-1);
  return (
    wanted.length === words.length &&
    wanted.every((one, index) => ["*", words[index]].includes(one))
  );
}

/** What one of the user's own generators has made, for the first argument of its `destroy`. */
function runsOf(slot: Argument | Option, command: Command): Source {
  const isName = command.parent?.name() === "destroy" && slot === command.registeredArguments[0];
  return isName ? at("generated", command.name()) : all();
}

function wordsOf(command: Command): string[] {
  return command.parent ? [...wordsOf(command.parent), command.name()] : [];
}

function nameOf(slot: Argument | Option): string {
  return "flags" in slot ? (slot.long ?? "") : slot.name();
}
