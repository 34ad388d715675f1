import Handlebars from "handlebars/runtime.js";
import { messageOf } from "../model/errors.js";
import type { compile, Compiled } from "./compile.js";
import { HELPERS } from "./helpers.js";
import { asLines, endingLines } from "./line-partials.js";
import { Fault, templateError } from "./template-error.js";
import { getVariable, RUNTIME_HELPERS, type HelperCall, type Surround } from "./variables.js";

/** It is given the function that reads a variable. */
export type Precompiled = (get: (...args: never[]) => unknown) => TemplateSpecification;

/** A template as text, as the build has compiled it, or of another language. `file` is what errors call it. */
export type Source =
  | { readonly file: string; readonly text: string }
  | { readonly file: string; readonly precompiled: Precompiled }
  | { readonly file: string; readonly render: (context: unknown) => string };

/** A user's helper. Handlebars passes its own options after the template's arguments. */
export type OwnHelper = (...args: never[]) => unknown;

export interface EngineOptions {
  /** Each partial by its name, read when it is first included. */
  readonly partials: ReadonlyMap<string, () => Source>;
  readonly helpers?: Readonly<Record<string, OwnHelper>>;
}

type Template = HandlebarsTemplateDelegate;

/** Runs Handlebars templates strictly and without HTML escaping, compiling each only once. */
export class Engine {
  readonly #handlebars = Handlebars.create();
  readonly #templates = new WeakMap<Source, Template>();
  /** The templates being rendered, the outermost first. */
  readonly #open: string[] = [];
  #compile: typeof compile | undefined;

  constructor(private readonly options: EngineOptions) {
    this.#handlebars.registerHelper(RUNTIME_HELPERS);
    for (const [name, { needs, run }] of Object.entries(HELPERS)) {
      this.#register(name, (_, args, { data }) => {
        if (args.length < needs)
          throw new Error(`it needs ${needs === 1 ? "an argument" : `${needs} arguments`}`);
        return run(args, data);
      });
    }
    for (const [name, helper] of Object.entries(options.helpers ?? {})) {
      this.#register(name, (self, args, call) => Reflect.apply(helper, self, [...args, call]));
    }
    for (const [name, read] of options.partials) {
      this.#handlebars.registerPartial(name, (context, runtime) =>
        this.#run(read(), context, runtime),
      );
      this.#handlebars.registerPartial(asLines(name), endingLines(name));
    }
  }

  /** Must come before any source that is text. Most runs meet none, and are quicker without it. */
  async loadCompiler(): Promise<this> {
    this.#compile ??= (await import("./compile.js")).compile;
    return this;
  }

  render(source: Source, context: unknown, surround: Surround): string {
    return this.#run(source, context, { data: surround });
  }

  compile({ file, text }: { file: string; text: string }): Compiled {
    const { helpers = {}, partials } = this.options;
    if (!this.#compile) throw new Error("The compiler is not loaded");
    try {
      return this.#compile(text, {
        ownHelpers: Object.keys(helpers),
        partials: [...partials.keys()],
      });
    } catch (error) {
      throw templateError(file, error);
    }
  }

  #register(
    name: string,
    run: (self: unknown, args: unknown[], call: HelperCall) => unknown,
  ): void {
    this.#handlebars.registerHelper(name, function (this: unknown, ...args: unknown[]) {
      const call = args.pop() as HelperCall;
      try {
        return run(this, args, call);
      } catch (error) {
        // A block helper lets through the faults inside its block, which have their own place.
        if (error instanceof Fault) throw error;
        throw new Fault(`${name}: ${messageOf(error)}`, call.loc, { cause: error });
      }
    });
  }

  #run(source: Source, context: unknown, runtime?: Handlebars.RuntimeOptions): string {
    const isOpen = this.#open.includes(source.file);
    this.#open.push(source.file);
    try {
      if (isOpen) throw new Error(`it includes itself: ${this.#open.join(" > ")}`);
      return this.#template(source)(context, runtime);
    } catch (error) {
      throw templateError(source.file, error);
    } finally {
      this.#open.pop();
    }
  }

  #template(source: Source): Template {
    if ("render" in source) return source.render;
    const known = this.#templates.get(source);
    if (known) return known;
    // Handlebars' own `compile` evaluates the same code, but reports errors only on first use.
    const specification =
      "text" in source
        ? new Function(`return ${this.compile(source).code}`)()
        : source.precompiled(getVariable);
    const template = this.#handlebars.template(specification);
    this.#templates.set(source, template);
    return template;
  }
}
