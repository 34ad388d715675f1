// What one of the user's own generators adds to the app: `contributes` in its `generator.yaml`.

import {
  firstNameIn,
  setting,
  type Code,
  type Contributions,
  type Keyed,
  type SettingGroup,
} from "../../engine/files/contributions.js";
import { invalid, text } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape, ValueOf } from "../../model/file/shapes.js";

const code = shape.record({
  code: shape.text(
    "An expression that starts with what `from` exports, such as salesRoutes(services)",
  ),
  from: shape.text("A file from the app's root, or a package"),
});

const SCALAR: Shape<string | number> = {
  schema: { type: ["string", "number"] },
  read: (data, keys) => (Number.isFinite(data) ? Number(data) : text(data, keys)),
  write: (value) => value,
};

const VERSION: Shape<string> = {
  schema: { description: "Such as ^1.2.0", type: "string" },
  read(data, keys) {
    if (typeof data === "string" && data.trim() !== "") return data;
    const problem = typeof data === "number" ? "is read as a number" : "is missing";
    const hint = 'Write it like ^1.2.0, or in quotes, like "1.10".';
    throw invalid(keys, `the version of ${keys.at(-1)} ${problem}`, hint);
  },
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
  dependencies: shape.dictionary("Packages, with their versions", VERSION),
  devDependencies: shape.dictionary("The same, for development only", VERSION),
  links: shape.dictionary(
    "Paths in the navigation, by their label",
    shape.text("Such as /reports"),
  ),
});

export type OwnContributions = ValueOf<typeof CONTRIBUTES>;

/** The lists whose entries are code. */
export const CODE_LISTS = ["mounts", "ports", "services"] as const;

export type CodeList = (typeof CODE_LISTS)[number];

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
      // Without a dot, so that it does not take the paths of static files.
      path: path.replace(/^\/:\w+$/, "$&{[^./]+}"),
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
