// The `validate` entry of `.gen.yaml`, and the table of the rules that it can adjust.

import { suggest } from "../nearest.js";
import { invalid, mapping, type Keys } from "./data-values.js";
import * as shape from "./shapes.js";
import type { Shape, ValueOf } from "./shapes.js";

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
  routes: "The router mounts every part that has routes",
  access: "Once an app has rules, a resource that anyone can write has one that says so",
  migrations: "Migrations are well formed",
  overrides: "Template overrides are valid",
} as const;

export type Rule = keyof typeof RULES;

const LEVELS = ["error", "warning", "off"] as const;
export type Level = (typeof LEVELS)[number];

/** A file that cannot be read hides what every other rule would find in it. */
const ALWAYS_ON: Rule = "sources";

const PACKAGE = "^(node:[a-z0-9_]+|@[\\w.~-]+/(\\*|[\\w.~-]+)|\\w[\\w.~-]*)(/[\\w.~-]+)*$";

function packages(description: string): Shape<readonly string[]> {
  const hint = 'Write it like [decimal.js, "@scope/*", node:os].';
  const items = {
    type: "string",
    pattern: PACKAGE,
    examples: ["decimal.js", "@scope/*", "node:os"],
  };
  return shape.usually<readonly string[]>([], {
    schema: { description, type: ["array", "null"], items },
    read(data, keys) {
      if (!Array.isArray(data))
        throw invalid(keys, `${keys.at(-1)} must be a list of packages`, hint);
      const stray = data.findIndex(
        (item) => typeof item !== "string" || !new RegExp(PACKAGE).test(item),
      );
      if (stray < 0) return data;
      throw invalid(keys, `${JSON.stringify(data[stray])} is not the name of a package`, hint);
    },
    write: (names) => names,
  });
}

/** Tools that follow YAML 1.1 rewrite `off` as `false`. */
function level(description: string): Shape<Level | undefined> {
  return {
    schema: { description, enum: [...LEVELS, false] },
    read(data, keys) {
      const known = data === false ? "off" : LEVELS.find((one) => one === data);
      if (known ?? data === undefined) return known;
      throw invalid(
        keys,
        `${JSON.stringify(data)} is not a level of a rule`,
        suggest(String(data), LEVELS),
      );
    },
    write: (known) => known,
  };
}

const allow = shape.record(
  {
    domain: packages("In the domain, and so in the application too"),
    application: packages("In the application only"),
  },
  "Packages and Node modules that the core may import",
);

const adjustable = Object.entries(RULES).filter(([rule]) => rule !== ALWAYS_ON);
const rules = shape.record(
  Object.fromEntries(adjustable.map(([rule, description]) => [rule, level(description)])),
  "The level of all of a rule's findings, where it is not their own",
);

export const VALIDATION = shape.record(
  {
    allow: {
      ...allow,
      read(data: unknown, keys: Keys) {
        if (!Array.isArray(data) && typeof data !== "string") return allow.read(data, keys);
        const hint = "Write `domain: [NAME]` or `application: [NAME]` under it.";
        throw invalid(keys, "allow must say which layer may import a package", hint);
      },
    },
    rules: {
      ...rules,
      read(data: unknown, keys: Keys) {
        if (!mapping(data, keys).has(ALWAYS_ON)) return rules.read(data, keys);
        const problem = `the rule ${ALWAYS_ON} cannot be adjusted, since a file that cannot be read is not checked`;
        throw invalid([...keys, ALWAYS_ON], problem, "Remove this line.");
      },
    },
  },
  "Exceptions for gen validate",
);

export type Validation = ValueOf<typeof VALIDATION>;
