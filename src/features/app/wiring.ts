// Puts what the features contribute to `wire` in order.

import { appVariables } from "../../engine/files/app.js";
import { contributed, type Code, type Keyed } from "../../engine/files/contributions.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { variablesIn } from "./import-lines.js";

export interface Wiring {
  /** The type of its first parameter. */
  readonly database: Code;
  /** Whether it needs the settings and the logger. */
  readonly hasSetup: boolean;
  readonly usesLogger: boolean;
  readonly setup: readonly Code[];
  readonly constants: readonly Keyed[];
  readonly ports: readonly Keyed[];
  readonly services: readonly Keyed[];
}

export function wiringOf(model: Model): Wiring {
  const { hasSql, folders } = appVariables(model);
  const [type, folder] = hasSql
    ? (["SqlDatabase", "db"] as const)
    : (["MemoryDatabase", "memory"] as const);
  // A later feature is nearer to the adapter.
  const wrappers = contributed(model, "wrappers");
  const ports = inOrder(contributed(model, "ports")).map((port) =>
    wrappers.reduceRight((inner, wrap) => wrap(inner), port),
  );
  const [constants, services] = [
    inOrderOfNeed(contributed(model, "constants")),
    inOrder(contributed(model, "services")),
  ];
  const read = [...constants, ...ports, ...services]
    .filter(({ group }) => group !== "resource")
    .flatMap(({ code }) => variablesIn(code));
  return {
    database: {
      code: type,
      imports: [{ names: type, from: pathIn(folder, "database", folders), isType: true }],
    },
    hasSetup: read.includes("config") || read.includes("logger"),
    usesLogger: read.includes("logger"),
    setup: contributed(model, "setup"),
    constants,
    ports,
    services,
  };
}

/** Resources keep the model's order. The other groups are sorted by key, with what is spread first. */
function inOrder(entries: readonly Keyed[]): Keyed[] {
  const of = (group: Keyed["group"]): Keyed[] => entries.filter((entry) => entry.group === group);
  const byKey = ({ key: a = "" }: Keyed, { key: b = "" }: Keyed): number => (a < b ? -1 : 1);
  return [...of("shared").sort(byKey), ...of("resource"), ...of(undefined).sort(byKey)];
}

/** Each constant after those that its code names. */
function inOrderOfNeed(constants: readonly Keyed[]): Keyed[] {
  const placed = new Set<Keyed>();
  const place = (constant: Keyed): void => {
    const named = variablesIn(constant.code);
    for (const other of constants)
      if (other !== constant && named.includes(other.key ?? "")) place(other);
    placed.add(constant);
  };
  constants.forEach(place);
  return [...placed];
}
