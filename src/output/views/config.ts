import type { Report } from "../../engine/context.js";
import type { Found } from "../../model/file/settings.js";
import { withRows } from "../results.js";
import { table } from "../table.js";
import { inert } from "../terminal.js";

type Named = Found & { readonly name: string };

export interface ConfigReport extends Report {
  /** Those with the scope `new` are the defaults of `gen new`. */
  readonly settings: readonly (Named & { readonly scope: "general" | "new" })[];
  /** The files that settings are read from, the strongest first. The user's need not exist. */
  readonly configs: readonly string[];
}

const TITLES = { general: "Settings", new: "Defaults of gen new" };

export const configView = withRows<ConfigReport>(
  ["name", "value", "source", "origin"],
  ({ settings }) => settings.map((one) => ({ ...one, value: String(one.value ?? "") })),
  ({ settings }, _, screen) => {
    const sections = Object.entries(TITLES).map(([scope, title]) => ({
      title,
      rows: settings.filter((setting) => setting.scope === scope).map(rowOf),
    }));
    return screen.render("config", { sections });
  },
);

/** A line for each: its name, its value, and the source that won. */
export function answersText(answers: readonly Named[]): string {
  const rows = answers
    .map(rowOf)
    .map(({ name, value, source }) =>
      [name, value, source].map((cell) => inert(cell).replaceAll("\n", "\\n")),
    );
  return table(rows)
    .map((line) => `${line}\n`)
    .join("");
}

function rowOf(setting: Named): Record<"name" | "value" | "source", string> & { isSet: boolean } {
  const { name, value, source, origin } = setting;
  const place = origin.replace(/^the /, "");
  return {
    name,
    value: shownValue(value),
    source: place.startsWith(source) ? place : `${source} (${place})`,
    isSet: source !== "default",
  };
}

export function shownValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return [value ?? []].flat().join(", ") || "none";
}
