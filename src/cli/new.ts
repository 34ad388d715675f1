import { Option, type Command } from "commander";
import { PRESET_NAMES, type NewOptions } from "../commands/new-model.js";
import { newApp } from "../commands/new.js";
import type { AppFlags } from "../input/app-settings.js";
import { AUTH_KINDS, PROVIDERS } from "../model/accounts.js";
import { CACHES, MIDDLEWARE, PROTOCOLS } from "../model/features.js";
import { APP_OPTIONS } from "../model/model.js";
import { slipOf } from "../model/nearest.js";
import { choice, examples, type Run } from "./definitions.js";
import type { GlobalFlags } from "./global-flags.js";
import { withCommaBetween } from "./word-lists.js";

export function addNew(program: Command, run: Run): void {
  program
    .command("new")
    .description("create an app; on a terminal, asks what the flags leave open")
    .argument("[name]", "the app's folder; . for the current one")
    .addOption(choice("-d, --db <kind>", "the database", APP_OPTIONS.db))
    .addOption(
      choice("-r, --render <kind>", "pages (ssr), a JSON API, or both", APP_OPTIONS.render),
    )
    .addOption(
      choice("--type <kind>", "a service has only workers and health checks", APP_OPTIONS.type),
    )
    .addOption(
      choice(
        "--adapter-style <style>",
        "how the adapters' folders are grouped",
        APP_OPTIONS.adapterStyle,
      ),
    )
    .addOption(choice("--core-logic <name>", "the folder of the services", APP_OPTIONS.coreLogic))
    .option(
      "--auth [kinds]",
      "accounts, with any of session,jwt,apikey (default: session)",
      withCommaBetween,
    )
    .option("--no-auth", "no accounts")
    .option("--protocols <list>", `beside REST, any of ${PROTOCOLS.join(",")}`, withCommaBetween)
    .option("--middleware <list>", `any of ${MIDDLEWARE.join(",")}`, withCommaBetween)
    .addOption(choice("--cache <kind>", "the store behind the cache port", CACHES))
    .option("--observability", "metrics, traces, a dashboard and alerts")
    .option("--no-observability", "none of those (the default)")
    .option("--k8s", "Kubernetes manifests")
    .option("--no-k8s", "none of those (the default)")
    .option("--docker", "a Dockerfile and a compose file (the default)")
    .option("--no-docker", "no Dockerfile or compose file")
    .option("--ci", "a GitHub workflow (the default)")
    .option("--no-ci", "no GitHub workflow")
    .addOption(
      Object.assign(choice("--preset <name>", "", PRESET_NAMES), {
        description: "a named set of these flags",
      }),
    )
    .option("-m, --module <name>", "the package's name (default: the folder's)")
    .option("--in-place", "use the current folder")
    .option("--from <file>", "start from a model file, such as another app's .gen.yaml")
    .addOption(choice("--pm <name>", "the package manager", APP_OPTIONS.packageManager))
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
