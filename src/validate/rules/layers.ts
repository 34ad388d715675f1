// The rules `domain`, `application` and `adapters`: imports point inwards.

import { fileOf, type Graph, type Import } from "../../analysis/imports/graph.js";
import { packageOf } from "../../analysis/imports/manifest.js";
import { isTest } from "../../analysis/sources.js";
import type { Validation } from "../../model/file/validation-settings.js";
import { LAYOUT, partFinder, type Layout, type Part } from "../../model/layout.js";
import { lineAt } from "../../model/text/text.js";
import type { Finding } from "../finding.js";

type Layer = Part["layer"];
type CoreLayer = keyof Validation["allow"];

/** The other layers that each may import. Bootstrap may import anything. */
const MAY_IMPORT: Record<Exclude<Layer, "bootstrap">, readonly Layer[]> = {
  domain: [],
  application: ["domain"],
  shared: ["domain", "application"],
  adapter: ["domain", "application", "shared"],
};

/** What the core may always import. Any other module of Node counts as I/O, new ones too. */
const HARMLESS = [
  "zod",
  ...[
    ["assert", "async_hooks", "buffer", "crypto", "events", "path", "perf_hooks", "punycode"],
    ["querystring", "stream", "string_decoder", "timers", "url", "util", "zlib"],
  ].flatMap((names) => names.map((name) => `node:${name}`)),
];

/** What is wrong with an import. */
interface Breach extends Pick<Finding, "severity" | "remedy"> {
  /** What is imported, in words. */
  readonly what: string;
}

export function checkLayers(graph: Graph, allow: Validation["allow"], layout: Layout): Finding[] {
  const findPart = partFinder(layout);
  // A test beside the code may use anything. Whatever imports it answers for that.
  const parts = new Map<string, Part | undefined>();
  const partOf = (path: string): Part | undefined => {
    if (!parts.has(path)) parts.set(path, isTest(path) ? undefined : findPart(path));
    return parts.get(path);
  };
  const allowed = {
    domain: [...HARMLESS, ...allow.domain],
    application: [...HARMLESS, ...allow.domain, ...allow.application],
  };

  const breachOf = (from: Part, { target, kind }: Import): Breach | undefined => {
    if (kind === "mock" || target?.kind === "missing") return undefined;
    if (!target) return COMPUTED;
    if (target.kind === "file") return partBreach(from, partOf(target.path), target.path);
    if (from.layer !== "domain" && from.layer !== "application") return undefined;
    return moduleBreach(from.layer, target.name, allowed[from.layer]);
  };

  /** What a file outside the layers would bring in, each with the shortest way to it. */
  const reached = new Map<string, Breach[]>();
  const breachesThrough = (from: Part, first: string): Breach[] => {
    const key = `${from.path}\0${first}`;
    const known = reached.get(key);
    if (known) return known;
    const breaches = new Map<string, Breach>();
    const ways = new Map([[first, first]]);
    for (const [path, way] of ways) {
      for (const one of graph.sources.get(path)?.imports ?? []) {
        const [breach, next] = [breachOf(from, one), fileOf(one)];
        if (breach && !breaches.has(breach.what)) {
          breaches.set(breach.what, { ...breach, what: `${breach.what}, through ${way}` });
        }
        if (next && !partOf(next) && !ways.has(next)) ways.set(next, `${way} → ${next}`);
      }
    }
    reached.set(key, [...breaches.values()]);
    return [...breaches.values()];
  };

  return [...graph.sources.values()].flatMap(({ path, text, imports }) => {
    const from = partOf(path);
    if (!from || from.layer === "bootstrap") return [];
    const rule = from.layer === "domain" || from.layer === "application" ? from.layer : "adapters";
    return imports.flatMap((one) => {
      const file = fileOf(one);
      const breaches = file && !partOf(file) ? breachesThrough(from, file) : breachOf(from, one);
      return [breaches ?? []].flat().map(({ what, severity, remedy }): Finding => {
        const message = `${nameOf(from)} imports ${what}`;
        return { rule, severity, path, line: lineAt(text, one.start), message, remedy };
      });
    });
  });
}

const COMPUTED: Breach = {
  severity: "warning",
  what: "a module whose name is computed, which cannot be checked",
  remedy: "Name each module in a string of its own, or load it in bootstrap and pass it in.",
};

function partBreach(from: Part, to: Part | undefined, path: string): Breach | undefined {
  if (!to || to.path === from.path || from.layer === "bootstrap") return undefined;
  if (MAY_IMPORT[from.layer].includes(to.layer)) return undefined;
  return { severity: "error", what: `${nameOf(to)} (${path})`, remedy: partRemedy(from, to) };
}

function partRemedy(from: Part, to: Part): string {
  if (to.layer === "bootstrap")
    return "Take what it needs as an argument, and pass that in from bootstrap.";
  if (to.layer === "application")
    return "Move what both need into the domain, or this code into the application.";
  if (from.layer === "domain" || from.layer === "application") {
    return `Declare a port in ${LAYOUT.ports}, implement it in the adapter, and join the two in the wiring.`;
  }
  return `Reach it through a port or a service, or move what both need into ${LAYOUT.shared}.`;
}

function moduleBreach(layer: CoreLayer, name: string, allowed: string[]): Breach | undefined {
  if (allowed.some((entry) => covers(entry, name))) return undefined;
  const whole = packageOf(name);
  return {
    severity: "error",
    what: name.startsWith("node:") ? `${name}, which does I/O` : `the package ${whole}`,
    remedy: `Use it in an adapter, behind a port. Or list ${whole} under validate.allow.${layer} in .gen.yaml.`,
  };
}

function covers(entry: string, name: string): boolean {
  const start = `${entry.replace(/\/\*$/, "")}/`;
  return `${name}/`.startsWith(start) || `${name}/`.startsWith(`node:${start}`);
}

function nameOf({ layer, path }: Part): string {
  if (layer === "adapter") return `the ${path.slice(path.lastIndexOf("/") + 1)} adapter`;
  if (layer === "shared") return "the adapters' shared code";
  return layer === "bootstrap" ? layer : `the ${layer}`;
}
