// The single parts as plain data, in `.gen.yaml`.

import { fieldsToData, readFields } from "./fields/field-data.js";
import { readPlainField } from "./fields/field-syntax.js";
import {
  at,
  choice,
  flag,
  invalid,
  mapping,
  text,
  texts,
  type Data,
  type Keys,
} from "./file/data-values.js";
import { canonicalMember, canonicalName } from "./names/names.js";
import {
  ADAPTER_KINDS,
  isInbound,
  sortedParts,
  TOOL_KINDS,
  WORKER_TYPES,
  type Adapter,
  type NamedTypes,
  type Parts,
  type Port,
  type Service,
  type Tool,
  type ValueObject,
  type Worker,
} from "./parts.js";
import { named, type Entry } from "./resources/resource-data.js";
import { parseCron, parseInterval } from "./schedules.js";
import { parseSignature, parseType } from "./signatures/parse.js";
import { isWord } from "./signatures/tokens.js";

export const PART_KEYS = {
  valueObjects: ["fields"],
  ports: ["file", "exported", "provided", "methods", "declared", "types"],
  services: ["description", "entities", "ports"],
  adapters: ["service", "port", "methods", "types"],
  workers: ["type", "interval", "cron", "workers", "queueSize", "events"],
  tools: ["entity", "fields"],
} as const;

const MOST = { workers: 1000, queueSize: 10_000_000 };

export function partsToData(parts: Parts): Data {
  const byName = <T extends { name: string }>(
    items: readonly T[],
    data: (item: T) => object,
  ): Data =>
    Object.fromEntries(
      items.map((item) => [item.name, filled({ ...data(item), name: undefined, kind: undefined })]),
    );
  const byKind = <T extends Adapter | Tool>(items: readonly T[], data: (item: T) => object): Data =>
    Object.fromEntries(
      items.map(({ kind }) => [
        kind,
        byName(
          items.filter((item) => item.kind === kind),
          data,
        ),
      ]),
    );
  const withSpecs = (part: ValueObject | Tool): object => ({
    ...part,
    fields: fieldsToData(part.fields),
  });
  return filled({
    valueObjects: byName(parts.valueObjects, withSpecs),
    ports: byName(parts.ports, (port) => port),
    services: byName(parts.services, (service) => service),
    adapters: byKind(parts.adapters, (adapter) => ({
      [isInbound(adapter) ? "service" : "port"]: adapter.target,
      methods: adapter.methods,
      types: adapter.types,
    })),
    workers: byName(parts.workers, (worker) => worker),
    tools: byKind(parts.tools, withSpecs),
  });
}

/** Less the entries that are undefined or empty. */
function filled(data: object): Data {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
  return Object.fromEntries(Object.entries(data).filter(([, value]) => !isEmpty(value)));
}

export function readParts(top: Map<string, unknown>): Parts {
  const read = <T extends { name: string }>(kind: string, reader: (entry: Entry) => T): T[] =>
    sortedParts(named(top.get(`${kind}s`), kind).map(reader));
  const readKinds = <Kind extends string, T extends { name: string }>(
    part: string,
    kinds: readonly Kind[],
    reader: (entry: Entry, kind: Kind) => T,
  ): T[] => {
    const groups = mapping(top.get(`${part}s`), [`${part}s`], kinds);
    const entries = (kind: Kind): Entry[] => named(groups.get(kind), part, [`${part}s`, kind]);
    return sortedParts(kinds.flatMap((kind) => entries(kind).map((entry) => reader(entry, kind))));
  };
  return {
    valueObjects: read("valueObject", ({ name, keys, value }) => ({
      name,
      fields: readFields(
        mapping(value, keys, PART_KEYS.valueObjects).get("fields"),
        keys,
        readPlainField,
      ),
    })),
    ports: read("port", readPort),
    services: read("service", readService),
    adapters: readKinds("adapter", ADAPTER_KINDS, readAdapter),
    workers: read("worker", readWorker),
    tools: readKinds("tool", TOOL_KINDS, readTool),
  };
}

/** Each item of a list, as `read` gives it. */
function listIn(
  entry: Map<string, unknown>,
  keys: Keys,
  key: string,
  read: (item: string) => string,
): string[] {
  const where = [...keys, key];
  return at(where, () => [...new Set(texts(entry.get(key), where).map(read))]);
}

const signature = (item: string): string => parseSignature(item).text;

function readPort({ name, keys, value }: Entry): Port {
  const entry = mapping(value, keys, PART_KEYS.ports);
  return {
    name,
    ...(entry.has("file") && { file: readModule(entry.get("file"), [...keys, "file"]) }),
    ...(entry.has("exported") && {
      exported: readWord(entry.get("exported"), [...keys, "exported"]),
    }),
    ...(flag(entry.get("provided") ?? false, [...keys, "provided"]) && { provided: true }),
    methods: listIn(entry, keys, "methods", signature),
    ...(entry.has("declared") && { declared: listIn(entry, keys, "declared", signature) }),
    types: readTypes(entry.get("types"), [...keys, "types"]),
  };
}

function readTypes(data: unknown, keys: Keys): NamedTypes {
  const entries = Array.from(mapping(data, keys), ([name, value]) => {
    const where = [...keys, name];
    const type = mapping(value, where, ["from", "is", "schema"]);
    return [
      readWord(name, where),
      {
        ...(type.has("from") && { from: readModule(type.get("from"), where) }),
        ...(type.has("is") && { is: at(where, () => parseType(text(type.get("is"), where)).text) }),
        ...(type.has("schema") && { schema: readWord(type.get("schema"), where) }),
      },
    ];
  });
  return Object.fromEntries(entries);
}

function readWord(value: unknown, keys: Keys): string {
  if (isWord(text(value, keys))) return String(value);
  throw invalid(
    keys,
    `${JSON.stringify(value)} is not a name in TypeScript`,
    "Spell it as the code does.",
  );
}

function readModule(value: unknown, keys: Keys): string {
  if (/^[^"\\\p{Cc}]+$/u.test(text(value, keys))) return String(value);
  throw invalid(
    keys,
    `${JSON.stringify(value)} is not a path`,
    "Write it like src/domain/ports/clock.",
  );
}

function readService({ name, keys, value }: Entry): Service {
  const entry = mapping(value, keys, PART_KEYS.services);
  const names = (key: string): string[] =>
    listIn(entry, keys, key, (item) => canonicalName(item, "part")).sort();
  return {
    name,
    ...(entry.has("description") && {
      description: text(entry.get("description"), [...keys, "description"]),
    }),
    entities: names("entities"),
    ports: names("ports"),
  };
}

function readAdapter({ name, keys, value }: Entry, kind: Adapter["kind"]): Adapter {
  const key = isInbound({ kind }) ? "service" : "port";
  const entry = mapping(value, keys, [key, "methods", "types"]);
  const where = [...keys, key];
  return {
    kind,
    name,
    target: at(where, () => canonicalName(text(entry.get(key), where), key)),
    methods: listIn(
      entry,
      keys,
      "methods",
      kind === "cache" ? (item) => readWord(item, keys) : signature,
    ),
    types: readTypes(entry.get("types"), [...keys, "types"]),
  };
}

/** Also reads the flags of `g worker`. */
export function readWorker({ name, keys, value }: Entry): Worker {
  const entry = mapping(value, keys, PART_KEYS.workers);
  const implied =
    entry.has("interval") || entry.has("cron")
      ? "periodic"
      : entry.has("events")
        ? "event"
        : "queue";
  const type = choice(new Map([["type", implied], ...entry]), "type", WORKER_TYPES, keys);
  const takes = {
    queue: ["workers", "queueSize"],
    periodic: [entry.has("cron") ? "cron" : "interval"],
    event: ["workers", "queueSize", "events"],
  }[type];
  const stray = [...entry.keys()].find((key) => key !== "type" && !takes.includes(key));
  if (stray) {
    const hint = `It takes ${type === "periodic" ? "either interval or cron" : takes.join(", ")}.`;
    throw invalid([...keys, stray], `${stray} does not apply to this ${type} worker`, hint);
  }
  const given = (key: string, fallback?: string): string =>
    text(entry.get(key) ?? fallback, [...keys, key]).trim();
  const count = (key: keyof typeof MOST): Partial<Worker> => {
    if (!entry.has(key)) return {};
    if (/^[1-9]\d*$/.test(given(key)) && Number(given(key)) <= MOST[key])
      return { [key]: Number(given(key)) };
    throw invalid(
      [...keys, key],
      `${key} cannot be ${given(key)}`,
      `Give a whole number from 1 to ${MOST[key]}.`,
    );
  };
  if (entry.has("cron"))
    return { name, type, cron: at([...keys, "cron"], () => parseCron(given("cron"))) };
  if (type === "periodic") {
    at([...keys, "interval"], () => parseInterval(given("interval", "5m")));
    return { name, type, interval: given("interval", "5m") };
  }
  const events = listIn(entry, keys, "events", (event) =>
    event
      .split(".")
      .map((word) => canonicalMember(word, "field"))
      .join("."),
  );
  return {
    name,
    type,
    ...count("workers"),
    ...count("queueSize"),
    ...(events.length > 0 && { events: events.sort() }),
  };
}

function readTool({ name, keys, value }: Entry, kind: Tool["kind"]): Tool {
  const allowed = { logger: [], middleware: [], validator: ["fields"], mapper: PART_KEYS.tools }[
    kind
  ];
  const entry = mapping(value, keys, allowed);
  const where = [...keys, "entity"];
  return {
    kind,
    name,
    ...(entry.has("entity") && {
      entity: at(where, () => canonicalName(text(entry.get("entity"), where), "entity")),
    }),
    fields: readFields(entry.get("fields"), keys, readPlainField),
  };
}
