import type { Data } from "../../model/file/data-values.js";
import { DEPLOYMENTS } from "../deploy/index.js";
import { MIDDLEWARE } from "../middleware/index.js";
import { PROTOCOLS } from "../protocol/index.js";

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

export type Preset = keyof typeof PRESETS;

// Object.keys forgets the type of the keys.
export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];
