import { defineFeature } from "../../engine/feature.js";
import { switches, type Switches } from "../../engine/files/app.js";
import { ModelError } from "../../model/errors.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { listGenerator } from "../parts/lists.js";

declare module "../../model/model.js" {
  interface Model {
    /** Those beside REST. */
    readonly protocols: ValueOf<typeof section>;
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    readonly protocols: Switches<typeof PROTOCOLS>;
  }
}

export const PROTOCOLS = ["graphql", "grpc", "websocket", "sse"] as const;

const section = shape.choices("The protocols beside REST", PROTOCOLS, "rest");

/** Each protocol's files are in a feature of its own. */
export const protocol = defineFeature({
  name: "protocol",
  sections: { protocols: section },
  generator: listGenerator(
    "protocols",
    PROTOCOLS,
    "a protocol",
    "another way to reach every resource",
  ),
  options: {
    protocols: {
      kind: "choices",
      usage: "--protocols <list>",
      description: `beside REST, any of ${PROTOCOLS.join(",")}`,
      values: {
        graphql: "",
        grpc: "",
        websocket: "live changes",
        sse: "live changes, over plain HTTP",
      },
      what: "a protocol",
      none: "rest",
      label: "Protocols",
      question: "Any protocols beside REST?",
      unless: ["type", "service"],
    },
  },
  check({ render, protocols }) {
    if (render !== "none" || protocols.length === 0) return;
    throw new ModelError(
      ["protocols"],
      "option-clash",
      `An app of the type service has only workers and health checks, and so no ${protocols.join(" or ")}`,
      "For an app without pages, use --render api in place of --type service.",
    );
  },
  variables: ({ protocols }) => ({ protocols: switches(PROTOCOLS, protocols) }),
});
