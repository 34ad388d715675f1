import { PLAIN_FIELDS } from "../../model/fields/field-data.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { canonicalName } from "../../model/names/names.js";

export const TOOL_KINDS = ["logger", "validator", "mapper", "middleware"] as const;

const mapper = shape.record({
  entity: shape.optional(
    shape.text("What it maps. Without one, it has fields of its own", (typed) =>
      canonicalName(typed, "entity"),
    ),
  ),
  fields: PLAIN_FIELDS,
});

const plain = shape.converted(
  shape.record({}),
  (): ValueOf<typeof mapper> => ({ fields: [] }),
  () => ({}),
);

export const TOOLS = shape.byKind<(typeof TOOL_KINDS)[number], ValueOf<typeof mapper>>("tool", {
  logger: plain,
  validator: shape.record({ fields: PLAIN_FIELDS }),
  mapper,
  middleware: plain,
});

export type Tool = ValueOf<typeof TOOLS>[number];
