// A feature is all of one generator, or of one option of `new`. The engine names none of them.

import type { Data } from "../model/file/data-values.js";
import type { Feature, Model } from "../model/model.js";
import type { Graph } from "../model/resources/relations.js";
import type { Renaming } from "../model/resources/rename-resource.js";
import type { Resource } from "../model/resources/resource.js";
import type { Overrides, Surroundings } from "../templates/lookup.js";
import type { FileSpec, Renderer } from "../templates/renderer.js";
import type { Context, Report } from "./context.js";
import type { App, Packages } from "./files/app.js";
import type { Contributions } from "./files/contributions.js";
import type { Need, PartUse } from "./files/needs.js";
import type { ParameterSet } from "./parameters.js";
import type { WorkInHand } from "./plan/file-work.js";
import type { PlannedFile } from "./plan/plan-files.js";
import type { Policy } from "./plan/reconcile.js";

/** Options that a front end has checked against a generator's parameters, and no compiler has. */
export type Untyped = Readonly<Record<string, unknown>>;

export interface GeneratorDefinition<Options = never> {
  readonly summary: string;
  readonly alias?: string;
  /** The same for both directions, so that changing g to d in a command line undoes it. */
  parameters(isDestroy: boolean): ParameterSet;
  /** What follows `gen g NAME`, and `gen d NAME`. */
  readonly examples: { readonly generate: readonly string[]; readonly destroy: readonly string[] };
  /** For MCP clients. `adds` removes no file or column, and `settles` finds nothing to do a second time. */
  readonly effect?: "adds" | "settles";
  /** For one that takes fields: checks them as they are written, so that a prompt can ask again. */
  readonly fields?: FieldRules<Options>;
  add(options: Options, context: Context): Promise<Report>;
  remove(options: Options, context: Context): Promise<Report>;
}

export interface FieldRules<Options> {
  /** Whether the command is nothing without fields, and so asks for them on a terminal. */
  readonly areNeeded?: boolean;
  /** Throws what no choice of fields could mend. */
  checkName?(options: Options, model: Model): void;
  check(options: Options, model: Model): void;
}

/** An option of `gen new`. It is a flag, a setting, a variable and a question of the wizard. */
export type AppOption = (Choice | Choices | Switch) & {
  readonly description: string;
  /** Its section of the model, where that has another name. */
  readonly key?: string;
  /** It does not apply while another option has this value. */
  readonly unless?: readonly [option: string, value: string | boolean];
  /** `rare` is reached only from the wizard's review screen. `last` comes after the others. */
  readonly asked?: readonly ("rare" | "last")[];
};

interface Asked {
  /** As help shows it. */
  readonly usage: string;
  /** Each value, with a few words on it. A choice's default comes first. */
  readonly values: Readonly<Record<string, string>>;
  /** Its line on the wizard's review screen, and its question. */
  readonly label: string;
  readonly question: string;
}

interface Choice extends Asked {
  readonly kind: "choice";
}

export interface Choices extends Asked {
  readonly kind: "choices";
  /** Completes "… is not", in an error. */
  readonly what: string;
  /** The word for none of them. */
  readonly none: string;
  /** What the flag means without a value. It then also has an opposite. */
  readonly bare?: { readonly value: string; readonly opposite: string };
}

interface Switch {
  readonly kind: "switch";
  readonly usual: boolean;
  readonly opposite: string;
}

declare module "../model/model.js" {
  interface Feature {
    readonly generator?: GeneratorDefinition;
    readonly options?: Readonly<Record<string, AppOption>>;
    /** The entries of a new model for options that depend on what a preset or a model file says. */
    start?(options: Untyped, model: Model): Data | undefined;
    /** What it needs of the app. Another feature provides each, once `isNeeded` says so. */
    needs?(model: Model): readonly (Need | false)[];
    /** The other parts that its own cannot do without. */
    uses?(model: Model): readonly PartUse[];
    /** Its part of `app`, which every template gets. */
    variables?(model: Model): Partial<App>;
    packages?(model: Model): Packages;
    files?(model: Model, app: App): readonly (FileSpec | false)[];
    /** What one resource's files need of the model, beside the graph and `app`. */
    aboutResource?(resource: Resource, model: Model): unknown;
    /** They get no model, so the engine knows which resources a change can reach. */
    resourceFiles?(resource: Resource, graph: Graph, app: App, about: never): readonly FileSpec[];
    contributes?(model: Model, app: App): Contributions;
    /** The settings that get a random value in `.env`. */
    secrets?(model: Model): readonly string[];
    /** Makes its own sections follow a resource to its new name. */
    follow?(model: Model, renaming: Renaming): Model;
    /** The same for renamed values of enums. */
    followValues?(model: Model, renames: readonly Rename[]): Model;
    /** Its routes that a rename has moved, each with the old path and the new. */
    movedRoutes?(before: Model, after: Model): (readonly [from: string, to: string])[];
    /** Records in the next model what only the step to it can tell. */
    settle?(before: Model, after: Model, renames: readonly Rename[]): Model;
    /** Reads into the next model what stands in other files. With `everything`, also where nothing has changed. */
    refresh?(
      change: { before: Model; after: Model; everything: boolean },
      surroundings: Surroundings & { root: string },
    ): Promise<Model>;
    /** Adds files to a plan that come from elsewhere than gen's templates. */
    extend?(
      change: WorkInHand,
      renderer: Renderer,
      surroundings: Surroundings & { root: string },
    ): Promise<WorkInHand>;
    /** Looks over the merged files, before they become the plan. */
    review?(
      change: { before: Model; after: Model; renames?: readonly Rename[] },
      planned: readonly PlannedFile[],
      overrides: Overrides,
      policy: Policy,
    ): Promise<{ planned: readonly PlannedFile[]; warnings: readonly string[] }>;
    /** Entries for the sample models, on which `gen templates validate` tries overrides. */
    sample?(data: Readonly<Record<string, unknown>>): object;
  }
}

/** Keeps the exact types of its name, parameters and options, from which the library's are made. */
export function defineFeature<const F extends Feature>(feature: F): F {
  return feature;
}
