import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { resourceNames } from "../../model/names/names.js";
import { hasCompositeKey } from "../../model/resources/keys.js";
import { headOf, parseSignature, promised, type Signature } from "../../model/signatures/parse.js";
import { needed } from "../scaffold/files/names.js";
import { Imports } from "../parts/imports.js";
import { partNames, unusedName } from "../parts/names.js";
import { isNothing, TypeCode } from "../parts/type-code.js";
import { portNames } from "../port/files.js";
import { methodsOf, type Port } from "../port/section.js";
import { hasRelatedPolicy } from "./ruled-caches.js";
import { cacheNameOf, type Adapter } from "./section.js";

/** A port's implementation over fetch, and its test. */
export function externalAdapter({ name }: Adapter, port: Port, model: Model, app: App): FileSpec[] {
  const adapter = partNames(name);
  const fileName = `${adapter.fileName}-adapter`;
  const imports = new Imports(pathIn("external", `${fileName}.ts`, app.folders));
  const types = new TypeCode(model, port.types);
  const { type, from } = portNames(port);
  imports.type("Logger", "pino");
  imports.type(type, from);

  const methods = methodsOf(port).map((method) =>
    remoteMethod(parseSignature(method), types, imports),
  );
  const context = { app, adapter, methods };
  return [
    file("adapter/external.ts", "external", `${fileName}.ts`, {
      ...context,
      portType: type,
      imports: imports.lines,
    }),
    file("adapter/external.test.ts", "test", `adapters/${fileName}.test.ts`, context),
  ];
}

/** An item of an external adapter's `methods`. */
function remoteMethod(signature: Signature, types: TypeCode, imports: Imports): object {
  const { name, parameters, returns } = signature;
  const result = promised(returns) ?? returns;
  const kind = isNothing(result) ? "send" : result.text === "Uint8Array" ? "bytes" : "json";
  const needed = new Imports("");
  const isChecked = kind === "json" && types.schema(result, needed) !== undefined;
  const schema =
    kind !== "json" ? "" : isChecked ? types.schema(result, imports) : `z.custom<${result.text}>()`;
  if (schema?.includes("z.")) imports.value("z", "zod");
  types.importTypes(signature, imports);

  // A parameter must not hide what the reply's schema names.
  const inSchema = schema ? ["z", ...needed.names] : [];
  const taken = [...inSchema, ...parameters.map((one) => one.name)];
  const variableOf = (one: string): string =>
    inSchema.includes(one) ? unusedName(one, taken) : one;
  const entries = parameters.map((one) =>
    variableOf(one.name) === one.name ? one.name : `${one.name}: ${variableOf(one.name)}`,
  );
  const given = parameters.filter(({ optional }) => !optional);
  const samples = given.map((one) =>
    one.isRest ? "[]" : (types.value(one.type, "sample") ?? '"text" as never'),
  );
  return {
    name,
    head: headOf(signature, variableOf),
    path: `/${kebabCase(name)}`,
    body: `{ ${entries.join(", ")} }`,
    kind,
    schema,
    isUnchecked: kind === "json" && !isChecked,
    sampleArgs: samples.filter((_, index) => !given[index]?.isRest).join(", "),
    sampleBody: `{ ${given.map((one, index) => `${one.name}: ${samples[index]?.replace(" as never", "")}`).join(", ")} }`,
    sampleReply: (isChecked && types.value(result, "sample")) || null,
  };
}

/** What wraps a port in the cache, and its test. */
export function cacheAdapter(definition: Adapter, model: Model, app: App): FileSpec[] {
  const { target, methods } = definition;
  const adapter = partNames(cacheNameOf(definition));
  const port = model.ports.find(({ name }) => name === target);
  const { type, from } = portNames(port ?? { name: target });
  const imports = new Imports(pathIn("cache", `${adapter.fileName}.ts`, app.folders));
  imports.type(type, from);
  const entity = port
    ? undefined
    : model.resources.find(({ name }) => `${name}Repository` === target);
  const hasParents = entity?.fields.some((field) => field.type === "references");
  const reads = [
    ...(entity
      ? needed("list", "find", !hasCompositeKey(entity) && "findMany", hasParents && "findByParent")
      : []),
    ...methods,
  ];
  const ruled = entity && hasRelatedPolicy(entity, model) ? resourceNames(entity) : undefined;
  const record = ruled ? `${ruled.camelName}Schema` : null;
  if (ruled && record) imports.value(record, pathIn("entities", ruled.entityFile));
  const context = { app, adapter, reads };
  return [
    file("adapter/cache.ts", "cache", `${adapter.fileName}.ts`, {
      ...context,
      portType: type,
      record,
      group: kebabCase(target),
      imports: imports.lines,
    }),
    ...(reads.length > 0
      ? [file("adapter/cache.test.ts", "test", `adapters/${adapter.fileName}.test.ts`, context)]
      : []),
  ];
}
