import { GenError } from "../../model/errors.js";
import { lineAt } from "../../model/text/text.js";
import type { Resolver } from "../imports/resolver.js";
import { Evaluator } from "./evaluate.js";
import { Modules } from "./modules.js";
import { sourcesOnDisk } from "./source-file.js";
import type { Instance, Value } from "./values.js";

/** What one of the app's set-up functions does, as far as reading it can tell. */
export interface Reading {
  readonly result: Value;
  /** Where the function starts. */
  readonly line: number;
  /** What could not be followed, each with its file and line. */
  readonly warnings: readonly string[];
  /** Every object that it builds from the app's classes. */
  readonly instances: readonly Instance[];
  /** The names that it calls and that are declared nowhere. */
  readonly undeclared: ReadonlySet<string>;
  /** The files of which it uses something. */
  readonly files: ReadonlySet<string>;
}

/** Reads an exported function, and all that it calls. The code is never run. */
export async function readFunction(
  resolver: Resolver,
  path: string,
  name: string,
  subject: "router" | "wiring",
): Promise<Reading> {
  const parser = await import("oxc-parser");
  const evaluator = new Evaluator(parser.visitorKeys);
  const modules = new Modules(sourcesOnDisk(resolver, parser), evaluator);
  const exported = modules.exportOf(path, name);
  if (exported?.kind !== "function") {
    throw new GenError(
      `${subject}-not-found`,
      `${path} does not export a function ${name}`,
      `gen reads the ${subject === "router" ? "routes" : subject} from that function. Export it under that name.`,
    );
  }
  const result = evaluator.callBlindly(exported);
  if (subject === "router" && result.kind !== "app") {
    const message = `no routes are listed, as gen cannot tell which app ${name} returns`;
    evaluator.warn(exported.scope, exported.node, message);
  }
  const { file } = exported.scope;
  return {
    result,
    line: file.path === path ? lineAt(file.text, exported.node.start) : 1,
    warnings: [...evaluator.warnings],
    instances: evaluator.instances,
    undeclared: evaluator.undeclared,
    files: modules.paths(),
  };
}
