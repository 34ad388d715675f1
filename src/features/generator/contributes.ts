// What one of the user's own generators adds to the app: `contributes` in its `generator.yaml`.

import {
  contributed,
  firstNameIn,
  setting,
  type Code,
  type Contributions,
  type Keyed,
  type SettingGroup,
} from "../../engine/files/contributions.js";
import { ModelError } from "../../model/errors.js";
import { text, type Keys } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape, ValueOf } from "../../model/file/shapes.js";
import type { Model } from "../../model/model.js";

const IN_EVERY_APP = ["NODE_ENV", "PORT", "HOST", "APP_URL", "LOG_LEVEL"];

const code = shape.record({
  code: shape.text(
    "An expression that starts with what `from` exports, such as salesRoutes(services)",
  ),
  from: shape.text("A file from the app's root, or a package"),
});

const SCALAR: Shape<string | number> = {
  schema: { type: ["string", "number"] },
  read: (data, keys) => (typeof data === "number" ? data : text(data, keys)),
  write: (value) => value,
};

export const CONTRIBUTES = shape.record({
  mounts: shape.dictionary("Routes, by their path", code),
  ports: shape.dictionary("Adapters, by the name that services ask for", code),
  services: shape.dictionary("What routes get, by its name", code),
  settings: shape.dictionary(
    "By their variable",
    shape.record({
      description: shape.optional(shape.text("For the README")),
      default: shape.optional(SCALAR),
    }),
  ),
  dependencies: shape.dictionary("Packages, with their versions", shape.text("Such as ^1.2.0")),
  devDependencies: shape.dictionary("The same, for development only", shape.text("Such as ^1.2.0")),
  links: shape.dictionary(
    "Paths in the navigation, by their label",
    shape.text("Such as /reports"),
  ),
});

export type OwnContributions = ValueOf<typeof CONTRIBUTES>;

/** `title` names what they are of, in messages. */
export function contributionsOf(
  title: string,
  { mounts, ports, services, settings, links }: OwnContributions,
): Contributions {
  const imported = (one: ValueOf<typeof code>): Code => ({
    code: one.code,
    imports: [{ names: firstNameIn(one.code), from: one.from }],
  });
  const keyed = (all: typeof ports): Keyed[] =>
    Object.entries(all).map(([key, one]) => ({ key, ...imported(one) }));
  return {
    mounts: Object.entries(mounts).map(([path, one]) => ({
      path,
      place: path.includes(":") ? "wildcard" : path.startsWith("/api/") ? "operations" : "plain",
      ...imported(one),
      answers: { label: title, url: path, isPrefix: true },
    })),
    ports: keyed(ports),
    services: keyed(services),
    settings: Object.entries(settings).map(([name, about]) => settingOf(name, about)),
    links: Object.entries(links).map(([label, path]) => ({ label, path })),
  };
}

function settingOf(
  name: string,
  { description = "", default: usual }: OwnContributions["settings"][string],
): SettingGroup {
  const kind = typeof usual === "number" ? 'z.coerce.number("must be a number")' : "z.string()";
  const oneLine = (words: string | number): string => String(words).replaceAll(/\s+/g, " ").trim();
  const manual = [usual === undefined ? "None" : `\`${usual}\``, description].filter(Boolean);
  return setting(name, {
    rule: kind + (usual === undefined ? ".optional()" : `.default(${JSON.stringify(usual)})`),
    note: oneLine(description),
    example: oneLine(usual ?? ""),
    manual: oneLine(manual.join(". ")).replaceAll("|", "\\|"),
  });
}

/** Refuses what would not be valid code, or would take the place of something else. */
export function checkContributions(
  model: Model,
  title: string,
  keys: Keys,
  own: OwnContributions,
): void {
  const rules = contributed(model, "settings").flatMap((group) => [
    ...new Set([
      ...Object.keys(group.examples ?? {}),
      ...(group.rules ?? []).map(({ key }) => key),
    ]),
  ]);
  const word = /^[A-Za-z_$][\w$]*$/;
  const keysIn = (list: "ports" | "services"): unknown[] =>
    contributed(model, list).map(({ key }) => key);
  const paths = contributed(model, "mounts").map(({ path }) => path);
  const lists: ["mounts" | "ports" | "services" | "settings", RegExp, string, unknown[]][] = [
    ["mounts", /^(\/[\w.~:-]+)+$/, "/reports/sales", paths],
    ["ports", word, "salesStore", keysIn("ports")],
    ["services", word, "salesReport", keysIn("services")],
    ["settings", /^[A-Z][A-Z\d_]*$/, "SALES_LIMIT", [...rules, ...IN_EVERY_APP]],
  ];
  for (const [list, pattern, example, taken] of lists) {
    for (const key of Object.keys(own[list])) {
      const where = [...keys, "contributes", list, key];
      if (!pattern.test(key))
        throw new ModelError(
          where,
          "invalid-generator",
          `${title} cannot have ${JSON.stringify(key)} among its ${list}`,
          `Write it like ${example}.`,
        );
      if (taken.indexOf(key) === taken.lastIndexOf(key)) continue;
      const hint = "Choose another name, or change `contributes` in its generator.yaml.";
      throw new ModelError(
        where,
        list === "mounts" ? "path-taken" : "name-taken",
        `${title} and another part of the app would both have ${key}`,
        hint,
      );
    }
  }
  for (const one of [own.mounts, own.ports, own.services].flatMap((all) => Object.values(all))) {
    if (word.test(firstNameIn(one.code))) continue;
    const problem = `The code \`${one.code}\` of ${title} does not start with a name to import`;
    throw new ModelError(
      [...keys, "contributes"],
      "invalid-generator",
      problem,
      "Write it like salesRoutes(services) or new SalesStore(db).",
    );
  }
}
