// What was meant by a command or a flag that gen does not have.

import type { Command, Option } from "commander";
import { kebabCase } from "../model/names/casing.js";
import { nearest, slipOf, suggest } from "../model/nearest.js";
import { ownWordFor } from "../model/other-words.js";
import { subcommand, visibleCommands } from "./definitions.js";
import { optionsOf } from "./position.js";
import { WORD_LISTS } from "./word-lists.js";

/** What other frameworks' tools do, and here the app's own scripts. */
const SCRIPTS: readonly [RegExp, string][] = [
  [/^(s|serve|server|dev|run|runserver)$/, "npm run dev"],
  [/^(db[:-])?migrate$/, "npm run migrate -- up"],
  [/^(db[:-])?rollback$/, "npm run migrate -- down"],
  [/^(db[:-])?seed$/, "npm run seed"],
  [/^build$/, "npm run build"],
  [/^test$/, "npm test"],
];

export function commandHint(word: string, parent: Command): string {
  const names = namesIn(parent);
  if (parent.parent) return suggest(word, names);
  const script = SCRIPTS.find(([pattern]) => pattern.test(word))?.[1];
  if (script) return `The app does that itself, with \`${script}\`.`;
  if (word === "version") return "Did you mean `gen --version`?";

  const generate = subcommand(parent, "generate");
  const generator = (noun: string): string | undefined =>
    generate && (subcommand(generate, noun)?.name() ?? ownWordFor(noun, namesIn(generate)));
  // As in `add-model` and `make:migration`.
  const [, verb = "", noun = ""] = /^([a-z]+)[-:_](.+)$/.exec(word) ?? [];
  const meant = slipOf(word, names) ? undefined : (generator(word) ?? generator(noun));
  if (!meant) return suggest(slipOf(word, names) ? word : (ownWordFor(verb, names) ?? word), names);
  return `Did you mean \`gen ${ownWordFor(verb, ["destroy"]) ? "d" : "g"} ${meant}\`?`;
}

/** The flag, with its value if the typed one names that: `--with-postgres` is `--db postgres`. */
export function flagMeant(typed: string, command: Command): string | undefined {
  const options = optionsOf(command);
  const flags = options.flatMap(({ long }) => long?.slice(2) ?? []);
  const name = kebabCase(typed.replace(/=.*/s, ""));
  const [, off, word = name] =
    /^(?:with-|use-|enable-|(no-|without-|skip-|disable-))(.+)/.exec(name) ?? [];
  const valueFor = (option: Option): string | undefined => {
    const value = ownWordFor(word, option.argChoices ?? WORD_LISTS.get(option.long ?? "") ?? []);
    return value && `${option.long} ${value}`;
  };
  const whole = ownWordFor(name, flags);
  if (whole) return `--${whole}`;

  const flag = ownWordFor(
    word,
    flags.map((one) => one.replace(/^no-/, "")),
  );
  if (off) {
    if (flags.includes(`no-${flag}`)) return `--no-${flag}`;
    if (options.some((one) => one.long === `--${flag}` && one.argChoices?.includes("none")))
      return `--${flag} none`;
  } else {
    const meant =
      flag && flags.includes(flag) ? `--${flag}` : command.options.map(valueFor).find(Boolean);
    if (meant) return meant;
  }
  const near = nearest(name, flags, name.length > 5 ? 2 : 1);
  return near && `--${near}`;
}

function namesIn(parent: Command): string[] {
  return visibleCommands(parent).map((command) => command.name());
}
