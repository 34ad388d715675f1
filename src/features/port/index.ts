import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { ModelError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { sortedByName } from "../../model/names/named-lists.js";
import { lowerFirst } from "../../model/names/names.js";
import { DEVICE_NAME, RESERVED_PORTS } from "../../model/names/reserved-words.js";
import { isGlobalType } from "../../model/signatures/named-types.js";
import { parseSignature } from "../../model/signatures/parse.js";
import { hasAccounts } from "../auth/accounts.js";
import { nameTaken, need } from "../parts/refusals.js";
import { addPort, destroyPort, portParameters } from "./commands.js";
import { localAdapter, portFiles, unservedPorts } from "./files.js";
import { knownTypes } from "./known-types.js";
import { followed, methodsOf, PORTS, type Port } from "./section.js";

declare module "../../model/model.js" {
  interface Model {
    readonly ports: readonly Port[];
  }
}

export const port = defineFeature({
  name: "port",
  sections: { ports: PORTS },
  generator: {
    summary: "an interface that the core needs",
    parameters: portParameters,
    examples: {
      generate: ["Payments 'charge(cents: number): Promise<string>'"],
      destroy: ["Payments", "Payments charge"],
    },
    effect: "adds",
    add: addPort,
    remove: destroyPort,
  },
  check: (model) => model.ports.forEach((one) => checkPort(model, one)),
  follow: (model, renaming) => ({
    ...model,
    ports: sortedByName(
      model.ports.map((one) => ({
        ...followed(one, renaming),
        name: one.name.endsWith("Repository") ? renaming.name(one.name) : one.name,
        ...(one.file && { file: renaming.module(one.file) }),
        ...(one.declared && { declared: one.declared.map(renaming.code) }),
      })),
    ),
  }),
  files: (model, app) => [
    ...model.ports.flatMap((one) => portFiles(one, model, app)),
    ...unservedPorts(model).flatMap((one) => localAdapter(one, model, app)),
  ],
  contributes: (model, app) => ({
    ports: unservedPorts(model).map(({ name }) => ({
      key: lowerFirst(name),
      ...codeFrom(app, "local", `${kebabCase(name)}-adapter.ts`, `new Local${name}(logger)`),
    })),
  }),
});

function checkPort(model: Model, port: Port): void {
  const { name, methods, file, types } = port;
  const keys = ["ports", name];
  const signatures = methodsOf(port).map(parseSignature);
  if (signatures.length === 0 || (methods.length === 0 && file === undefined)) {
    throw new ModelError(
      keys,
      "no-methods",
      `The port ${name} has no methods`,
      `List them, as in \`gen g port ${name} 'send(text: string): Promise<void>'\`.`,
    );
  }
  if (file !== undefined) return;
  const known = knownTypes({ ...model, ports: model.ports.filter((other) => other !== port) });
  const isWiringKey =
    /.(Repository|Service|Queue|Logger)$/.test(name) && wiringKeys(model).includes(name);
  if (
    known.has(name) ||
    isGlobalType(name) ||
    RESERVED_PORTS.has(name) ||
    (hasAccounts(model) && name === "Mailer") ||
    DEVICE_NAME.test(kebabCase(name)) ||
    isWiringKey
  ) {
    throw nameTaken(keys, "another part of the app");
  }
  for (const [index, { name: method, names }] of methods.map(parseSignature).entries()) {
    if (methods.findIndex((other) => parseSignature(other).name === method) < index) {
      throw new ModelError(
        keys,
        "duplicate-method",
        `${name} has ${method} twice`,
        "Give one of them another name.",
      );
    }
    const stray = names.find(
      (one) => one !== name && !isGlobalType(one) && !known.has(one) && !Object.hasOwn(types, one),
    );
    if (stray)
      need(keys, "type", stray, [...known.keys(), "string", "number", "boolean", "Promise"]);
  }
}

function wiringKeys({ resources, services, workers, adapters, tools }: Model): string[] {
  return [
    ...resources.flatMap(({ name }) => [`${name}Repository`, `${name}Service`]),
    ...services.map(({ name }) => `${name}Service`),
    ...[...workers, ...adapters].map(({ name }) => `${name}Queue`),
    ...tools.map(({ name }) => `${name}Logger`),
  ];
}
