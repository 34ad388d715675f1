// The model as plain data: what `.gen.yaml` holds, without its comments and spelling.

import { AUTH_KINDS, authTablesOf, completeUser, PROVIDERS, USER } from "../accounts.js";
import { checkModel } from "../check-model.js";
import { parseRoute, usualRoute } from "../controllers.js";
import { ModelError } from "../errors.js";
import { featuresToData, readFeatures } from "../features.js";
import { numbersToData, readFieldNumbers } from "../field-numbers.js";
import {
  APP_OPTIONS,
  FORMAT_VERSION,
  sortedByName,
  type Controller,
  type Model,
  type Render,
  type Resource,
} from "../model.js";
import { checkAppName, checkModule, usualModule } from "../names/app-name.js";
import { canonicalName } from "../names/names.js";
import { partsToData, readParts } from "../part-data.js";
import { named, readResources, resourceData, type Entry } from "../resources/resource-data.js";
import { resourceFinder } from "../resources/resource-edits.js";
import { readRuns, runsToData } from "../runs.js";
import {
  at,
  choice,
  choices,
  flag,
  invalid,
  mapping,
  names,
  text,
  texts,
  type Data,
} from "./data-values.js";
import { SETTING_KEYS } from "./settings.js";

export const TOP_KEYS = [
  "version",
  "name",
  "module",
  "year",
  "author",
  "type",
  "db",
  "render",
  "adapterStyle",
  "coreLogic",
  "packageManager",
  "workspace",
  "auth",
  "oauth",
  "protocols",
  "middleware",
  "cache",
  "observability",
  "deploy",
  "resources",
  "controllers",
  "valueObjects",
  "ports",
  "services",
  "adapters",
  "workers",
  "tools",
  "fieldNumbers",
  "generated",
] as const;
export const CONTROLLER_KEYS = ["route", "protected", "services", "actions"] as const;

/** Leaves out what has its usual value. Two models that mean the same give equal data. */
export function toData(model: Model): Data {
  const { name, module, year, author, db, render, packageManager, auth, oauth } = model;
  return {
    version: FORMAT_VERSION,
    name,
    ...(module !== usualModule(name) && { module }),
    ...(year !== undefined && { year }),
    ...(author !== undefined && { author }),
    ...(render === "none" && { type: "service" }),
    db,
    ...(render !== "none" && { render }),
    ...(model.adapterStyle !== "flat" && { adapterStyle: model.adapterStyle }),
    ...(model.coreLogic !== "application" && { coreLogic: model.coreLogic }),
    packageManager,
    ...(model.workspace !== undefined && { workspace: model.workspace }),
    ...(auth.length > 0 && { auth }),
    ...(oauth.length > 0 && { oauth }),
    ...featuresToData(model),
    ...section("resources", model.resources, (resource) => resourceData(resource, render)),
    ...section("controllers", model.controllers, ({ name, route, actions, ...more }) => ({
      ...(route !== usualRoute(name) && { route }),
      ...more,
      actions,
    })),
    ...partsToData(model),
    ...numbersToData(model.fieldNumbers),
    ...(model.runs.length > 0 && { generated: runsToData(model.runs) }),
  };
}

function section<T extends { name: string }>(
  key: string,
  items: readonly T[],
  data: (item: T) => Data,
): Data {
  if (items.length === 0) return {};
  return { [key]: Object.fromEntries(items.map((item) => [item.name, data(item)])) };
}

/** Reads and checks a model. Every fault is a `ModelError`, which knows where it is. */
export function fromData(data: unknown): Model {
  // A newer gen's model may have keys that this one lacks. Without a version, its key may be misspelled.
  const version = mapping(data, []).get("version");
  if (version !== undefined) checkVersion(version);
  const top = mapping(data, [], [...TOP_KEYS, ...SETTING_KEYS]);
  checkVersion(version);
  const name = at(["name"], () => checkAppName(text(top.get("name"), ["name"])));
  const module = top.get("module") ?? usualModule(name);
  const render = readRender(top);
  const parts = readParts(top);
  const auth = choices(
    top.get("auth") === true ? "session" : top.get("auth"),
    ["auth"],
    AUTH_KINDS,
  );
  const oauth = choices(top.get("oauth"), ["oauth"], PROVIDERS);
  const given = readResources(top.get("resources"), render, parts);
  const resources = auth.length > 0 ? withUser(given, render) : given;
  const model: Model = {
    name,
    module: at(["module"], () => checkModule(text(module, ["module"]))),
    year: top.has("year") ? readYear(top.get("year")) : undefined,
    author: text(top.get("author") ?? "", ["author"]) || undefined,
    db: choice(top, "db", APP_OPTIONS.db),
    render,
    adapterStyle: choice(top, "adapterStyle", APP_OPTIONS.adapterStyle),
    coreLogic: choice(top, "coreLogic", APP_OPTIONS.coreLogic),
    packageManager: choice(top, "packageManager", APP_OPTIONS.packageManager),
    workspace: top.has("workspace") ? readWorkspace(top.get("workspace")) : undefined,
    auth,
    oauth,
    authTables: authTablesOf({ auth, oauth }),
    resources,
    controllers: sortedByName(named(top.get("controllers"), "controller").map(readController)),
    ...readFeatures(top),
    ...parts,
    fieldNumbers: readFieldNumbers(top.get("fieldNumbers")),
    runs: readRuns(top.get("generated"), resourceFinder(resources)),
  };
  checkModel(model);
  return model;
}

function readRender(top: Map<string, unknown>): Render {
  if (choice(top, "type", APP_OPTIONS.type) !== "service")
    return choice(top, "render", APP_OPTIONS.render);
  if (!top.has("render")) return "none";
  const problem =
    "an app of the type service has only workers and health checks, so it takes no render";
  throw invalid(["render"], problem, "Leave out one of the two.");
}

function withUser(resources: readonly Resource[], render: Render): Resource[] {
  const given = resources.find(({ name }) => name === USER);
  const others = resources.filter((resource) => resource !== given);
  return sortedByName([...others, completeUser({ render }, given)]);
}

function readWorkspace(value: unknown): string {
  const path = text(value, ["workspace"])
    .replaceAll("\\", "/")
    .replaceAll(/^\.\/|\/$/g, "");
  if (path.split("/").every((part) => !/^\.{0,2}$|[\p{Cc}:$"]/u.test(part))) return path;
  throw invalid(
    ["workspace"],
    `${JSON.stringify(path)} cannot be the app's folder in a workspace`,
    "It is a path from the workspace's root, such as apps/api, with no .. and none of : $ \".",
  );
}

function readYear(value: unknown): number {
  if (/^\d{4}$/.test(String(value))) return Number(value);
  throw invalid(["year"], "year must have four digits", "Write it like year: 2026.");
}

function checkVersion(version: unknown): void {
  if (Number(version) === FORMAT_VERSION) return;
  if (Number(version) > FORMAT_VERSION) {
    const message = `this project has format ${Number(version)}, from a newer gen`;
    throw new ModelError(["version"], "newer-project", message, "Update gen, then try again.");
  }
  throw invalid(
    ["version"],
    "the version is missing or wrong",
    `Write version: ${FORMAT_VERSION}.`,
  );
}

function readController({ name, keys, value }: Entry): Controller {
  const entry = mapping(value, keys, CONTROLLER_KEYS);
  const atRoute = [...keys, "route"];
  const actions = names(entry.get("actions") ?? [], [...keys, "actions"], "action");
  const services = texts(entry.get("services"), [...keys, "services"]).map((one) =>
    at(keys, () => canonicalName(one, "service")),
  );
  return {
    name,
    ...(services.length > 0 && { services: services.sort() }),
    route: at(atRoute, () => parseRoute(text(entry.get("route") ?? usualRoute(name), atRoute))),
    actions: actions.length > 0 ? actions : ["index"],
    ...(flag(entry.get("protected") ?? false, [...keys, "protected"]) && { protected: true }),
  };
}
