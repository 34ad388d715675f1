// Finds ports, services and types in the app's code, whoever wrote them.

import { readMethods } from "../../analysis/declarations/methods.js";
import {
  nameOf,
  openModules,
  type Module,
  type Modules,
} from "../../analysis/declarations/modules.js";
import { TypeCollector } from "../../analysis/declarations/named-types.js";
import { walk } from "../../analysis/imports/syntax.js";
import { isTest, listSources, withoutExtension } from "../../analysis/sources.js";
import { isEqual } from "../../model/equal.js";
import { GenError } from "../../model/errors.js";
import { layoutOf, pathIn, WIRING_PATH } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import { RESERVED_PORTS } from "../../model/names/reserved-words.js";
import { listExisting } from "../../model/nearest.js";
import type { NamedTypes } from "../../model/signatures/named-types.js";
import { hasAccounts } from "../auth/accounts.js";
import { knownTypes } from "./known-types.js";
import type { Port } from "./section.js";

/** The port as its file has it now. `name` is canonical. */
export async function readPort(root: string, model: Model, name: string): Promise<Port> {
  const modules = await openModules(root);
  const known = model.ports.find((port) => port.name === name);
  const found = findExport(modules, model, name);
  if (!found) throw unknownPort(modules, model, name);
  const { module, exported } = found;
  const collector = new TypeCollector(modules, knownTypes(model));
  const declared = readMethods(collector, module, exported, true);
  const types = { ...known?.types, ...collector.types };
  const isProvided =
    known?.provided ?? (!isServed(model, name) && isInWiring(modules, model, name));
  const provided = isProvided ? ({ provided: true } as const) : {};

  if (known && known.methods.length > 0) {
    const { methods } = known;
    const isSame = isEqual(declared.map(essence), methods.map(essence));
    return { name, ...provided, methods, ...(!isSame && { declared }), types };
  }
  return {
    name,
    file: withoutExtension(module.path),
    ...(exported !== name && { exported }),
    ...provided,
    methods: [],
    declared,
    types,
  };
}

/** The methods of a class or interface in one of gen's own files. */
export async function readDeclaration(
  root: string,
  model: Model,
  path: string,
  name: string,
): Promise<Pick<Port, "methods" | "types">> {
  const modules = await openModules(root);
  const module = modules.at(path).declarations.has(name)
    ? modules.at(path)
    : findExport(modules, model, name)?.module;
  if (!module) {
    throw new GenError(
      "missing-declaration",
      `${path} no longer declares ${name}`,
      "Restore it, then run the command again.",
    );
  }
  const collector = new TypeCollector(modules, knownTypes(model));
  return { methods: readMethods(collector, module, name, false), types: collector.types };
}

/** Those of these types that the domain exports. */
export async function readDomainTypes(
  root: string,
  model: Model,
  names: readonly string[],
): Promise<NamedTypes> {
  if (names.length === 0) return {};
  const modules = await openModules(root);
  const collector = new TypeCollector(modules, knownTypes(model));
  for (const name of names) {
    const found = findExport(modules, model, name, [layoutOf(model).domain]);
    if (found?.exported === name) collector.add(found.module, name);
  }
  return collector.types;
}

/** A formatter changes none of this. */
function essence(signature: string): string {
  return signature.replaceAll(/[\s;,]|(?<=[(:<]\s*)\|/g, "").replaceAll("'", '"');
}

function findExport(
  modules: Modules,
  model: Model,
  name: string,
  folders = coreOf(model),
): { module: Module; exported: string } | undefined {
  const usual = pathIn("ports", `${kebabCase(name)}.ts`);
  const paths = [...listSources(modules.resolver.root, folders).files.keys()].filter(
    (path) => !isTest(path),
  );
  const lower = name.toLowerCase();
  for (const path of [usual, ...paths.sort()]) {
    if (!modules.textAt(path).toLowerCase().includes(lower)) continue;
    const module = modules.at(path);
    const exported = exportedTypes(module).find((one) => one.toLowerCase() === lower);
    if (exported) return { module, exported };
  }
  return undefined;
}

function coreOf(model: Model): string[] {
  const { domain, application } = layoutOf(model);
  return [domain, application];
}

function exportedTypes({ declarations }: Module): string[] {
  return [...declarations]
    .filter(([, { node, isExported }]) => isExported && /^(TS|Class)/.test(node.type))
    .map(([name]) => name);
}

function isServed({ services, adapters }: Model, name: string): boolean {
  return (
    services.some(({ ports }) => ports.includes(name)) ||
    adapters.some(({ target }) => target === name)
  );
}

function isInWiring(modules: Modules, model: Model, name: string): boolean {
  let isThere = RESERVED_PORTS.has(name) || (hasAccounts(model) && name === "Mailer");
  for (const statement of modules.at(WIRING_PATH).body) {
    walk(modules.parser, statement, (node) => {
      isThere ||= node.type === "Property" && nameOf(node.key) === lowerFirst(name);
    });
  }
  return isThere;
}

function unknownPort(modules: Modules, model: Model, name: string): GenError {
  const paths = [...listSources(modules.resolver.root, [layoutOf(model).ports]).files.keys()];
  const names = paths.flatMap((path) => exportedTypes(modules.at(path))).sort();
  return new GenError(
    "unknown-port",
    `There is no port ${name}, so nothing changed`,
    `${listExisting(name, names)} \`gen g port\` adds one.`,
  );
}
