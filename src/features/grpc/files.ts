import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { snakeCase } from "../../model/names/casing.js";
import { namesOf } from "../../model/names/named-lists.js";
import { upperFirst } from "../../model/names/names.js";
import { parseSignature } from "../../model/signatures/parse.js";
import { neededOperations } from "../adapter/inbound.js";
import type { Adapter } from "../adapter/section.js";
import { Imports } from "../parts/imports.js";
import { partNames } from "../parts/names.js";
import type { Subject } from "../scaffold/variables/resource.js";
import { isSeededDirectly, setUpOf } from "../scaffold/variables/samples.js";
import {
  isServedByGrpc,
  numbered,
  protoName,
  scalarOf,
  wireFieldsOf,
  type Numbers,
} from "./field-numbers.js";

function protoPackage({ slug }: App): string {
  return `${snakeCase(slug).replace(/^(?![a-z])/, "app_")}.v1`;
}

/** The server, and what its services share. */
export function grpcFiles(model: Model, app: App): FileSpec[] {
  const source = (name: string, variables = {}): FileSpec =>
    file(`protocol/grpc/${name}`, "grpc", name, { app, ...variables });
  const resources = model.resources.filter((resource) => isServedByGrpc(model, resource));
  const adapters = model.adapters.filter(
    ({ kind, target }) => kind === "grpc" && model.services.some(({ name }) => name === target),
  );
  const services = [...resources, ...adapters].map(({ name }) => partNames(name));
  return [
    source("messages.ts"),
    ...(resources.length > 0 ? [source("resource-rpcs.ts")] : []),
    source("server.ts", { package: protoPackage(app) }),
    source("status.ts"),
    file("protocol/grpc/start.ts", "bootstrap", "grpc.ts", { app, services }),
    file("protocol/grpc/health.proto", "proto", "grpc.health.v1.proto", { app }),
    file("protocol/grpc/test-client.ts", "testSupport", "grpc.ts", { app }),
    file("protocol/grpc/grpc.test.ts", "test", "protocols/grpc.test.ts", { app }),
  ];
}

/** A resource's `.proto`, its handlers and their test. */
export function grpcResource(
  { definition, graph, resource }: Subject,
  recorded: Numbers | undefined,
  app: App,
): FileSpec[] {
  const fields = wireFieldsOf(definition, graph);
  const numbers = numbered(namesOf(fields), recorded);
  const links = resource.writableLinks.map(({ name }) => name);
  const { className } = resource;
  const proto = {
    app,
    resource,
    package: protoPackage(app),
    // All messages and services share one namespace, and an rpc's name hides a message's.
    message: /.(Request|Response|Service)(Entity)*$|^(Get|List|Create|Update|Delete)[A-Z]/.test(
      className,
    )
      ? `${className}Entity`
      : className,
    fields: fields.map(({ name, property, ...field }) => ({
      ...field,
      name: protoName(property),
      number: numbers.fields.get(name),
    })),
    retired: numbers.retired,
    hasLinks: links.length > 0,
  };
  const test = { app, resource, ...setUpOf(definition, graph) };
  return [
    file("protocol/grpc/resource.proto", "proto", `${resource.entityFile}.proto`, proto),
    file("protocol/grpc/resource.ts", "grpc", `${resource.fileName}-grpc.ts`, {
      app,
      resource,
      links,
    }),
    ...(isSeededDirectly(definition, graph)
      ? []
      : [
          file(
            "protocol/grpc/resource.test.ts",
            "test",
            `resources/${resource.folder}/grpc.test.ts`,
            test,
          ),
        ]),
  ];
}

/** The same for a service that is not a resource's own. */
export function grpcAdapter(definition: Adapter, model: Model, app: App): FileSpec[] {
  const [adapter, service] = [partNames(definition.name), partNames(definition.target)];
  const name = `${adapter.fileName}-grpc`;
  const imports = new Imports(pathIn("grpc", `${name}.ts`, app.folders));
  imports.value("z", "zod");
  const signatures = definition.methods.map(parseSignature);
  const operations = neededOperations(definition, model, imports).map((operation) => {
    const { parameters = [] } = signatures.find((one) => one.name === operation.name) ?? {};
    const recorded = model.fieldNumbers.get(`${definition.name}.${operation.name}`);
    const numbers = numbered(namesOf(parameters), recorded);
    const fields = parameters.map((one) => ({
      property: one.name,
      name: protoName(one.name),
      type: scalarOf(one.type) ?? "string",
      number: numbers.fields.get(one.name),
      isJson: scalarOf(one.type) === undefined,
    }));
    const json = fields.filter(({ isJson }) => isJson).map(({ property }) => property);
    const { name: method, schema, args, sample } = operation;
    const { retired } = numbers;
    return { name: method, schema, args, sample, rpc: upperFirst(method), fields, json, retired };
  });
  const context = { app, adapter, operations };
  return [
    file("protocol/grpc/adapter.proto", "proto", `${adapter.fileName}-service.proto`, {
      ...context,
      package: protoPackage(app),
    }),
    file("protocol/grpc/adapter.ts", "grpc", `${name}.ts`, {
      ...context,
      service,
      imports: imports.lines,
    }),
    file("protocol/grpc/adapter.test.ts", "test", `adapters/${name}.test.ts`, {
      ...context,
      service,
    }),
  ];
}
