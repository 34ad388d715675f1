// What features add to the files that put an app together: its wiring, router, middleware and settings.

import { pathIn, type Folder } from "../../model/layout.js";
import { oncePerModel, type Model } from "../../model/model.js";
import { appVariables, type App } from "./app.js";

export interface Code {
  readonly code: string;
  readonly imports?: readonly Import[];
  /** A line that stands above it. */
  readonly comment?: string;
}

export interface Import {
  /** As they stand between the braces. */
  readonly names: string;
  /** A file from the app's root, or a package. */
  readonly from: string;
  readonly isType?: boolean;
}

/** A constant or a property. Without a key, the code is spread. */
export interface Keyed extends Code {
  readonly key?: string;
  /** The keys that a spread may give, which nothing else can then have. */
  readonly spreads?: RegExp;
  /** A port that stores records, and is no resource's repository. */
  readonly isStore?: true;
  /** What is `shared` by the app comes first, then what each `resource` has, and then the rest. */
  readonly group?: "shared" | "resource";
}

export interface ServiceEntry extends Keyed {
  /** What `gen validate` looks for. */
  readonly wired?: Wired;
}

export interface Wired {
  readonly className: string;
  readonly camelName: string;
  /** The files of its service, and of a resource's repository. */
  readonly service: string;
  readonly repository?: { readonly path: string; readonly className: string };
}

/** The router's paragraphs, each with its places in order. A path with a parameter could hide others, so it comes last. */
export const PLACES = [
  ["health", "protocol", "provider", "plain"],
  ["docs", "accounts' api", "operations", "api"],
  ["home", "accounts' pages", "pages"],
  ["wildcard"],
] as const;

export interface Mount extends Code {
  readonly path: string;
  readonly place: (typeof PLACES)[number][number];
  /** What `gen validate` looks for. */
  readonly answers?: Answering;
}

export interface Answering {
  /** How a message names it. */
  readonly label: string;
  /** Where it answers GET, unless the user has moved it. */
  readonly url: string;
  /** It answers only below `url`. */
  readonly isPrefix?: true;
  readonly actions?: readonly { name: string; path: string; url: string }[];
}

/** Some settings that belong together. */
export interface SettingGroup {
  /** They stand among those of every app. */
  readonly isBasic?: true;
  /** Their part of the schema in `config.ts`. */
  readonly rules?: readonly Keyed[];
  /** Their lines in `.env.example`. With a `note`, even an empty one, they are a paragraph of their own. */
  readonly examples?: Readonly<Record<string, string | number>>;
  readonly note?: string;
  /** Their rows in the app's README, each by the names that it is about. */
  readonly manual?: Readonly<Record<string, string>>;
}

interface Items {
  /** In `wire`: what a caller can give it, its constants, and the two objects that it builds. */
  setup: Code;
  constants: Keyed;
  ports: Keyed;
  /** Gives a port's adapter with something around it, or as it is. */
  wrappers: (port: Keyed) => Keyed;
  services: ServiceEntry;
  /** In the router. Middleware that reuses replies runs after the other. */
  middleware: Code;
  reuse: Code;
  mounts: Mount;
  /** Statements of `createApp`, in the order of a request's way through it. */
  observers: Code;
  unguarded: Code;
  admission: Code;
  limits: Code;
  identification: Code;
  /** Statements that see each error, and each that could get a page. */
  failures: Code;
  pageFailures: Code;
  /** The first segments of the paths whose errors are JSON. */
  programPaths: string;
  settings: SettingGroup;
  links: {
    readonly label: string;
    readonly path: string;
    /** The resource whose policy says who gets the link. */
    readonly entity?: { readonly camelName: string; readonly entityFile: string };
    /** The only roles that get it, if there are any. */
    readonly roles?: readonly string[];
  };
}

export type Contributions = { readonly [Name in keyof Items]?: readonly (Items[Name] | false)[] };

const everyFeatures = oncePerModel((model) =>
  model.features.map((feature) => feature.contributes?.(model, appVariables(model)) ?? {}),
);

/** One list, from all the features in their order. */
export function contributed<Name extends keyof Items>(model: Model, name: Name): Items[Name][] {
  // TypeScript does not narrow a generic item by its being other than false.
  return everyFeatures(model)
    .flatMap((own: Contributions) => own[name] ?? [])
    .filter((item) => item !== false) as Items[Name][];
}

/** One variable, with its zod rule, its line in `.env.example` and its row in the README. */
export function setting(
  key: string,
  about: {
    rule?: string;
    comment?: string;
    example: string | number;
    manual: string;
    note?: string;
  },
): SettingGroup {
  const { rule: code, comment, example, manual, note } = about;
  const rules = code === undefined ? [] : [{ key, code, comment }];
  return { rules, examples: { [key]: example }, manual: { [key]: manual }, note };
}

/** Code that starts with what a file of the app exports, as `new Thing(db)` or `thingRoutes(services)` do. */
export function codeFrom(
  app: App,
  folder: Folder,
  file: string,
  code: string,
): Required<Omit<Code, "comment">> {
  return { code, imports: [{ names: firstNameIn(code), from: pathIn(folder, file, app.folders) }] };
}

export function firstNameIn(code: string): string {
  return /^(?:new\s+|app\.use\()?([\w$]*)/.exec(code)?.[1] ?? "";
}

/** The file that the code starts from. */
export function moduleOf({ imports }: Code): string {
  return imports?.[0]?.from ?? "";
}
