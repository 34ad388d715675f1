// What an app has for its relations, beside each resource's own files.

import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions } from "../../engine/files/contributions.js";
import { file, plainFiles, type FileSpec } from "../../engine/files/file-spec.js";
import { ModelError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { hasPolicy } from "../../model/resources/resource.js";
import { hasMemory } from "../db/index.js";
import { graphEntries } from "./graph.js";

/** The names of its ports. */
const PORTS = ["RelationLoader", "RelationStore"];

export const relations = defineFeature({ name: "relations", check, files, contributes });

function check(model: Model): void {
  const taken = model.ports.find(({ name }) => PORTS.includes(name));
  if (!taken || graphEntries(model).length === 0) return;
  const problem = `An app with relations has a port ${taken.name} of its own`;
  throw new ModelError(["ports", taken.name], "name-taken", problem, "Give yours another name.");
}

function files(model: Model, app: App): FileSpec[] {
  const { uses, hasPages, hasSql } = app;
  const inMemory = !hasSql || hasMemory(model);
  return [
    file("app/domain/resources.ts", "domain", "resources.ts", {
      app,
      resources: graphEntries(model),
      policies: model.resources.filter(hasPolicy).map(resourceNames),
    }),
    ...plainFiles(app, {
      domain: ["relation-graph.ts", ...(inMemory || uses.rules ? ["matching.ts"] : [])],
    }),
    ...plainFiles(
      app,
      uses.relations && {
        ports: ["relation-store.ts"],
        application: ["relation-loader.ts"],
        db: hasSql ? ["relation-store.ts", "sources.ts"] : [],
        memory: inMemory ? [...(hasSql ? [] : ["relation-store.ts"]), "sources.ts"] : [],
      },
    ),
    ...plainFiles(app, uses.linkTables && { application: ["links.ts"] }),
    ...plainFiles(
      app,
      uses.links && hasPages && { web: ["linked.ts"], components: ["linked.tsx"] },
    ),
    ...plainFiles(app, uses.nested && { application: ["nested-rows.ts"] }),
    ...plainFiles(app, uses.nested && hasPages && { web: ["rows.ts"], components: ["rows.tsx"] }),
    ...plainFiles(app, uses.circles && hasSql && { db: ["circles.ts"] }),
  ];
}

function contributes(_: Model, app: App): Contributions {
  if (!app.uses.relations) return {};
  const store = app.hasSql
    ? codeFrom(app, "db", "relation-store.ts", "new SqlRelationStore(db)")
    : codeFrom(app, "memory", "relation-store.ts", "new MemoryRelationStore(db)");
  const loader = codeFrom(app, "application", "relation-loader.ts", "new RelationLoader()");
  const circles = app.hasSql
    ? codeFrom(app, "db", "circles.ts", "new SqlCircles(db)")
    : { code: "db" };
  return {
    ports: [
      { key: "relationLoader", ...loader },
      { key: "relationStore", ...(app.uses.linkTables && { isStore: true }), ...store },
    ],
    services: [
      { key: "relationLoader", code: "ports.relationLoader.over(ports)" },
      app.uses.circles && { key: "recordCircles", ...circles },
    ],
  };
}
