import type { Context, Report } from "../../engine/context.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { GenError } from "../../model/errors.js";
import { layoutOf, pathIn } from "../../model/layout.js";
import { withResource, type Model } from "../../model/model.js";
import { kebabCase } from "../../model/names/casing.js";
import { namesOf, withoutPart, withPart } from "../../model/names/named-lists.js";
import { canonicalName } from "../../model/names/names.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { hasLayer, withLayer, type Resource } from "../../model/resources/resource.js";
import { commandFor } from "../parts/layers.js";
import { entityOfPort, listOf, partName, requireEntity, requirePart } from "../parts/lookup.js";
import { adding, assertUnused, dependentsOf, removing, withoutLayer } from "../parts/propose.js";
import { unservedPorts } from "../port/files.js";
import { readPort } from "../port/read.js";

export const serviceParameters = takes.parameters((isDestroy) => ({
  name: takes.needed("<name>", "the service; under an entity's name, that entity's own", {
    offers: [{ source: isDestroy ? "services" : "unfinished" }],
  }),
  entity: takes.words("--entity <name>", "an entity whose repository it gets"),
  fromPort: takes.words("--from-port <name>", "a port that it gets, and offers the methods of"),
  description: takes.text("--description <text>", "its doc comment"),
}));

type ServiceOptions = Taken<typeof serviceParameters>;

/** `gen g service`: a use case. Run again, it adds entities and ports, and reads the ports afresh. */
export function addService(options: ServiceOptions, context: Context): Promise<Report> {
  const name = partName(options.name, "service", "Service");
  return adding(context, async (model, root) => {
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
      const what = `the service of ${own.name}`;
      return { model: withResource(model, withLayer(own, "service")), what, next, warnings };
    }

    const existing = model.services.find((service) => service.name === name);
    const description = options.description ?? existing?.description;
    const service = {
      name,
      ...(description && { description }),
      entities: united(existing?.entities, namesOf(entities)),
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
    return {
      model: next,
      what: `the service ${name}`,
      next: [
        `Write its logic in ${pathIn("application", kebabCase(name), layout)}-service.ts`,
        ...local.map(
          (port) =>
            `Write ${port.name}'s methods in ${pathIn("local", kebabCase(port.name), layout)}-adapter.ts, or run gen g adapter external NAME --port ${port.name}`,
        ),
      ],
    };
  });
}

export function destroyService(
  options: Pick<ServiceOptions, "name">,
  context: Context,
): Promise<Report> {
  const name = partName(options.name, "service", "Service");
  return removing(context, (model) => {
    const own = ownerOf(model, name);
    assertUnused(`The service ${name}`, dependentsOf(model, "service", own?.name ?? name));
    if (!own) {
      const services = withoutPart(model.services, requirePart(model.services, name, "service"));
      return { model: { ...model, services }, what: `the service ${name}` };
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
    const rest = withoutLayer(model, own, "service");
    return { model: withResource(model, rest), what: `the service of ${own.name}` };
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
