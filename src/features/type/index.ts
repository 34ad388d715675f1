import { defineFeature } from "../../engine/feature.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";

declare module "../../model/model.js" {
  interface Model {
    readonly type: ValueOf<typeof section>;
  }
}

const description = "a service has only workers and health checks";
const section = shape.usually(
  "http-server",
  shape.choice(description, ["http-server", "service"] as const),
);

export const type = defineFeature({
  name: "type",
  sections: { type: section },
  options: {
    type: {
      kind: "choice",
      usage: "--type <kind>",
      description,
      values: {
        "http-server": "pages, an API, or both",
        service: "only workers and health checks",
      },
      label: "Type",
      question: "What kind of app is it?",
    },
  },
});
