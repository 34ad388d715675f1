// Each generator under `generate`, and its reverse under `destroy`. The two take the same
// arguments, so that changing g to d in a command line undoes it.

import type { Command } from "commander";
import { addApi, destroyApi } from "../commands/api.js";
import { addAttributes, destroyAttributes } from "../commands/attribute.js";
import { addAuth, addOauth, destroyAuth, destroyOauth } from "../commands/auth.js";
import { ANY_FIELDS, ATTRIBUTE_FIELDS, RESOURCE_FIELDS } from "../commands/check-fields.js";
import { addController, destroyController } from "../commands/controller.js";
import { destroyMigration } from "../commands/destroy-migration.js";
import { addGenerator, destroyGenerator } from "../commands/generator.js";
import { addMigration } from "../commands/migration.js";
import { addScaffold, destroyScaffold } from "../commands/scaffold.js";
import { confirming } from "./context.js";
import { append, examples, group, type Run } from "./definitions.js";
import { addFeatureGenerators } from "./feature-generators.js";
import { addFieldFlags } from "./field-flags.js";
import { gathering, nameAndFields, withFields, type AddGenerator } from "./generator-definition.js";
import { addPartGenerators } from "./part-generators.js";

export function addGenerators(program: Command, run: Run): void {
  const groups = {
    generate: group(program, "generate", run).aliases(["g", "add"]).description("add to the app"),
    destroy: group(program, "destroy", run).alias("d").description("undo a generator"),
  };
  groups.generate.addHelpText("after", examples("g", "g scaffold Post title body:text", "g auth"));
  groups.destroy.addHelpText("after", examples("d scaffold Post", "d attribute Post title --yes"));
  const add: AddGenerator = (generator) => {
    for (const verb of ["generate", "destroy"] as const) {
      const command = groups[verb].command(generator.name).description(generator.description);
      if (generator.alias) command.alias(generator.alias);
      const lines = generator.examples[verb].map((line) =>
        `${verb[0]} ${generator.name} ${line}`.trim(),
      );
      const isDestroy = verb === "destroy";
      generator.define(command, isDestroy).addHelpText("after", examples(...lines));
      if (generator.gather && !isDestroy) addFieldFlags(command);
      command.action(() =>
        run(async (context) => {
          const typed = generator.read(command);
          if (isDestroy) return generator.destroy(typed, confirming(context));
          const options = await generator.gather?.(typed, command.opts(), context);
          return generator.generate(options ?? typed, context);
        }),
      );
    }
  };

  add({
    name: "scaffold",
    alias: "s",
    description: "a resource in every layer",
    define: (command) =>
      withFields(command.argument("<name>", "the resource, such as Post"))
        .option("--plural <word>", "the plural, for its table and paths")
        .option("--soft-delete", "keep the rows of deleted records")
        .option("--protected", "only for signed-in users; user:references is then the owner"),
    read: nameAndFields,
    gather: gathering(RESOURCE_FIELDS),
    generate: addScaffold,
    destroy: destroyScaffold,
    examples: {
      generate: [
        "Post title:string body:text:optional published:bool",
        "Comment post:references body:text",
        "Product --edit",
        "Product - < fields.txt",
      ],
      destroy: ["Post"],
    },
  });

  add({
    name: "attribute",
    alias: "a",
    description: "fields of a resource, in every layer",
    define(command, isDestroy) {
      withFields(command.argument("<name>", "the resource, such as Post"))
        .option(
          "--rename <old:new>",
          isDestroy
            ? "undo this rename"
            : "rename a field, or a value as FIELD.OLD:NEW, and keep the data",
          append,
        )
        .option("--views", "show the fields on the pages (the default)")
        .option("--no-views", "leave the fields off the pages");
      return isDestroy ? command : command.option("--change", "give existing fields these specs");
    },
    read: nameAndFields,
    gather: gathering(ATTRIBUTE_FIELDS),
    generate: addAttributes,
    destroy: destroyAttributes,
    examples: {
      generate: [
        "Post views:int status:enum=draft,live",
        "Post --rename title:headline",
        "Post --rename status.draft:hidden",
        "Post body:text:optional --change",
      ],
      destroy: ["Post views"],
    },
  });

  add({
    name: "migration",
    description: "a change to the database",
    define: (command) =>
      withFields(
        command.argument("<name>", "AddXToT, RemoveXFromT, RenameAToBInT, CreateT, or any other"),
      ),
    read: nameAndFields,
    gather: gathering(ANY_FIELDS),
    generate: addMigration,
    destroy: destroyMigration,
    examples: {
      generate: ["AddViewsToPosts views:int", "CreateAuditEntries action at:time", "BackfillSlugs"],
      destroy: ["BackfillSlugs"],
    },
  });

  add({
    name: "controller",
    description: "routes without a table",
    define: (command, isDestroy) =>
      command
        .argument("<name>", "the controller, such as About")
        .argument("[action...]", `its actions (default: ${isDestroy ? "all" : "index"})`)
        .option("--route <path>", "the path that its actions stand under")
        .option("--service <name>", "a service that it is given", append)
        .option("--protected", "only for signed-in users"),
    read: (command) => ({
      ...command.opts(),
      name: command.args[0] ?? "",
      actions: command.args.slice(1),
    }),
    generate: addController,
    destroy: destroyController,
    examples: { generate: ["About index team"], destroy: ["About", "About team"] },
  });

  add({
    name: "api",
    description: "the JSON API of an app or a resource that has pages",
    define: (command) => command.argument("[name]", "a resource (default: the whole app)"),
    read: ({ args: [name] }) => ({ name }),
    generate: addApi,
    destroy: destroyApi,
    examples: { generate: ["", "Post"], destroy: ["", "Post"] },
  });

  add({
    name: "auth",
    description: "accounts",
    define: (command, isDestroy) =>
      command.argument(
        "[kind...]",
        `session, jwt, apikey (default: ${isDestroy ? "all" : "session"})`,
      ),
    read: ({ args: kinds }) => ({ kinds }),
    generate: addAuth,
    destroy: destroyAuth,
    examples: { generate: ["", "jwt apikey"], destroy: ["", "apikey"] },
  });

  add({
    name: "oauth",
    description: "sign-in through a provider",
    define: (command) => command.argument("[provider...]", "google, apple, microsoft"),
    read: ({ args: providers }) => ({ providers }),
    generate: addOauth,
    destroy: destroyOauth,
    examples: { generate: ["google apple"], destroy: ["", "apple"] },
  });

  addPartGenerators(add);
  addFeatureGenerators(add);

  add({
    name: "generator",
    description: "a generator of your own",
    define: (command) =>
      command
        .argument("<name>", "the generator, such as report")
        .option("-g, --global", "in ~/.gen, for every app"),
    read: (command) => ({ ...command.opts(), name: command.args[0] ?? "" }),
    generate: addGenerator,
    destroy: destroyGenerator,
    examples: { generate: ["report"], destroy: ["report"] },
  });
}
