// The `validate` entry of `.gen.yaml`, and the table of the rules that it can adjust.

import { suggest } from "../nearest.js";
import { invalid, mapping, type Keys } from "./data-values.js";

/** What each rule holds, in the order in which they are checked. */
export const RULES = {
  model: ".gen.yaml is valid, and applied",
  sources: "Every source file can be read and parsed",
  imports: "Every import leads to a file, a Node module or a package in package.json",
  domain: "The domain imports no other layer, no Node I/O module and no package but zod",
  application: "The application imports only the domain, and what the domain may",
  adapters: "An adapter imports no other kind of adapter (shared aside), nor bootstrap",
  cycles: "No files import each other at run time",
  folders: "The layout's folders exist",
  "file-names": "Names are in kebab-case, and generated files keep theirs",
  wiring: "Every resource has its repository and service wired",
  routes: "Every resource and controller is routed",
  migrations: "Migrations are well formed",
  overrides: "Template overrides are valid",
} as const;

export type Rule = keyof typeof RULES;

const LEVELS = ["error", "warning", "off"] as const;
export type Level = (typeof LEVELS)[number];

/** A file that cannot be read hides what every other rule would find in it. */
const ALWAYS_ON: Rule = "sources";
const ADJUSTABLE = Object.keys(RULES).filter((rule) => rule !== ALWAYS_ON);

export interface Validation {
  /** Packages, scopes (`@scope/*`) and Node modules that a layer of the core may import. */
  readonly allow: Readonly<Record<"domain" | "application", readonly string[]>>;
  /** The level of all of a rule's findings, where it is not their own. */
  readonly rules: ReadonlyMap<string, Level>;
}

const PACKAGE = "^(node:[a-z0-9_]+|@[\\w.~-]+/(\\*|[\\w.~-]+)|\\w[\\w.~-]*)(/[\\w.~-]+)*$";

const packagesSchema = (description: string): object => ({
  description,
  type: ["array", "null"],
  items: { type: "string", pattern: PACKAGE, examples: ["decimal.js", "@scope/*", "node:os"] },
});

const objectSchema = (description: string, properties: object): object => ({
  description,
  type: ["object", "null"],
  properties,
  additionalProperties: false,
});

export const VALIDATION_SCHEMA = objectSchema("Exceptions for gen validate", {
  allow: objectSchema("Packages and Node modules that the core may import", {
    domain: packagesSchema("In the domain, and so in the application too"),
    application: packagesSchema("In the application only"),
  }),
  rules: objectSchema(
    "The level of a rule's findings",
    Object.fromEntries(
      Object.entries(RULES)
        .filter(([rule]) => rule !== ALWAYS_ON)
        .map(([rule, description]) => [rule, { description, enum: [...LEVELS, false] }]),
    ),
  ),
});

export function readValidation(data: unknown): Validation {
  const top = mapping(data, ["validate"], ["allow", "rules"]);
  return { allow: readAllowed(top.get("allow")), rules: readLevels(top.get("rules")) };
}

function readAllowed(data: unknown): Validation["allow"] {
  const keys = ["validate", "allow"];
  if (Array.isArray(data) || typeof data === "string") {
    const hint = "Write `domain: [NAME]` or `application: [NAME]` under it.";
    throw invalid(keys, "allow must say which layer may import a package", hint);
  }
  const layers = mapping(data, keys, ["domain", "application"]);
  const of = (layer: string): string[] => readPackages(layers.get(layer), [...keys, layer]);
  return { domain: of("domain"), application: of("application") };
}

function readPackages(data: unknown, keys: Keys): string[] {
  const hint = 'Write it like [decimal.js, "@scope/*", node:os].';
  if (data === undefined || data === null) return [];
  if (!Array.isArray(data)) throw invalid(keys, `${keys.at(-1)} must be a list of packages`, hint);
  return data.map((item: unknown) => {
    if (typeof item === "string" && new RegExp(PACKAGE).test(item)) return item;
    throw invalid(keys, `${JSON.stringify(item)} is not the name of a package`, hint);
  });
}

function readLevels(data: unknown): Map<string, Level> {
  const keys = ["validate", "rules"];
  if (mapping(data, keys).has(ALWAYS_ON)) {
    throw invalid(
      [...keys, ALWAYS_ON],
      `the rule ${ALWAYS_ON} cannot be adjusted, since a file that cannot be read is not checked`,
      "Remove this line.",
    );
  }
  const levels = new Map<string, Level>();
  for (const [rule, value] of mapping(data, keys, ADJUSTABLE)) {
    // Tools that follow YAML 1.1 rewrite `off` as `false`.
    const level = value === false ? "off" : LEVELS.find((known) => known === value);
    if (!level) {
      const problem = `${JSON.stringify(value)} is not a level of a rule`;
      throw invalid([...keys, rule], problem, suggest(String(value), LEVELS));
    }
    levels.set(rule, level);
  }
  return levels;
}
