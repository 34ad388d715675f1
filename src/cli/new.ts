import { Option, type Command } from "commander";
import type { NewOptions } from "../commands/new-model.js";
import { newApp } from "../commands/new.js";
import { PRESET_NAMES } from "../features/app/presets.js";
import { AUTH_KINDS, PROVIDERS } from "../features/auth/accounts.js";
import { NEW_OPTIONS } from "../features/index.js";
import type { AppFlags } from "../input/app-settings.js";
import { kebabCase } from "../model/names/casing.js";
import { slipOf } from "../model/nearest.js";
import { assertKeyOf, choice, examples, type Run } from "./definitions.js";
import type { GlobalFlags } from "./global-flags.js";
import { withCommaBetween } from "./word-lists.js";

export function addNew(program: Command, run: Run): void {
  const command = program
    .command("new")
    .description("create an app; on a terminal, asks what the flags leave open")
    .argument("[name]", "the app's folder; . for the current one");
  for (const option of NEW_OPTIONS) {
    for (const flag of flagsFor(option)) {
      assertKeyOf(flag, option.name);
      command.addOption(flag);
    }
  }
  command
    .addOption(
      Object.assign(choice("--preset <name>", "", PRESET_NAMES), {
        description: "a named set of these flags",
      }),
    )
    .option("-m, --module <name>", "the package's name (default: the folder's)")
    .option("--in-place", "use the current folder")
    .option("--from <file>", "start from a model file, such as another app's .gen.yaml")
    // Only a setting can make these two needed.
    .addOption(new Option("--install").hideHelp())
    .addOption(new Option("--git").hideHelp())
    .option("--no-git", "do not make a repository and a first commit")
    .addHelpText(
      "after",
      examples(
        "new",
        "new blog --yes",
        "new shop --db postgres --render api",
        "new shop --from shop.yaml",
      ),
    )
    .action((name: string | undefined, flags: AppFlags) =>
      run(async (context) => {
        const { completeNewOptions } = await import("../input/new-options.js");
        const { workingDirectory } = program.opts<GlobalFlags>();
        const typed = { ...withName(name, flags), install: context.install && flags.install };
        const { install = true, ...options } = await completeNewOptions(
          { ...typed, workingDirectory },
          context,
        );
        return newApp(options, { ...context, install });
      }),
    );
}

function flagsFor(option: (typeof NEW_OPTIONS)[number]): Option[] {
  const [flag, { description }] = [kebabCase(option.name), option];
  if (option.kind === "switch") {
    const [on, off] = option.usual ? [" (the default)", ""] : ["", " (the default)"];
    return [
      new Option(`--${flag}`, description + on),
      new Option(`--no-${flag}`, option.opposite + off),
    ];
  }
  const values = Object.keys(option.values);
  if (option.kind === "choice") return [choice(option.usage, description, values)];
  const list = Object.assign(new Option(option.usage, description), {
    offers: [{ items: values }],
  });
  return [
    list.argParser(withCommaBetween),
    ...(option.bare ? [new Option(`--no-${flag}`, option.bare.opposite)] : []),
  ];
}

/** In `gen new --auth blog`, the word after the flag is no kind of sign-in but the name. */
function withName(name: string | undefined, flags: NewOptions): NewOptions {
  const { auth, inPlace, from } = flags;
  const needsName = name === undefined && !inPlace && from === undefined;
  if (!needsName || typeof auth !== "string") return { ...flags, name };
  const isKind = (word: string): boolean =>
    slipOf(word, AUTH_KINDS) !== undefined || ["none", "oauth", ...PROVIDERS].includes(word);
  return auth.includes(",") || auth.toLowerCase().split(/\s+/).some(isKind)
    ? flags
    : { ...flags, name: auth, auth: true };
}
