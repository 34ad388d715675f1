// The pieces that the model's resources and controllers add to the wiring and the router.

import { apiRoutes } from "../generators/api-routes.js";
import { controller, controllerVariables } from "../generators/controller.js";
import type { FileSpec } from "../generators/file-spec.js";
import { pages } from "../generators/pages.js";
import { inboundAdapter } from "../generators/parts/inbound.js";
import { ownService } from "../generators/parts/service.js";
import { repository, repositoryClassOf } from "../generators/repository.js";
import { service } from "../generators/service.js";
import { appVariables, type App } from "../generators/variables/app.js";
import { subjectOf } from "../generators/variables/resource.js";
import { pathIn } from "../model/layout.js";
import { hasRoutes, type Model } from "../model/model.js";
import { kebabCase } from "../model/names/casing.js";
import { lowerFirst } from "../model/names/names.js";
import { hasLayer } from "../model/parts.js";
import { graphOf } from "../model/resources/relations.js";

export interface Wired {
  readonly className: string;
  readonly camelName: string;
  /** The files of its service, and of a resource's repository. */
  readonly service: string;
  readonly repository?: { readonly path: string; readonly className: string };
}

export interface Mounted {
  /** How a message names it. */
  readonly label: string;
  readonly module: string;
  /** The function that makes its routes. */
  readonly factory: string;
  /** Where it answers GET, unless the user has moved it. */
  readonly url: string;
  /** It answers only below `url`. */
  readonly isPrefix?: true;
  readonly actions: readonly { name: string; path: string; url: string }[];
}

export interface Pieces {
  readonly wired: readonly Wired[];
  readonly mounted: readonly Mounted[];
}

export function piecesOf(model: Model): Pieces {
  const [app, graph] = [appVariables(model), graphOf(model)];
  const subjects = model.resources.map((resource) => subjectOf(resource, graph));
  const first = ([spec]: readonly FileSpec[]): string => spec?.path ?? "";

  const wired = [
    ...subjects
      .filter(({ definition }) => hasLayer(definition, "service"))
      .map((subject) => ({
        className: subject.resource.className,
        camelName: subject.resource.camelName,
        service: first(service(subject, app)),
        repository: {
          path: first(repository(subject, app)),
          className: repositoryClassOf(subject.definition, app),
        },
      })),
    ...model.services.map((one) => ({
      className: one.name,
      camelName: lowerFirst(one.name),
      service: first(ownService(one, model, app)),
    })),
  ];
  const adapters = model.adapters
    .filter(({ kind }) => kind === "http")
    .map((one) => ({
      label: `the adapter ${one.name}`,
      module: first(inboundAdapter(one, model, app)),
      factory: `${lowerFirst(one.name)}Api`,
      url: `/api/${kebabCase(one.name)}`,
      isPrefix: true as const,
      actions: [],
    }));
  const resources = subjects
    .filter(({ definition }) => hasRoutes(definition))
    .flatMap((subject) => {
      const { className, camelName, route } = subject.resource;
      const piece = (kind: string, name: string, url: string, files: FileSpec[]): Mounted => ({
        label: `the ${kind} of ${className}`,
        module: first(files),
        factory: camelName + name,
        url,
        actions: [],
      });
      return [
        ...(subject.definition.api
          ? [piece("API", "Api", `/api${route}`, apiRoutes(subject, app))]
          : []),
        ...(app.hasPages ? [piece("pages", "Pages", route, pages(subject, app))] : []),
      ];
    });
  const controllers = model.controllers.map((definition) => {
    const { className, camelName, mount, actions } = controllerVariables(definition, app);
    return {
      label: `the controller ${className}`,
      module: first(controller(definition, app)),
      factory: `${camelName}Controller`,
      url: actions[0]?.url ?? mount,
      actions,
    };
  });
  return { wired, mounted: [...resources, ...controllers, ...adapters, ...accountPieces(app)] };
}

function accountPieces({ hasAuth, hasApi, hasPages, folders }: App): Mounted[] {
  const piece = (kind: string, module: string, factory: string, url: string): Mounted[] => [
    { label: `the accounts' ${kind}`, module, factory, url, actions: [] },
  ];
  if (!hasAuth) return [];
  return [
    ...(hasApi
      ? piece("API", pathIn("api", "auth/routes.ts", folders), "authApi", "/api/auth/me")
      : []),
    ...(hasPages
      ? piece("pages", pathIn("pages", "auth/routes.tsx", folders), "authPages", "/auth/login")
      : []),
  ];
}
