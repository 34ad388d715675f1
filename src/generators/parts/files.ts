import type { Model } from "../../model/model.js";
import { isInbound, unservedPorts, type Adapter } from "../../model/parts.js";
import { file, type FileSpec } from "../file-spec.js";
import { grpcAdapter } from "../protocols/grpc.js";
import type { App } from "../variables/app.js";
import { inboundAdapter } from "./inbound.js";
import { cacheAdapter, externalAdapter } from "./outbound.js";
import { localAdapter, portFiles } from "./port.js";
import { ownService } from "./service.js";
import { toolFiles } from "./tool.js";
import { valueObjectFiles } from "./value-object.js";
import { jobRunnerFiles, workerFiles } from "./worker.js";

/** The files of every single part, and those that parts of one kind share. */
export function partFiles(model: Model, app: App): FileSpec[] {
  const has = (kind: string): boolean =>
    [...model.adapters, ...model.tools].some((part) => part.kind === kind);
  const shared: (FileSpec | false)[] = [
    has("http") && file("adapter/shared/operations.ts", "api", "operations.ts", { app }),
    has("external") && file("adapter/shared/remote.ts", "external", "remote.ts", { app }),
    has("external") &&
      file("adapter/shared/test-server.ts", "testSupport", "remote-server.ts", { app }),
    has("cache") && file("adapter/shared/caching.ts", "cache", "caching.ts", { app }),
    has("logger") && file("tool/log-port.ts", "ports", "log.ts", { app }),
  ];
  return [
    ...model.valueObjects.flatMap((object) => valueObjectFiles(object, model, app)),
    ...model.ports.flatMap((port) => portFiles(port, model, app)),
    ...unservedPorts(model).flatMap((port) => localAdapter(port, model, app)),
    ...model.services.flatMap((service) => ownService(service, model, app)),
    ...model.adapters.flatMap((adapter) => adapterFiles(adapter, model, app)),
    ...model.workers.flatMap((worker) => workerFiles(worker, app)),
    ...jobRunnerFiles(model, app),
    ...model.tools.flatMap((tool) => toolFiles(tool, model, app)),
    ...shared.filter((spec) => spec !== false),
  ];
}

function adapterFiles(adapter: Adapter, model: Model, app: App): FileSpec[] {
  // Over an entity's own service, it has the files of that resource.
  if (adapter.kind === "grpc")
    return model.resources.some(({ name }) => name === adapter.target)
      ? []
      : grpcAdapter(adapter, model, app);
  if (isInbound(adapter)) return inboundAdapter(adapter, model, app);
  const port = model.ports.find(({ name }) => name === adapter.target);
  return adapter.kind === "external" && port
    ? externalAdapter(adapter, port, model, app)
    : cacheAdapter(adapter, model, app);
}
