// The single parts of a hexagonal app, beside its resources.

import type { ValueField } from "./fields/field.js";
import type { Resource } from "./model.js";

export interface Parts {
  /** Each list is sorted by name. */
  readonly valueObjects: readonly ValueObject[];
  readonly ports: readonly Port[];
  readonly services: readonly Service[];
  readonly adapters: readonly Adapter[];
  readonly workers: readonly Worker[];
  readonly tools: readonly Tool[];
}

export interface ValueObject {
  readonly name: string;
  readonly fields: readonly ValueField[];
}

/** What gen knows of a type that a signature names. */
export interface NamedType {
  /** The file that exports it, from the root and without its extension; or a package. */
  readonly from?: string;
  /** What it stands for, as a type. */
  readonly is?: string;
  /** The zod schema that it is inferred from, which the same file exports. */
  readonly schema?: string;
}

export type NamedTypes = Readonly<Record<string, NamedType>>;

export interface Port {
  readonly name: string;
  /** The signatures that gen writes. A port that the user wrote has none. */
  readonly methods: readonly string[];
  /** Its signatures as last read from its file, where they are others. */
  readonly declared?: readonly string[];
  readonly types: NamedTypes;
  /** For a port that the user wrote: its file, without the extension, and its name there. */
  readonly file?: string;
  readonly exported?: string;
  /** The wiring has an adapter for it that gen did not put there for it. */
  readonly provided?: true;
}

/** A service other than a resource's own. Its name has no `Service`. */
export interface Service {
  readonly name: string;
  readonly description?: string;
  readonly entities: readonly string[];
  readonly ports: readonly string[];
}

export const ADAPTER_KINDS = ["http", "grpc", "queue", "external", "cache"] as const;

/** A resource's own routes and SQL repository are not among these, but part of the resource. */
export interface Adapter {
  readonly kind: (typeof ADAPTER_KINDS)[number];
  readonly name: string;
  /** The service that it calls, or the port that it implements or wraps. */
  readonly target: string;
  /** As last read: the service's signatures, or for a cache the names of the port's own reads. */
  readonly methods: readonly string[];
  readonly types: NamedTypes;
}

export const WORKER_TYPES = ["queue", "periodic", "event"] as const;

export interface Worker {
  readonly name: string;
  readonly type: (typeof WORKER_TYPES)[number];
  /** A periodic worker has one of these two. */
  readonly interval?: string;
  readonly cron?: string;
  /** How many jobs run at once. */
  readonly workers?: number;
  readonly queueSize?: number;
  /** The events that it takes. Without this, all. */
  readonly events?: readonly string[];
}

export const TOOL_KINDS = ["logger", "validator", "mapper", "middleware"] as const;

export interface Tool {
  readonly kind: (typeof TOOL_KINDS)[number];
  readonly name: string;
  /** What a mapper maps. Without one, it has fields of its own, as a validator does. */
  readonly entity?: string;
  readonly fields: readonly ValueField[];
}

/** What `g scaffold` gives a resource, and `g entity` does not. */
export const LAYERS = ["service", "database", "routes"] as const;
export type Layer = (typeof LAYERS)[number];

export function hasLayer({ without = [] }: Resource, layer: Layer): boolean {
  return !without.includes(layer);
}

export function withLayer(resource: Resource, layer: Layer, isThere = true): Resource {
  const { without: _, ...whole } = resource;
  const without = LAYERS.filter((one) => (one === layer ? !isThere : !hasLayer(resource, one)));
  return without.length > 0 ? { ...whole, without } : whole;
}

export function methodsOf({ declared, methods }: Port): readonly string[] {
  return declared ?? methods;
}

export function isInbound({ kind }: Pick<Adapter, "kind">): boolean {
  return kind === "http" || kind === "grpc" || kind === "queue";
}

/** The cache adapters `Posts` and `PostsCache` both give `PostsCache`. */
export function cacheNameOf({ name }: Adapter): string {
  return /.Cache$/.test(name) ? name : `${name}Cache`;
}

/** Whether the app runs jobs. */
export function hasJobs({ workers, adapters }: Parts): boolean {
  return workers.length > 0 || adapters.some(({ kind }) => kind === "queue");
}

export function hasEventWorkers({ workers }: Parts): boolean {
  return workers.some(({ type }) => type === "event");
}

/** The ports that something needs and nothing implements. Each gets a local adapter. */
export function unservedPorts({ ports, services, adapters }: Parts): Port[] {
  const isTarget = (kind: Adapter["kind"], name: string): boolean =>
    adapters.some((adapter) => adapter.kind === kind && adapter.target === name);
  return ports.filter(
    ({ name, provided }) =>
      !provided &&
      !isTarget("external", name) &&
      (isTarget("cache", name) || services.some((service) => service.ports.includes(name))),
  );
}

interface Identified {
  readonly name: string;
  readonly kind?: string;
}

/** The list with an item added, or put in place of its namesake of the same kind. */
export function withPart<T extends Identified>(items: readonly T[], item: T): T[] {
  return sortedParts([...withoutPart(items, item), item]);
}

export function withoutPart<T extends Identified>(
  items: readonly T[],
  { name, kind }: Identified,
): T[] {
  return items.filter((other) => other.name !== name || other.kind !== kind);
}

export function sortedParts<T extends Identified>(items: readonly T[]): T[] {
  const keyOf = ({ name, kind = "" }: T): string => `${name} ${kind}`;
  return items.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
