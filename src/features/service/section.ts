import * as shape from "../../model/file/shapes.js";
import type { Shape, ValueOf } from "../../model/file/shapes.js";
import { canonicalName } from "../../model/names/names.js";

const names = (description: string): Shape<readonly string[]> =>
  shape.sorted(shape.list(description, (typed) => canonicalName(typed, "part")));

export const SERVICES = shape.named(
  "service",
  shape.record({
    description: shape.optional(shape.text("Its doc comment")),
    entities: names("The entities whose repositories it gets"),
    ports: names("The ports that it gets"),
  }),
);

/** A service other than a resource's own. Its name has no `Service`. */
export type Service = ValueOf<typeof SERVICES>[number];
