import type { App } from "../../engine/files/app.js";
import { codeFrom, type Keyed } from "../../engine/files/contributions.js";
import type { Folder } from "../../model/layout.js";
import { partNames } from "./names.js";

/** Ports that routes and scripts can have too, among the services. */
export function handedOut(ports: readonly (Keyed & { key: string })[]): {
  ports: readonly Keyed[];
  services: readonly Keyed[];
} {
  return { ports, services: ports.map(({ key }) => ({ key, code: `ports.${key}` })) };
}

/** The port that adds jobs to a worker's or a consumer's queue. */
export function queuePort(
  app: App,
  name: string,
  folder: Folder,
  ending: string,
): Keyed & { key: string } {
  const { camelName, fileName } = partNames(name);
  const key = `${camelName}Queue`;
  return {
    key,
    ...codeFrom(app, folder, `${fileName}-${ending}.ts`, key),
    code: `jobs.queue(${key})`,
  };
}
