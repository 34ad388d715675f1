// gRPC, for the protocol and for adapters of that kind.

import { defineFeature } from "../../engine/feature.js";
import { setting } from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import { graphOf } from "../../model/resources/relations.js";
import type { Resource } from "../../model/resources/resource.js";
import { subjectOf } from "../scaffold/variables/resource.js";
import {
  FIELD_NUMBERS,
  hasGrpc,
  isServedByGrpc,
  withFieldNumbers,
  type FieldNumbers,
  type Numbers,
} from "./field-numbers.js";
import { grpcAdapter, grpcFiles, grpcResource } from "./files.js";

declare module "../../model/model.js" {
  interface Model {
    readonly fieldNumbers: FieldNumbers;
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    readonly hasGrpc: boolean;
  }
}

const DEPENDENCIES = {
  "@grpc/grpc-js": "^1.14.7",
  "@grpc/proto-loader": "^0.8.1",
  "@grpc/reflection": "^1.0.4",
  "grpc-health-check": "^2.1.0",
};

export const grpc = defineFeature({
  name: "grpc",
  sections: { fieldNumbers: FIELD_NUMBERS },
  settle: withFieldNumbers,
  needs: (model) => [hasGrpc(model) && "logger"],
  variables: (model) => ({ hasGrpc: hasGrpc(model) }),
  packages: (model) =>
    hasGrpc(model) ? { dependencies: DEPENDENCIES, skippedBuilds: ["protobufjs"] } : {},
  files(model, app) {
    // Over an entity's own service, an adapter has the files of that resource.
    const adapters = model.adapters.filter(
      ({ kind, target }) => kind === "grpc" && !graphOf(model).resource(target),
    );
    return app.hasGrpc
      ? [
          ...adapters.flatMap((adapter) => grpcAdapter(adapter, model, app)),
          ...grpcFiles(model, app),
        ]
      : [];
  },
  aboutResource,
  resourceFiles: (resource, graph, app, about: ReturnType<typeof aboutResource>) =>
    about ? grpcResource(subjectOf(resource, graph), about.numbers, app) : [],
  contributes: (_, app) => ({
    settings: [
      app.hasGrpc &&
        setting("GRPC_PORT", {
          rule: 'z.coerce.number("must be a number").int().min(0).max(65_535).default(50_051)',
          example: 50_051,
          manual: "`50051`. The services in `proto/`, with health and reflection",
        }),
    ],
  }),
});

function aboutResource(resource: Resource, model: Model): false | { numbers?: Numbers } {
  return isServedByGrpc(model, resource) && { numbers: model.fieldNumbers.get(resource.name) };
}
