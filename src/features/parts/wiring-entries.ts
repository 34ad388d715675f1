// The entries in the wiring that several features make alike.

import type { App } from "../../engine/files/app.js";
import {
  codeFrom,
  moduleOf,
  type Keyed,
  type ServiceEntry,
  type Wired,
} from "../../engine/files/contributions.js";
import type { Folder } from "../../model/layout.js";
import { kebabCase } from "../../model/names/casing.js";
import { lowerFirst } from "../../model/names/names.js";
import type { PartNames } from "./names.js";

/** `repository` is for a resource's own service. */
export function serviceEntry(
  { className, camelName, fileName }: Pick<PartNames, "className" | "camelName" | "fileName">,
  app: App,
  repository?: Wired["repository"],
): ServiceEntry {
  const code = codeFrom(
    app,
    "application",
    `${fileName}-service.ts`,
    `new ${className}Service(ports)`,
  );
  const wired = { className, camelName, service: moduleOf(code), repository };
  return { key: `${camelName}Service`, ...code, wired };
}

/** Ports that routes and scripts can have too, among the services. */
export function handedOut(ports: readonly Keyed[]): Record<"ports" | "services", readonly Keyed[]> {
  return { ports, services: ports.map(({ key }) => ({ key, code: `ports.${key}` })) };
}

/** The port that adds jobs to a worker's or a consumer's queue. */
export function queuePort(app: App, name: string, folder: Folder, ending: string): Keyed {
  const key = `${lowerFirst(name)}Queue`;
  const { imports } = codeFrom(app, folder, `${kebabCase(name)}-${ending}.ts`, key);
  return { key, code: `jobs.queue(${key})`, imports };
}
