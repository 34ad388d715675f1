import type { Context, Report } from "../../engine/context.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { GenError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { withoutPart, withPart } from "../../model/names/named-lists.js";
import { canonicalName } from "../../model/names/names.js";
import { isGlobalType } from "../../model/signatures/named-types.js";
import { parseSignature } from "../../model/signatures/parse.js";
import { partArgument, requireName, requirePart } from "../parts/lookup.js";
import { adding, assertUnused, dependentsOf, removing } from "../parts/propose.js";
import { knownTypes } from "./known-types.js";
import { readDomainTypes } from "./read.js";
import type { Port } from "./section.js";

export const portParameters = takes.parameters((isDestroy) => ({
  name: partArgument("the port, such as Payments", isDestroy, "ports"),
  methods: takes.rest("[method...]", "signatures, as in TypeScript", {
    offers: isDestroy ? [{ source: "methods" }] : [],
  }),
}));

type PortOptions = Taken<typeof portParameters>;

const nameOf = (signature: string): string => /^\s*([\w$]*)/.exec(signature)?.[1] ?? "";

/** `gen g port`: an interface that the core needs, or more methods for one. */
export function addPort(options: PortOptions, context: Context): Promise<Report> {
  const name = canonicalName(options.name, "port");
  const signatures = options.methods.map(parseSignature);
  return adding(context, async (model, root) => {
    const blank: Port = { name, methods: [], types: {} };
    const existing = model.ports.find((port) => port.name === name) ?? blank;
    if (existing.file) {
      throw new GenError(
        "part-exists",
        `${name} is a port that you wrote`,
        `Add the methods to ${existing.file}.ts yourself.`,
      );
    }
    const added = signatures
      .map(({ text }) => text)
      .filter((text) => !existing.methods.includes(text));
    const known = knownTypes(model);
    const strangers = signatures
      .flatMap(({ names }) => names)
      .filter((one) => one !== name && !isGlobalType(one) && !known.has(one));
    const { declared } = existing;
    const port = {
      ...existing,
      methods: [...existing.methods, ...added],
      ...(declared && {
        declared: [
          ...declared,
          ...added.filter((text) => !declared.map(nameOf).includes(nameOf(text))),
        ],
      }),
      types: { ...existing.types, ...(await readDomainTypes(root, model, strangers)) },
    };
    const what =
      existing.methods.length > 0
        ? `${signatures.map((one) => one.name).join(", ")} in the port ${name}`
        : `the port ${name}`;
    const next =
      dependentsOf(model, "port", name).length > 0
        ? []
        : [`gen g service NAME --from-port ${name}`, `gen g adapter external NAME --port ${name}`];
    return { model: { ...model, ports: withPart(model.ports, port) }, what, next };
  });
}

/** `gen d port`: removes a port, or only the methods that are named. */
export function destroyPort(options: PortOptions, context: Context): Promise<Report> {
  return removing(context, (model) => {
    const written = model.ports.filter(({ file }) => !file);
    const port = requirePart(written, canonicalName(options.name, "port"), "port");
    const what = `the port ${port.name}`;
    const all = port.methods.map(nameOf);
    const named = options.methods.map((text) => requireName(all, nameOf(text), "method"));
    if (named.length > 0 && all.some((name) => !named.includes(name)))
      return {
        model: withoutMethods(model, port, named),
        what: `${named.join(", ")} from ${what}`,
      };
    assertUnused(port.name, dependentsOf(model, "port", port.name));
    return { model: { ...model, ports: withoutPart(model.ports, port) }, what };
  });
}

/** They go from the services that offer them too, and so from those services' adapters. */
function withoutMethods(model: Model, port: Port, names: readonly string[]): Model {
  const kept = (signatures: readonly string[]): string[] =>
    signatures.filter((text) => !names.includes(nameOf(text)));
  const callers = [
    port.name,
    ...model.services.filter(({ ports }) => ports.includes(port.name)).map(({ name }) => name),
  ];
  return {
    ...model,
    ports: withPart(model.ports, {
      ...port,
      methods: kept(port.methods),
      ...(port.declared && { declared: kept(port.declared) }),
    }),
    adapters: model.adapters.map((one) =>
      callers.includes(one.target) ? { ...one, methods: kept(one.methods) } : one,
    ),
  };
}
