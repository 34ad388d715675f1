import { isServedByGrpc } from "../../model/field-numbers.js";
import { hasRoutes, type Model } from "../../model/model.js";
import type { FileSpec } from "../file-spec.js";
import type { App } from "../variables/app.js";
import type { Subject } from "../variables/resource.js";
import { graphqlFiles, graphqlResource } from "./graphql.js";
import { grpcFiles, grpcResource } from "./grpc.js";
import { liveFiles } from "./live.js";

/** What each protocol has for one resource. */
export function resourceProtocols(subject: Subject, model: Model, app: App): FileSpec[] {
  const { definition } = subject;
  return [
    ...(app.protocols.graphql && hasRoutes(definition) ? graphqlResource(subject, app) : []),
    ...(app.hasGrpc && isServedByGrpc(model, definition) ? grpcResource(subject, model, app) : []),
  ];
}

/** What each protocol has once. */
export function protocolFiles(model: Model, app: App): FileSpec[] {
  return [
    ...(app.protocols.graphql ? graphqlFiles(app) : []),
    ...(app.hasGrpc ? grpcFiles(model, app) : []),
    ...(app.hasLive ? liveFiles(model, app) : []),
  ];
}
