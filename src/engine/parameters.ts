// The arguments and flags of a generator. The command line, completion, the library and the MCP
// tools are all made from these.

/** What each kind of parameter holds. */
interface Values {
  needed: string;
  rest: readonly string[];
  text: string;
  switch: boolean;
  number: number | string;
  list: readonly string[];
  words: string | readonly string[];
}

/** What Tab offers: these words, a list of these items, the names at a place in the model, or a source of `cli/completion`. */
export type Offer =
  | { readonly words: readonly string[] }
  | { readonly items: readonly string[] }
  | { readonly at: readonly (string | number)[] }
  | {
      readonly source:
        | "unfinished"
        | "services"
        | "fields"
        | "renames"
        | "adapters"
        | "methods"
        | "events"
        | "migrations"
        | "generators";
    };

interface Details {
  readonly offers?: readonly Offer[];
  /** Help lists them. The generator checks them itself, in any letter case and with a suggestion. */
  readonly choices?: readonly string[];
  /** For a switch, what `--no-NAME` does. */
  readonly opposite?: string;
  /** The only direction that has it. */
  readonly only?: "generate";
}

export interface Parameter<Kind extends keyof Values = keyof Values> extends Details {
  readonly kind: Kind;
  /** As help shows it: `<name>`, `[action...]` or `--route <path>`. */
  readonly usage: string;
  readonly description: string;
}

/** By the name that each has in a generator's options. Arguments are in their order. */
export type ParameterSet = Readonly<Record<string, Parameter>>;

type Given<P extends ParameterSet> = {
  [K in keyof P]: P[K]["kind"] extends "needed" | "rest" ? K : never;
}[keyof P];

/** What a generator with these parameters is called with. */
export type Taken<
  Parameters extends (isDestroy: boolean) => ParameterSet,
  P extends ParameterSet = ReturnType<Parameters>,
> = {
  readonly [K in Given<P>]: Values[P[K]["kind"]];
} & { readonly [K in Exclude<keyof P, Given<P>>]?: Values[P[K]["kind"]] };

function ofKind<Kind extends keyof Values>(kind: Kind) {
  return (usage: string, description: string, details: Details = {}): Parameter<Kind> => ({
    kind,
    usage,
    description,
    ...details,
  });
}

/** An argument that must be given. */
export const needed = ofKind("needed");
/** All the arguments that are left. */
export const rest = ofKind("rest");
/** An argument that can be left out, or a flag with a value. */
export const text = ofKind("text");
export const toggle = ofKind("switch");
export const number = ofKind("number");
/** A flag that can be repeated. */
export const list = ofKind("list");
/** The same, which a program can also give one string. */
export const words = ofKind("words");

/** Field specs, under the name `fields`. They can also come from `--fields`, stdin or an editor. */
export function fields(isDestroy: boolean, details?: Details): Parameter<"rest"> {
  return rest(
    "[field...]",
    `name[:type][:modifier...]${isDestroy ? "" : "; - reads them from stdin"}`,
    details,
  );
}

/** Offers the names at a place in the model. A number stands for that argument of the command. */
export function from(...at: readonly (string | number)[]): Details {
  return { offers: [{ at }] };
}

export function among(offered: readonly string[]): Details {
  return { offers: [{ words: offered }] };
}

/** Keeps the exact types of a generator's parameters, from which its options' are made. */
export function parameters<P extends ParameterSet>(
  make: (isDestroy: boolean) => P,
): (isDestroy: boolean) => P {
  return make;
}
