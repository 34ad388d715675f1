import { defineFeature } from "../../engine/feature.js";
import { codeFrom, contributed } from "../../engine/files/contributions.js";
import { file, plainFiles, type FileNames } from "../../engine/files/file-spec.js";
import { isNeeded } from "../../engine/files/needs.js";
import { invalid } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import { APP_OPTIONS, hasPages, usualApi, type Model, type Render } from "../../model/model.js";

declare module "../../engine/files/app.js" {
  interface App {
    readonly hasApi: boolean;
    readonly hasPages: boolean;
  }
}

const READING_TEXT: FileNames = { shared: ["json-text.ts", "list-query.ts", "text-values.ts"] };

const WITH_API: FileNames = {
  api: ["docs.ts", "json.ts", "json-schema.ts", "openapi.ts", "versions.ts"],
  public: ["api-docs.css"],
};

const WITH_PAGES: FileNames = {
  web: ["choices.ts", "error-page.tsx", "form.ts", "form-texts.ts", "render.tsx"],
  components: ["controls.tsx", "details.tsx", "layout.tsx", "table.tsx", "values.tsx"],
  public: ["app.css", "favicon.svg"],
  testSupport: ["forms.ts"],
};

const description = "pages (ssr), a JSON API, or both";
const choice = shape.choice<Render>(description, APP_OPTIONS.render);

export const render = defineFeature({
  name: "render",
  sections: {
    render: {
      schema: choice.schema,
      read(data, keys, { type }) {
        if (type !== "service") return choice.read(data, keys);
        if (data === undefined) return "none";
        const problem =
          "an app of the type service has only workers and health checks, so it takes no render";
        throw invalid(keys, problem, "Leave out one of the two.");
      },
      write: (value) => (value === "none" ? undefined : value),
    },
  },
  options: {
    render: {
      kind: "choice",
      usage: "-r, --render <kind>",
      description,
      values: { both: "pages and a JSON API", ssr: "pages only", api: "a JSON API only" },
      label: "Serves",
      question: "What does it serve?",
      unless: ["type", "service"],
    },
  },
  needs: (model) => [usualApi(model.render) && "api"],
  variables: (model) => ({ hasApi: isNeeded(model, "api"), hasPages: hasPages(model) }),
  packages: (model) => ({
    dependencies: {
      ...(isNeeded(model, "api") && { "@hono/zod-openapi": "^1.6.3" }),
      ...(hasPages(model) && { "@picocss/pico": "^2.1.1" }),
    },
  }),
  files(model, app) {
    const links = contributed(model, "links").sort((a, b) =>
      a.label < b.label ? -1 : a.label > b.label ? 1 : 0,
    );
    const readsText = app.hasApi || app.hasPages || app.hasGrpc;
    return [
      ...plainFiles(app, readsText && READING_TEXT),
      ...plainFiles(app, app.hasApi && WITH_API),
      ...plainFiles(app, app.hasPages && WITH_PAGES),
      app.hasPages &&
        file("app/web/navigation.ts", "web", "navigation.ts", {
          app,
          links: links.map((link) => ({ entity: null, roles: [], ...link })),
        }),
      hasHome(model) && file("app/web/home.tsx", "web", "home.tsx", { app }),
    ];
  },
  contributes: (model, app) => ({
    mounts: [
      app.hasApi && {
        path: "/",
        place: "docs",
        ...codeFrom(app, "api", "docs.ts", "apiDocs(router)"),
      },
      hasHome(model) && {
        path: "/",
        place: "home",
        ...codeFrom(app, "web", "home.tsx", "homePage()"),
      },
    ],
    programPaths: [app.hasApi && "api"],
  }),
});

export function hasHome(model: Model): boolean {
  return hasPages(model) && !isNeeded(model, "root path");
}
