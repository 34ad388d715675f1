// The JSON Schema of the single parts in `.gen.yaml`.

import type { PART_KEYS } from "./part-data.js";
import { ADAPTER_KINDS, TOOL_KINDS, WORKER_TYPES } from "./parts.js";

type Properties<Section extends keyof typeof PART_KEYS> = Record<
  (typeof PART_KEYS)[Section][number],
  object
>;

const text = (description: string): object => ({ description, type: "string" });
const list = (description: string): object => ({
  description,
  type: "array",
  items: { type: "string" },
});
const count = (description: string): object => ({ description, type: "integer", minimum: 1 });
/** A mapping with these keys, which may be left empty. */
export const object = (properties: object): object => ({
  type: ["object", "null"],
  properties,
  additionalProperties: false,
});
/** A mapping of things by their names. */
export const entries = (schema: object): object => ({
  type: ["object", "null"],
  additionalProperties: schema,
});

function section<Section extends keyof typeof PART_KEYS>(
  properties: Properties<Section>,
  kinds?: readonly string[],
): object {
  const named = entries(object(properties));
  return kinds ? object(Object.fromEntries(kinds.map((kind) => [kind, named]))) : named;
}

const fields = entries({ description: "type[:modifier…]", type: ["string", "null"] });
const types = entries(
  object({
    from: text("Its file"),
    is: text("What it stands for"),
    schema: text("Its zod schema"),
  }),
);

export const PART_SCHEMAS: Record<keyof typeof PART_KEYS, object> = {
  valueObjects: section<"valueObjects">({ fields }),
  ports: section<"ports">({
    file: text("For a port that you wrote, its file"),
    exported: text("Its name in that file, if that is spelled otherwise"),
    provided: { description: "The wiring has an adapter of your own for it", type: "boolean" },
    methods: list("The signatures that gen writes"),
    declared: list("Its signatures as last read"),
    types,
  }),
  services: section<"services">({
    description: text("Its doc comment"),
    entities: list("The entities whose repositories it gets"),
    ports: list("The ports that it gets"),
  }),
  adapters: section<"adapters">(
    {
      service: text("The service that it calls"),
      port: text("The port that it implements or wraps"),
      methods: list("As last read"),
      types,
    },
    ADAPTER_KINDS,
  ),
  workers: section<"workers">({
    type: { enum: WORKER_TYPES },
    interval: text("Such as 5m"),
    cron: text("In UTC"),
    workers: count("How many jobs run at once"),
    queueSize: count("How many jobs can wait"),
    events: list("Such as post.created; all by default"),
  }),
  tools: section<"tools">({ entity: text("What a mapper maps"), fields }, TOOL_KINDS),
};
