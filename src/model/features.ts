// The options of an app that can be given to `new`, or added and removed later.

import { ModelError } from "./errors.js";
import { choice, choices, flag, type Data } from "./file/data-values.js";
import type { Model } from "./model.js";
import { hasEventWorkers } from "./parts.js";

export const PROTOCOLS = ["graphql", "grpc", "websocket", "sse"] as const;
export const MIDDLEWARE = [
  "ratelimit",
  "cors",
  "cache",
  "timeout",
  "circuitbreaker",
  "coalesce",
] as const;
export const CACHES = ["none", "memory", "redis"] as const;
export const DEPLOYMENTS = ["docker", "ci", "k8s"] as const;

const USUAL_DEPLOYMENTS: Features["deploy"] = ["docker", "ci"];

export interface Features {
  /** Those beside REST. Each list is in the order of its table above. */
  readonly protocols: readonly (typeof PROTOCOLS)[number][];
  readonly middleware: readonly (typeof MIDDLEWARE)[number][];
  /** The store behind the cache port. */
  readonly cache: (typeof CACHES)[number];
  readonly observability: boolean;
  readonly deploy: readonly (typeof DEPLOYMENTS)[number][];
}

/** Named sets of the options of `new`. Flags win over them. */
export const PRESETS: Record<"minimal" | "full" | "graphql", Data> = {
  minimal: { render: "api", deploy: "none" },
  graphql: { render: "api", protocols: ["graphql"], middleware: ["cors"] },
  full: {
    db: "postgres",
    auth: ["session", "jwt", "apikey"],
    protocols: PROTOCOLS,
    middleware: MIDDLEWARE,
    cache: "redis",
    observability: true,
    deploy: DEPLOYMENTS,
  },
};

export function featuresToData({
  protocols,
  middleware,
  cache,
  observability,
  deploy,
}: Features): Data {
  return {
    ...(protocols.length > 0 && { protocols }),
    ...(middleware.length > 0 && { middleware }),
    ...(cache !== "none" && { cache }),
    ...(observability && { observability }),
    ...(deploy.join() !== USUAL_DEPLOYMENTS.join() && {
      deploy: deploy.length > 0 ? deploy : "none",
    }),
  };
}

export function readFeatures(top: Map<string, unknown>): Features {
  const list = <T extends string>(key: string, values: readonly T[], neutral: string): T[] =>
    choices(top.get(key), [key], [...values, neutral]).flatMap((word) =>
      values.filter((one) => one === word),
    );
  return {
    protocols: list("protocols", PROTOCOLS, "rest"),
    middleware: list("middleware", MIDDLEWARE, "none"),
    cache: choice(top, "cache", CACHES),
    observability: flag(top.get("observability") ?? false, ["observability"]),
    deploy: top.has("deploy") ? list("deploy", DEPLOYMENTS, "none") : USUAL_DEPLOYMENTS,
  };
}

/** Whether clients can listen for changes. */
export function hasLiveEvents({ protocols }: Features): boolean {
  return protocols.includes("sse") || protocols.includes("websocket");
}

/** Services publish events only where something takes them. */
export function hasEvents(model: Model): boolean {
  return hasEventWorkers(model) || hasLiveEvents(model);
}

/** Whether it has anything but jobs that processes share over Redis, if `REDIS_URL` is set. */
export function sharesOverRedis(features: Features): boolean {
  return (
    features.cache === "redis" ||
    features.middleware.includes("ratelimit") ||
    hasLiveEvents(features)
  );
}

/** What needs a cache gets one in memory, unless the model names a store. */
export function cacheStoreOf({ cache, middleware, adapters }: Model): Features["cache"] {
  const isNeeded = middleware.includes("cache") || adapters.some(({ kind }) => kind === "cache");
  return cache === "none" && isNeeded ? "memory" : cache;
}

/** Refuses the options that cannot go together. */
export function checkFeatures({ render, protocols, deploy }: Model): void {
  const refuse = (key: string, problem: string, hint: string): never => {
    throw new ModelError([key], "option-clash", problem, hint);
  };
  if (render === "none" && protocols.length > 0) {
    refuse(
      "protocols",
      `An app of the type service has only workers and health checks, and so no ${protocols.join(" or ")}`,
      "For an app without pages, use --render api in place of --type service.",
    );
  }
  if (deploy.includes("k8s") && !deploy.includes("docker")) {
    refuse(
      "deploy",
      "Kubernetes runs the image that the Dockerfile builds, so k8s needs docker",
      "Keep docker, or leave out k8s.",
    );
  }
}
