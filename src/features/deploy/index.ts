import { defineFeature } from "../../engine/feature.js";
import { switches, type Switches } from "../../engine/files/app.js";
import { isEqual } from "../../model/equal.js";
import { ModelError } from "../../model/errors.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { listGenerator } from "../parts/lists.js";
import { deployFiles } from "./files.js";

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
  files: (_, app) => deployFiles(app),
});
