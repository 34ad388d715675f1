import { defineFeature } from "../../engine/feature.js";
import { switches, type App, type Switches } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import { isEqual } from "../../model/equal.js";
import { ModelError } from "../../model/errors.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { listGenerator } from "../parts/lists.js";

declare module "../../model/model.js" {
  interface Model {
    readonly deploy: ValueOf<typeof section>;
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    readonly deploy: Switches<typeof DEPLOYMENTS>;
  }
}

export const DEPLOYMENTS = ["docker", "ci", "k8s"] as const;

const kinds = shape.choices("docker and ci by default", DEPLOYMENTS, "none");
const section = shape.usually(["docker", "ci"], {
  ...kinds,
  write: (all: ValueOf<typeof kinds>) => kinds.write(all) ?? "none",
});

export const deploy = defineFeature({
  name: "deploy",
  sections: { deploy: section },
  generator: listGenerator(
    "deploy",
    DEPLOYMENTS,
    "a kind of deployment",
    "the files that ship the app",
  ),
  options: {
    docker: {
      kind: "switch",
      usual: true,
      description: "a Dockerfile and a compose file",
      opposite: "no Dockerfile or compose file",
    },
    ci: {
      kind: "switch",
      usual: true,
      description: "a GitHub workflow",
      opposite: "no GitHub workflow",
    },
    k8s: {
      kind: "switch",
      usual: false,
      description: "Kubernetes manifests",
      opposite: "none of those",
      unless: ["docker", false],
    },
  },
  start({ docker, ci, k8s }, { deploy: usual }) {
    const wanted = {
      docker: docker ?? (k8s || usual.includes("docker")),
      ci: ci ?? usual.includes("ci"),
      k8s: k8s ?? (docker !== false && usual.includes("k8s")),
    };
    const all = DEPLOYMENTS.filter((kind) => wanted[kind]);
    return isEqual(all, usual) ? undefined : { deploy: all.length > 0 ? all : "none" };
  },
  check({ deploy: all }) {
    if (!all.includes("k8s") || all.includes("docker")) return;
    const problem = "Kubernetes runs the image that the Dockerfile builds, so k8s needs docker";
    throw new ModelError(["deploy"], "option-clash", problem, "Keep docker, or leave out k8s.");
  },
  variables: (model) => ({ deploy: switches(DEPLOYMENTS, model.deploy) }),
  files: (_, app) => [
    ...(app.deploy.docker ? image(app) : []),
    app.deploy.ci && file("deploy/ci/ci.yml", "root", ".github/workflows/ci.yml", { app }),
    ...(app.deploy.k8s ? kubernetes(app) : []),
  ],
});

function image(app: App): FileSpec[] {
  // In a workspace the build starts at its root, where gen writes no .dockerignore.
  const [templates, ignored] = app.workspace
    ? ["deploy/workspace", "Dockerfile.dockerignore"]
    : ["deploy/docker", ".dockerignore"];
  return [
    file(`${templates}/dockerignore`, "root", ignored, { app }),
    file(`${templates}/Dockerfile`, "root", "Dockerfile", { app }),
    file("deploy/docker/compose.yaml", "root", "compose.yaml", { app }),
  ];
}

function kubernetes(app: App): FileSpec[] {
  // Only a database server can be shared by replicas.
  const scales = app.hasDatabaseServer;
  const manifests = [
    "config.yaml",
    "deployment.yaml",
    "service.yaml",
    ...(app.isSqlite ? ["volume.yaml"] : []),
    ...(scales ? ["autoscaler.yaml"] : []),
  ];
  const secrets = [
    ...(scales ? ["DATABASE_URL"] : []),
    // Without it each replica would run every schedule, and keep its own limits and events.
    ...(scales && app.hasRedis ? ["REDIS_URL"] : []),
    ...(app.auth.hasJwt ? ["JWT_SECRET"] : []),
  ];
  const variables: Record<string, object> = {
    "kustomization.yaml": { manifests },
    "deployment.yaml": { scales, secrets },
  };
  const context = { app, name: objectName(app.slug) };
  return ["kustomization.yaml", ...manifests].map((name) =>
    file(`deploy/k8s/${name}`, "root", `k8s/${name}`, { ...context, ...variables[name] }),
  );
}

/** A service's name starts with a letter, and has at most 63 characters with any suffix. */
function objectName(slug: string): string {
  return slug.replace(/^\d/, "app-$&").slice(0, 50).replace(/-$/, "");
}
