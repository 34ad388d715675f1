import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase, noCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import { methodsOf, type Port } from "../../model/parts.js";
import { headOf, parseSignature, promised, type Signature } from "../../model/signatures/parse.js";
import { file, type FileSpec } from "../file-spec.js";
import type { App } from "../variables/app.js";
import { Imports } from "./imports.js";
import { partNames, unusedName } from "./names.js";
import { isNothing, TypeCode } from "./type-code.js";

/** How other files name a port: its type, its file, and its key in the wiring. */
export function portNames({
  name,
  exported = name,
  file: own,
}: Pick<Port, "name" | "exported" | "file">): { type: string; from: string; key: string } {
  return { type: exported, from: own ?? pathIn("ports", kebabCase(name)), key: lowerFirst(name) };
}

/** The parameters as a call passes them on. */
export function argumentsOf({ parameters }: Signature): string {
  return parameters.map(({ name, isRest }) => `${isRest ? "..." : ""}${name}`).join(", ");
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
  const [imports, types] = [
    new Imports(pathIn("local", name, app.folders)),
    new TypeCode(model, port.types),
  ];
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
      loggerProperty: unusedName(
        "logger",
        methods.map((method) => method.name),
      ),
      methods,
      imports: imports.lines,
    }),
  ];
}
