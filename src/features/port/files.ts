import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase, noCase } from "../../model/names/casing.js";
import { namesOf } from "../../model/names/named-lists.js";
import { lowerFirst } from "../../model/names/names.js";
import { headOf, parseSignature, promised } from "../../model/signatures/parse.js";
import type { Adapter } from "../adapter/section.js";
import { Imports } from "../parts/imports.js";
import { partNames, unusedName } from "../parts/names.js";
import { isNothing, TypeCode } from "../parts/type-code.js";
import { methodsOf, type Port } from "./section.js";

/** How other files name a port: its type, its file, and its key in the wiring. */
export function portNames(
  port: Pick<Port, "name" | "exported" | "file">,
): Record<"type" | "from" | "key", string> {
  const { name, exported = name, file: from = pathIn("ports", kebabCase(name)) } = port;
  return { type: exported, from, key: lowerFirst(name) };
}

/** The interface, if gen writes it. */
export function portFiles(port: Port, model: Model, app: App): FileSpec[] {
  if (port.methods.length === 0) return [];
  const name = `${kebabCase(port.name)}.ts`;
  const [imports, types] = [new Imports(pathIn("ports", name)), new TypeCode(model, port.types)];
  for (const method of port.methods) types.importTypes(parseSignature(method), imports);
  return [
    file("port/port.ts", "ports", name, {
      app,
      port: partNames(port.name),
      methods: port.methods,
      imports: imports.lines,
    }),
  ];
}

/** An adapter for a port that has no other, for the user to fill in. */
export function localAdapter(port: Port, model: Model, app: App): FileSpec[] {
  const name = `${kebabCase(port.name)}-adapter.ts`;
  const imports = new Imports(pathIn("local", name, app.folders));
  const types = new TypeCode(model, port.types);
  const { type, from } = portNames(port);
  imports.type("Logger", "pino");
  imports.type(type, from);
  const methods = methodsOf(port)
    .map(parseSignature)
    .map((signature) => {
      const { name: method, returns } = signature;
      const result = promised(returns) ?? returns;
      const empty = types.value(result, "empty");
      types.importTypes(signature, imports);
      if (empty === undefined) imports.value("UnavailableError", pathIn("domain", "errors"));
      return {
        name: method,
        head: `${promised(returns) ? "async " : ""}${headOf(signature, (one) => `_${one}`)}`,
        ending:
          empty === undefined
            ? `throw new UnavailableError("Nothing can ${noCase(method)} yet.");`
            : isNothing(result)
              ? ""
              : `return ${empty};`,
      };
    });
  return [
    file("port/local.ts", "local", name, {
      app,
      port: partNames(port.name),
      portType: type,
      loggerProperty: unusedName("logger", namesOf(methods)),
      methods,
      imports: imports.lines,
    }),
  ];
}

/** The ports that something needs and nothing implements. Each gets a local adapter. */
export function unservedPorts({ ports, services, adapters }: Model): Port[] {
  const isTarget = (kind: Adapter["kind"], name: string): boolean =>
    adapters.some((adapter) => adapter.kind === kind && adapter.target === name);
  return ports.filter(
    ({ name, provided }) =>
      !provided &&
      !isTarget("external", name) &&
      (isTarget("cache", name) || services.some((service) => service.ports.includes(name))),
  );
}
