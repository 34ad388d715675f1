import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { GenError } from "../../model/errors.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase, sentenceCase } from "../../model/names/casing.js";
import { parseSignature, promised, type Signature } from "../../model/signatures/parse.js";
import { isRead } from "../../model/signatures/reads.js";
import { protoName } from "../grpc/field-numbers.js";
import { Imports } from "../parts/imports.js";
import { partNames } from "../parts/names.js";
import { isNothing, joined, TypeCode } from "../parts/type-code.js";
import type { Adapter } from "./section.js";

/** A service's method, as a route or a job calls it. */
export interface Operation {
  readonly name: string;
  readonly label: string;
  readonly verb: "get" | "post";
  readonly path: string;
  /** The schema of its input, as code. */
  readonly schema: string;
  /** Its arguments, from a variable `input`. */
  readonly args: string;
  readonly isVoid: boolean;
  /** A valid input and the arguments that it gives, as code. Null if gen knows none. */
  readonly sample: { readonly input: string; readonly args: string } | null;
}

/** `skipped` says of each other method why it cannot be called. */
export function inboundOperations(
  adapter: Adapter,
  model: Model,
  imports = new Imports(""),
): { operations: Operation[]; skipped: string[] } {
  const types = new TypeCode(model, adapter.types);
  const [operations, skipped]: [Operation[], string[]] = [[], []];
  for (const whole of adapter.methods.map(parseSignature)) {
    // Only a resource's own routes have a version to compare.
    const signature = {
      ...whole,
      parameters: whole.parameters.filter(
        ({ optional, type }) => !optional || !type.text.startsWith("StaleCheck<"),
      ),
    };
    const { name, parameters, returns } = signature;
    // Nobody gets a job's result.
    if (adapter.kind === "queue" && isRead(name)) continue;
    const unchecked = parameters.find(
      ({ type, isRest }) => isRest || !types.schema(type, new Imports("")),
    );
    if (unchecked)
      skipped.push(
        `${name} is left out, since gen cannot check JSON against its ${unchecked.name}: ${unchecked.type.text}.`,
      );
    else if (adapter.kind !== "queue" && !types.isJson(returns))
      skipped.push(`${name} is left out, since ${returns.text} is not JSON.`);
    else if (
      adapter.kind === "grpc" &&
      new Set(parameters.map((one) => protoName(one.name))).size < parameters.length
    )
      skipped.push(`${name} is left out, since two of its parameters have one name in snake_case.`);
    else operations.push(operationOf(signature, types, imports, adapter.kind !== "grpc"));
  }
  return { operations, skipped };
}

/**
 * Imports the service, and what its operations need. Refuses an adapter that could call nothing, as
 * one written into `.gen.yaml` by hand may be.
 */
export function neededOperations(adapter: Adapter, model: Model, imports: Imports): Operation[] {
  const { kind, name, target } = adapter;
  const service = pathIn("application", `${kebabCase(target)}-service`, layoutOf(model));
  imports.type(`${target}Service`, service);
  const { operations, skipped } = inboundOperations(adapter, model, imports);
  if (operations.length > 0) return operations;
  const command = `gen g adapter ${kind} ${name} --service ${target}`;
  throw new GenError(
    "no-methods",
    `The ${kind} adapter ${name} has no method that it can call`,
    [...skipped, `Take it out of .gen.yaml, and run \`${command}\`, which reads them.`].join(" "),
  );
}

function operationOf(
  { name, parameters, returns }: Signature,
  types: TypeCode,
  imports: Imports,
  unwraps: boolean,
): Operation {
  const [first, second] = parameters;
  // An object that is the only parameter is the input itself.
  const whole =
    unwraps && first && !second && !first.optional && types.isObject(first.type)
      ? first.type
      : undefined;
  const input = whole ?? { kind: "object", members: parameters, parts: [], text: "" };
  const sample = types.value(input, "sample");
  const sampleArgs = whole
    ? sample
    : joined(
        parameters.map(({ type, optional }) =>
          optional ? "undefined" : types.value(type, "sample"),
        ),
      );
  return {
    name,
    label: sentenceCase(name),
    verb: isRead(name) && parameters.every(({ type }) => types.isScalar(type)) ? "get" : "post",
    path: `/${kebabCase(name)}`,
    schema: types.schema(input, imports) ?? "",
    args: whole ? "input" : parameters.map((one) => `input.${one.name}`).join(", "),
    isVoid: isNothing(promised(returns) ?? returns),
    sample:
      sample === undefined || sampleArgs === undefined ? null : { input: sample, args: sampleArgs },
  };
}

/** Routes or a queue's consumer that call a service, and their test. */
export function inboundAdapter(definition: Adapter, model: Model, app: App): FileSpec[] {
  const [adapter, service] = [partNames(definition.name), partNames(definition.target)];
  const [folder, name] =
    definition.kind === "http"
      ? (["api", `${adapter.fileName}-routes`] as const)
      : (["queue", `${adapter.fileName}-consumer`] as const);
  const imports = new Imports(pathIn(folder, `${name}.ts`, app.folders));
  const operations = neededOperations(definition, model, imports);
  if (definition.kind === "queue" || operations.some(({ schema }) => schema.includes("z.")))
    imports.value("z", "zod");
  const context = { app, adapter, service, operations };
  const [own, ofTest] =
    definition.kind === "queue"
      ? [
          { takesInput: operations.some(({ args }) => args) },
          { hasSample: operations.some(({ sample }) => sample) },
        ]
      : [];
  const template = `adapter/${definition.kind}`;
  return [
    file(`${template}.ts`, folder, `${name}.ts`, { ...context, ...own, imports: imports.lines }),
    file(`${template}.test.ts`, "test", `adapters/${name}.test.ts`, { ...context, ...ofTest }),
  ];
}
