import * as shape from "../../model/file/shapes.js";
import type { Shape, ValueOf } from "../../model/file/shapes.js";
import { canonicalName } from "../../model/names/names.js";
import { METHOD_NAMES, NAMED_TYPES, signatures } from "../port/section.js";

export const ADAPTER_KINDS = ["http", "grpc", "queue", "external", "cache"] as const;

const target = (kind: string, description: string): Shape<string> =>
  shape.text(description, (typed) => canonicalName(typed, kind));

const inbound = shape.converted(
  shape.record({
    service: target("service", "The service that it calls"),
    methods: signatures("The service's, as last read"),
    types: NAMED_TYPES,
  }),
  ({ service, ...rest }) => ({ target: service, ...rest }),
  (adapter) => ({ ...adapter, service: adapter.target }),
);

const outbound = (methods: Shape<readonly string[]>): typeof inbound =>
  shape.converted(
    shape.record({
      port: target("port", "The port that it implements or wraps"),
      methods,
      types: NAMED_TYPES,
    }),
    ({ port, ...rest }) => ({ target: port, ...rest }),
    (adapter) => ({ ...adapter, port: adapter.target }),
  );

export const ADAPTERS = shape.byKind("adapter", {
  http: inbound,
  grpc: inbound,
  queue: inbound,
  external: outbound(signatures("The port's, as last read")),
  cache: outbound(METHOD_NAMES),
});

/** A resource's own routes and SQL repository are not among these, but part of the resource. */
export type Adapter = ValueOf<typeof ADAPTERS>[number];

export function isInbound({ kind }: Pick<Adapter, "kind">): boolean {
  return kind === "http" || kind === "grpc" || kind === "queue";
}

/** The cache adapters `Posts` and `PostsCache` both give `PostsCache`. */
export function cacheNameOf({ name }: Adapter): string {
  return /.Cache$/.test(name) ? name : `${name}Cache`;
}
