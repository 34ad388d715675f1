import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { isAccount } from "../../model/resources/resource.js";
import { parseSignature, promised, type Signature } from "../../model/signatures/parse.js";
import { Imports } from "../parts/imports.js";
import { partNames } from "../parts/names.js";
import { TypeCode } from "../parts/type-code.js";
import { portNames } from "../port/files.js";
import { methodsOf } from "../port/section.js";
import type { Service } from "./section.js";

/** A service other than a resource's own, and its test. */
export function ownService(definition: Service, model: Model, app: App): FileSpec[] {
  const service = partNames(definition.name);
  const name = `${service.fileName}-service`;
  const imports = new Imports(pathIn("application", `${name}.ts`, app.folders));
  const domain = (module: string): string => pathIn("domain", module);
  const resources = model.resources.filter((one) => definition.entities.includes(one.name));
  const ports = model.ports.filter((one) => definition.ports.includes(one.name));

  const given = [
    ...(resources.length > 0 ? [portNames({ name: "Transactions" })] : []),
    ...resources.map((one) => portNames({ name: `${one.name}Repository` })),
    ...ports.map(portNames),
  ];
  for (const { type, from } of given) imports.type(type, from);

  const offered = new Set<string>();
  const calls = ports.flatMap((port) =>
    methodsOf(port)
      .map(parseSignature)
      .flatMap((signature) => {
        // Where two ports have a method of one name, the first one's is offered.
        if (offered.has(signature.name) || signature.name === "ports") return [];
        offered.add(signature.name);
        new TypeCode(model, port.types).importTypes(signature, imports);
        if (signature.names.includes(portNames(port).type))
          imports.type(portNames(port).type, portNames(port).from);
        const { text, parameters, returns } = signature;
        const samples = parameters.filter(({ isRest }) => !isRest).map((one) => `"${one.name}"`);
        return {
          name: signature.name,
          head: text,
          port: portNames(port).key,
          args: argumentsOf(signature),
          samples,
          isAsync: Boolean(promised(returns)),
        };
      }),
  );
  // A list of users would be one adapter away from showing every address.
  const lists = resources
    .filter((one) => !isAccount(one) && !offered.has(`list${one.plural}`))
    .map(resourceNames);
  for (const { typeName, camelName, entityFile } of lists) {
    imports.type(typeName, pathIn("entities", entityFile));
    imports.value(`${camelName}Schema`, pathIn("entities", entityFile));
    imports.value("listQueryFor", domain("listing"));
    imports.type("Paged", domain("listing"));
  }
  const isPlain = lists.length + calls.length === 0;
  if (isPlain) imports.value("z", "zod");
  if (isPlain || lists.length > 0) imports.value("validate", domain("validation"));

  const lines = (definition.description ?? `The ${service.noun} use case.`)
    .replaceAll("*/", "*\\/")
    .split(/\r\n|[\n\r\u2028\u2029]/);
  const context = { app, service, lists, calls, isPlain };
  return [
    file("service/use-case.ts", "application", `${name}.ts`, {
      ...context,
      description: lines,
      ports: given.map(({ key, type }) => ({ key, type })),
      imports: imports.lines,
    }),
    file("service/use-case.test.ts", "test", `services/${name}.test.ts`, context),
  ];
}

/** The parameters as a call passes them on. */
function argumentsOf({ parameters }: Signature): string {
  return parameters.map(({ name, isRest }) => `${isRest ? "..." : ""}${name}`).join(", ");
}
