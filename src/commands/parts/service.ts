import { readPort } from "../../analysis/declarations/read.js";
import { commandFor } from "../../model/check-parts.js";
import { GenError } from "../../model/errors.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import { withResource, type Model, type Resource } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { canonicalName } from "../../model/names/names.js";
import { hasLayer, unservedPorts, withLayer, withoutPart, withPart } from "../../model/parts.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { changeProject } from "../change-project.js";
import type { Context, Report } from "../context.js";
import { entityOfPort, listOf, partName, requireEntity, requirePart } from "./lookup.js";
import {
  assertUnused,
  dependentsOf,
  proposeAdding,
  proposeRemoving,
  withoutLayer,
} from "./propose.js";

export interface ServiceOptions {
  readonly name: string;
  /** The entities whose repositories it gets. */
  readonly entity?: string | readonly string[];
  /** The ports that it gets, and offers the methods of. */
  readonly fromPort?: string | readonly string[];
  readonly description?: string;
}

/** `gen g service`: a use case. Run again, it adds entities and ports, and reads the ports afresh. */
export function addService(options: ServiceOptions, context: Context): Promise<Report> {
  const name = partName(options.name, "service", "Service");
  return changeProject(context, async (project) => {
    const { model, root } = project;
    const ports = listOf(options.fromPort).filter((typed) => !entityOfPort(model, typed));
    const entities = [
      ...listOf(options.entity).map((typed) => requireEntity(model, typed)),
      ...listOf(options.fromPort).flatMap((typed) => entityOfPort(model, typed) ?? []),
    ];
    const own = ownerOf(model, name);
    if (own && ports.length === 0 && entities.every((entity) => entity === own)) {
      const next = (own.without ?? [])
        .filter((layer) => layer !== "service")
        .map((layer) => commandFor(layer, own.name).replaceAll("`", ""));
      const warnings =
        options.description === undefined ? [] : ["An entity's own service takes no description."];
      return proposeAdding(
        project,
        withResource(model, withLayer(own, "service")),
        context,
        `the service of ${own.name}`,
        { next, warnings },
      );
    }

    const existing = model.services.find((service) => service.name === name);
    const description = options.description ?? existing?.description;
    const service = {
      name,
      ...(description && { description }),
      entities: united(
        existing?.entities,
        entities.map((entity) => entity.name),
      ),
      ports: united(
        existing?.ports,
        ports.map((typed) => canonicalName(typed, "port")),
      ),
    };
    let next = { ...model, services: withPart(model.services, service) };
    for (const port of service.ports)
      next = { ...next, ports: withPart(next.ports, await readPort(root, model, port)) };

    const layout = layoutOf(model);
    const local = unservedPorts(next).filter((port) => service.ports.includes(port.name));
    return proposeAdding(project, next, context, `the service ${name}`, {
      next: [
        `Write its logic in ${pathIn("application", kebabCase(name), layout)}-service.ts`,
        ...local.map(
          (port) =>
            `Write ${port.name}'s methods in ${pathIn("local", kebabCase(port.name), layout)}-adapter.ts, or run gen g adapter external NAME --port ${port.name}`,
        ),
      ],
    });
  });
}

export function destroyService(
  options: Pick<ServiceOptions, "name">,
  context: Context,
): Promise<Report> {
  const name = partName(options.name, "service", "Service");
  return changeProject(context, (project) => {
    const { model } = project;
    const own = ownerOf(model, name);
    assertUnused(`The service ${name}`, dependentsOf(model, "service", own?.name ?? name));
    if (!own) {
      const services = withoutPart(model.services, requirePart(model.services, name, "service"));
      return proposeRemoving(project, { ...model, services }, context, `the service ${name}`);
    }
    if (!hasLayer(own, "service")) {
      throw new GenError(
        "unknown-service",
        `${own.name} has no service, so nothing changed`,
        `${commandFor("service", own.name)} adds it.`,
      );
    }
    if (hasLayer(own, "routes") && model.render !== "none")
      assertUnused(`The service ${name}`, [`adapter http ${own.name}`]);
    return proposeRemoving(
      project,
      withResource(model, withoutLayer(model, own, "service")),
      context,
      `the service of ${own.name}`,
    );
  });
}

/** The entity whose own service goes by this name. */
function ownerOf(model: Model, name: string): Resource | undefined {
  return model.services.some((service) => service.name === name)
    ? undefined
    : findResource(model, name);
}

function united(earlier: readonly string[] = [], added: readonly string[]): string[] {
  return [...new Set([...earlier, ...added])].sort();
}
