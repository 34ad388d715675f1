// The built-in templates by name, and as text.

import { names as embeddedNames } from "#embedded";
import { GenError } from "../model/errors.js";
import { nearest } from "../model/nearest.js";
import { EXTENSION } from "./lookup.js";

const MOST_CANDIDATES = 12;

export function builtInNames(): string[] {
  return [...embeddedNames];
}

/** Few runs need the texts, so they are a bundle of their own. */
export async function builtInTexts(): Promise<ReadonlyMap<string, string>> {
  return (await import("#sources")).sources;
}

/** What a template's opening comment says of its variables. */
export function variablesIn(text: string): string | undefined {
  return /^\{\{!--.*?Variables: (.*?) --\}\}/.exec(text)?.[1];
}

/** The one name that `typed` is, or is the end of. Extensions can be left out. */
export function resolveName(typed: string, names: readonly string[]): string {
  const wanted = typed
    .replaceAll("\\", "/")
    .replace(/\.hbs$/, "")
    .toLowerCase();
  const found = matching(wanted, names);
  const [only, ...others] = found;
  if (only && others.length === 0) return only;
  if (only) {
    throw new GenError(
      "ambiguous-template",
      `${typed} could be any of ${found.length} templates`,
      `Use one of: ${found.join(", ")}.`,
    );
  }

  const words = new Map(
    names.flatMap((name) => spellings(name).map((spelling) => [spelling, name])),
  );
  const near = nearest(wanted, words.keys());
  const candidates = [
    ...new Set([
      ...names.filter((name) => name.toLowerCase().includes(wanted)),
      ...(near ? matching(near, names) : []),
    ]),
  ];
  const list = candidates.slice(0, MOST_CANDIDATES).join(", ");
  throw new GenError(
    "unknown-template",
    `There is no template ${typed}`,
    `${list && `Did you mean ${list}? `}\`gen templates list\` shows them all, and a name needs no ${EXTENSION}.`,
  );
}

function matching(wanted: string, names: readonly string[]): string[] {
  const exact = names.filter((name) => name.toLowerCase() === wanted);
  if (exact.length > 0) return exact;
  // `service` is the service generator's own template, whatever other folders have that name too.
  const own = names.filter((name) => spellings(name).includes(`${wanted}/${wanted}`));
  return own.length === 1 ? own : names.filter((name) => spellings(name).includes(wanted));
}

/** For `pages/form.tsx`: that, `form.tsx`, `pages/form` and `form`. */
function spellings(name: string): string[] {
  const segments = name.toLowerCase().split("/");
  const endings = segments.map((_, index) => segments.slice(index).join("/"));
  return [...endings, ...endings.map((ending) => ending.replace(/\.[^./]+$/, ""))];
}
