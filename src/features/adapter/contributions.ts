// What adapters add to the wiring, the router and the settings.

import type { App } from "../../engine/files/app.js";
import {
  codeFrom,
  type Contributions,
  type Keyed,
  type Mount,
  type SettingGroup,
} from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import { constantCase, kebabCase } from "../../model/names/casing.js";
import { ofKind } from "../../model/names/named-lists.js";
import { lowerFirst, upperFirst } from "../../model/names/names.js";
import { graphOf, leadsTo } from "../../model/resources/relations.js";
import type { Resource } from "../../model/resources/resource.js";
import { partNames } from "../parts/names.js";
import { handedOut, queuePort } from "../parts/wiring-entries.js";
import { cachesRuled, hasRelatedPolicy, isRelated } from "./ruled-caches.js";
import { cacheNameOf, type Adapter } from "./section.js";

export function adapterContributions(model: Model, app: App): Contributions {
  const of = (kind: Adapter["kind"]): Adapter[] => ofKind(model.adapters, kind);
  const queues = handedOut(
    of("queue").map(({ name }) => queuePort(app, name, "queue", "consumer")),
  );
  const hasCaches = of("cache").length > 0;
  const caching = `new Caching(cache, db${app.hasAuth ? ", auth.authContext" : ""})`;
  return {
    constants: [hasCaches && { key: "caching", ...codeFrom(app, "cache", "caching.ts", caching) }],
    ports: [...of("external").map((adapter) => externalPort(adapter, app)), ...queues.ports],
    wrappers: hasCaches
      ? [
          (port) => dropping(port, model),
          (port) => watching(port, model, app),
          (port) => cached(port, model, app),
        ]
      : [],
    services: queues.services,
    mounts: of("http").map((adapter) => mountOf(adapter, app)),
    settings: of("external").map(({ name }) => settingsOf(constantCase(name))),
  };
}

function externalPort({ name, target }: Adapter, app: App): Keyed {
  const [file, code] = [`${kebabCase(name)}-adapter.ts`, `new ${name}Adapter(config, logger)`];
  return { key: lowerFirst(target), ...codeFrom(app, "external", file, code) };
}

function mountOf({ name }: Adapter, app: App): Mount {
  const { camelName, fileName } = partNames(name);
  const path = `/api/${fileName}`;
  return {
    path,
    place: "operations",
    ...codeFrom(app, "api", `${fileName}-routes.ts`, `${camelName}Api(services)`),
    answers: { label: `the adapter ${name}`, url: path, isPrefix: true },
  };
}

function cacheOf(key: string | undefined, { adapters }: Model): Adapter | undefined {
  return adapters.find(({ kind, target }) => kind === "cache" && lowerFirst(target) === key);
}

function cached(port: Keyed, model: Model, app: App): Keyed {
  const cache = cacheOf(port.key, model);
  if (!cache) return port;
  const { camelName, fileName } = partNames(cacheNameOf(cache));
  const { code, imports } = codeFrom(app, "cache", fileName, `${camelName}(${port.code}, caching)`);
  return { ...port, code, imports: [...(port.imports ?? []), ...imports] };
}

/** The database deletes or changes children behind their repository's back. */
function dropping(port: Keyed, model: Model): Keyed {
  const graph = graphOf(model);
  const resource = resourceBehind(port, model);
  if (!resource) return port;
  const groups = model.resources
    .filter((other) => other !== resource && cacheOf(`${lowerFirst(other.name)}Repository`, model))
    .filter((other) => leadsTo(graph, other, resource))
    .map(({ name }) => kebabCase(`${name}Repository`));
  return groups.length > 0
    ? { ...port, code: `caching.dropping(${port.code}, ${JSON.stringify(groups)})` }
    : port;
}

/** A cache that has a policy drops by itself what its own writes outdate. */
function watching(port: Keyed, model: Model, app: App): Keyed {
  if (!cachesRuled(model)) return port;
  const resource = resourceBehind(port, model);
  const isWatched = resource
    ? isRelated(resource, model) && !(cacheOf(port.key, model) && hasRelatedPolicy(resource, model))
    : port.key === "relationStore" && app.uses.linkTables;
  return isWatched ? { ...port, code: `caching.watching(${port.code})` } : port;
}

function resourceBehind({ key = "", group }: Keyed, model: Model): Resource | undefined {
  const name = upperFirst(key.replace(/Repository$/, ""));
  return group === "resource" ? graphOf(model).resource(name) : undefined;
}

function settingsOf(prefix: string): SettingGroup {
  const [url, token, timeout] = [`${prefix}_URL`, `${prefix}_TOKEN`, `${prefix}_TIMEOUT_MS`];
  return {
    rules: [
      {
        key: url,
        code: 'z.url({ protocol: /^https?$/, error: "must be an http or https URL" }).optional()',
      },
      { key: token, code: "z.string().optional()" },
      {
        key: timeout,
        code: 'z.coerce.number("must be a number").int().min(1).max(2 ** 31 - 1).default(5000)',
      },
    ],
    note: "",
    examples: { [url]: "", [token]: "", [timeout]: 5000 },
    manual: { [`${url}, ${token}, ${timeout}`]: "None, so its calls fail; none; `5000`" },
  };
}
