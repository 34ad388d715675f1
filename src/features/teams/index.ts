import { defineFeature } from "../../engine/feature.js";
import * as shape from "../../model/file/shapes.js";
import { canonicalName } from "../../model/names/names.js";

export const teams = defineFeature({
  name: "teams",
  sections: {
    teams: shape.optional(
      shape.text("The resource whose members share records", (typed) =>
        canonicalName(typed, "resource"),
      ),
    ),
  },
});
