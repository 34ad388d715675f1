import { defineFeature } from "../../engine/feature.js";
import * as shape from "../../model/file/shapes.js";

export const roles = defineFeature({
  name: "roles",
  sections: {
    roles: shape.list("The roles beside member. The first manages users", (typed) => typed),
  },
});
