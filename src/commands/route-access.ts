// Who may use each route, as far as reading the app's code can tell.

import { matches } from "../analysis/guards/paths.js";
import { textOf } from "../analysis/guards/refusals.js";
import { covers, type Survey } from "../analysis/guards/survey.js";
import type { Handler, Layer, Route } from "../analysis/routes/values.js";
import { apiOf, entrancesOf, pagesOf, type Kind } from "../features/guards/entrances.js";
import { openVersions, type Versions } from "../features/guards/versions.js";
import { ACTIONS, type Action } from "../model/access/rule-text.js";
import { pathIn } from "../model/layout.js";
import type { Model } from "../model/model.js";
import { kebabCase } from "../model/names/casing.js";
import { resourceNames } from "../model/names/names.js";
import { graphOf } from "../model/resources/relations.js";
import { hasPolicy, type Resource } from "../model/resources/resource.js";

export const ANYONE = "anyone";
export const UNKNOWN = "unknown";

type Step = readonly [Resource, Action];

/** What each of a resource's own routes does, by its method and its path below the resource's. */
const ROUTES: Readonly<Record<Action, RegExp>> = {
  read: /^GET \/(:id)?$/,
  create: /^(POST \/|GET \/new)$/,
  update: /^((PATCH|PUT|POST) \/:id|GET \/:id\/edit)$/,
  delete: /^(DELETE \/:id|(GET|POST) \/:id\/delete)$/,
};

const METHODS: Readonly<Record<Action, RegExp>> = {
  read: /^(list|get|getWithInput|getHidden)$/,
  create: /^create$/,
  update: /^(update|updateInternal|replace|link|unlink)$/,
  delete: /^delete$/,
};

/** The same for the routes of a team's members. Anyone in it can leave. */
const TEAM_ROUTES: readonly [RegExp, string][] = [
  [/\/invitations|^(PATCH|POST) .*\/:userId$/, "team.admin"],
  [/\/:userId/, "team.admin, that member"],
  [/^\w+ \/:id\/(members|switch)$/, "team"],
];

const GENS_GUARD = /\b(requireUser|requireRole|refuseAll)\b/;

/** Gives the function that says who may use a route, in the words of `--allow`. */
export async function routeAccess(root: string, model: Model): Promise<(route: Route) => string> {
  const versions = await openVersions(root);
  const reader = new AccessReader(model, versions, versions.survey());
  return (route) => reader.whoMayUse(route);
}

class AccessReader {
  private readonly kinds: Map<string, Kind>;
  private readonly routes = new Map<string, Layer>();
  private readonly middleware: readonly Layer[];
  /** By the functions that make their routes, and by their services. */
  private readonly resources = new Map<string, Resource>();

  constructor(
    private readonly model: Model,
    private readonly versions: Versions,
    private readonly app: Survey,
  ) {
    this.kinds = entrancesOf(model);
    this.middleware = app.layers.filter(({ isRoute }) => !isRoute);
    for (const layer of app.layers.filter(({ isRoute }) => isRoute))
      this.routes.set(placeOf(layer), layer);
    for (const one of model.resources) {
      const service = `${resourceNames(one).camelName}Service`;
      for (const name of [apiOf(one.name), pagesOf(one.name), service])
        this.resources.set(name, one);
    }
  }

  whoMayUse(route: Route): string {
    const layer = this.routes.get(placeOf(route));
    if (!layer) return UNKNOWN;
    const isBefore = (other: Layer): boolean =>
      this.app.layers.indexOf(other) <= this.app.layers.indexOf(layer);
    const inFront = this.middleware.filter((one) => matches(one, layer) === true && isBefore(one));
    const gens = [...inFront.flatMap(({ handlers }) => handlers), ...layer.handlers.slice(0, -1)];
    const code = codeOf(layer.handlers.at(-1));
    const own = this.app.guards
      .filter((one) => covers(one, layer) && isBefore(one.layer) && !GENS_GUARD.test(one.id))
      .map(({ name }) => `your ${name}`);
    const rules = [...gens.flatMap((one) => guardsIn(textOf(one))), ...this.rulesOf(layer, code)];
    // Any rule that no visitor can meet says that already.
    const needsUser =
      gens.some((one) => /\brequireUser\b/.test(textOf(one))) || /\bcallerOf\(/.test(code);
    const isSaid = rules.some(
      (one) => !/anyone|\.read|\.update| allows?$|function|computed/.test(one),
    );
    const all = new Set([...own, ...(needsUser && !isSaid ? ["user"] : []), ...rules]);
    all.delete(ANYONE);
    const parts = [...all].map((one) => (all.size > 1 && one.includes(", ") ? `(${one})` : one));
    return parts.join(" and ") || ANYONE;
  }

  /** What the services ask that a route calls. */
  private rulesOf({ makers, method }: Layer, code: string): string[] {
    const maker = makers.find(({ name }) => this.kinds.has(name));
    const key = `${method} ${maker?.path}`;
    if (maker && /^authUsers(Api|Pages)$/.test(maker.name)) return this.model.roles.slice(0, 1);
    if (maker && /^authMember(Api|Pages)$/.test(maker.name))
      return (
        TEAM_ROUTES.find(([pattern]) => pattern.test(key))
          ?.slice(1)
          .map(String) ?? []
      );
    if (maker && this.kinds.get(maker.name) === "protocol")
      return this.model.resources.some(hasPolicy) ? ["as each resource's rules allow"] : [];
    const resource = maker && this.resources.get(maker.name);
    const steps = resource && this.stepsOf(resource, key);
    if (!steps) return this.calledBy(code);
    const rules = steps.filter(([one]) => hasPolicy(one)).map((step) => this.wordsFor(step));
    return rules.filter((words) => words !== ANYONE).slice(-1);
  }

  /** Undefined for a route that is not gen's. The last step is its purpose. */
  private stepsOf(resource: Resource, key: string): Step[] | undefined {
    const action = actionOf(ROUTES, key);
    if (action) return [[resource, action]];
    const [, method, segment] = /^(\w+) \/:id\/(?:links\/)?([^/]+)(?:\/:otherId)?$/.exec(key) ?? [];
    const relation = graphOf(this.model)
      .relations(resource)
      .find(({ kind, name }) => kind !== "parent" && kebabCase(name) === segment);
    if (!relation) return undefined;
    const reading: Step[] = [
      [resource, "read"],
      [relation.other, "read"],
    ];
    if (method === "GET") return reading;
    return relation.kind === "linked"
      ? [...reading, [relation.holder, "update"]]
      : [...reading.slice(0, 1), [relation.other, "create"]];
  }

  /** The rules of the resources whose services a handler calls. A write implies the reads beside it. */
  private calledBy(code: string): string[] {
    const calls = [...code.matchAll(/\b(\w+Service)\s*\.(\w+)\(/g)].flatMap(
      ([, service = "", method = ""]) => {
        const resource = this.resources.get(service);
        const isOwn = this.model.services.some(
          ({ name }) => service.toLowerCase() === `${name}service`.toLowerCase(),
        );
        if (resource ? !hasPolicy(resource) : !isOwn || !this.model.resources.some(hasPolicy))
          return [];
        const action = resource && actionOf(METHODS, method);
        const words = action ? this.wordsFor([resource, action]) : `as ${service}.${method} allows`;
        return { words, isWrite: action !== "read" };
      },
    );
    if (/\basSystem\(/.test(code) && calls.length > 0) return ["as its own code allows"];
    const writes = calls.filter(({ isWrite }) => isWrite);
    return (writes.length > 0 ? writes : calls).map(({ words }) => words);
  }

  private wordsFor([resource, action]: Step): string {
    const { camelName, fileName } = resourceNames(resource);
    const path = pathIn("domain", `policies/${fileName}-policy.ts`);
    const words = this.versions.rulesIn(path, `${camelName}Policy`, action) ?? UNKNOWN;
    // Whoever creates a record becomes its owner.
    return action === "create" ? words.replaceAll(/(?<=^|, )owner\b/g, "user") : words;
  }
}

function actionOf(patterns: Readonly<Record<Action, RegExp>>, text: string): Action | undefined {
  return ACTIONS.find((action) => patterns[action].test(text));
}

function placeOf({ method, path, file, line }: Route): string {
  return `${method} ${path} ${file}:${line}`;
}

/** The rules in gen's own middleware. */
function guardsIn(code: string): string[] {
  const [, roles] = /\brequireRole\(([^)]*)\)/.exec(code) ?? [];
  const named = roles?.match(/[\w-]+/g)?.join(", ");
  return [...(named ? [named] : []), ...(/\brefuseAll\b/.test(code) ? ["nobody"] : [])];
}

function codeOf(handler: Handler | undefined): string {
  const value = handler?.value();
  if (value?.kind === "function") return textOf({ node: value.node, file: value.scope.file });
  return handler ? textOf(handler) : "";
}
