// What scripts and agents use. Each function gives groups of names.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { visibleCommands } from "../../../src/cli/definitions.js";
import { wholeTree } from "../../../src/cli/outline/whole-tree.js";
import { filesBelow } from "../../../src/disk/read.js";
import { connectMcp } from "../../support/mcp.js";
import { projectWith, tempFolder } from "../../support/project.js";
import { pathsIn, pathsOfSchema } from "./paths.js";

const SOURCE = join(import.meta.dirname, "../../../src");

export function commandLine() {
  return namesOf(wholeTree(), "command");
}

function namesOf(command, above) {
  const path = `${above} ${command.name()}`;
  const withChoices = (name, { argChoices = [] }) => [
    name,
    ...argChoices.map((one) => `${name}=${one}`),
  ];
  const names = [
    ...command.aliases().map((alias) => `alias=${alias}`),
    ...command.registeredArguments.flatMap((one, index) => withChoices(`$${index + 1}`, one)),
    ...command.options.flatMap((one) => [
      ...withChoices(one.long, one),
      ...(one.short ? [`${one.short}=${one.long}`] : []),
    ]),
  ];
  return [[path, names], ...visibleCommands(command).flatMap((inner) => namesOf(inner, path))];
}

/** Commands in a project that has something to report for each. */
const REPORTS = [
  "--version",
  "help new",
  "generate",
  "destroy",
  "new other --no-install --no-git --dry-run",
  "g scaffold Tag name --dry-run --diff",
  "g attribute Post --rename title:headline --dry-run",
  "g attribute Post title:text --change",
  "d scaffold Post",
  "g scaffold Tag name:strng",
  "apply",
  "upgrade --dry-run",
  "status",
  "routes",
  "validate",
  "validate --fix --dry-run",
  "doctor",
  "config",
  "docs",
  "docs fields",
  "completion bash",
  "templates list",
  "templates which entity/entity.ts",
  "templates show entity/entity.ts",
  "templates diff",
  "templates validate",
  "templates validate broken.hbs",
  "render --template note.hbs",
  "render --template note.hbs --dest out",
];

export async function jsonFields() {
  const app = await projectWith(["Post title"]);
  await app.gen("templates export entity/entity.ts");
  const append = (path, text) => app.write(path, app.read(path) + text);
  append(".gen/templates/entity/entity.ts.hbs", "// Ours.\n");
  append("src/domain/entities/post.ts", "export const shown = (post: Post) => post.title;\n");
  app.replace("src/domain/entities/post.ts", /title: rule.*/, "title: z.string().max(9),");
  app.write("src/domain/BadName.ts", 'import "node:fs";\n');
  app.write("note.hbs", "Hello\n");
  app.write("broken.hbs", "{{pascl name}}\n");

  const groups = [];
  for (const command of REPORTS) {
    const { json, exitCode } = await app.attempt(`${command} --json`);
    groups.push([
      `json of ${command.replaceAll(":", "=")}`,
      [`exit=${exitCode}`, ...pathsIn(json)],
    ]);
    if (command === "config") groups.push(["settings", json.settings.map(({ name }) => name)]);
  }
  return groups;
}

/** The codes that errors are made with. A promised one may since have moved into a function. */
export function errorCodes(promised) {
  const source = filesBelow(SOURCE, ".")
    .map((path) => readFileSync(join(SOURCE, path), "utf8"))
    .join();
  const made = source.matchAll(
    /(?:(?:Gen|Usage)Error|super)\(\s*"([a-z-]+)",|(?:(?:\]|keys|field),|refuse\()\s*"([a-z]+-[a-z-]+)",/g,
  );
  const codes = [
    ...Array.from(made, ([, first, later]) => first ?? later),
    ...(promised.get("error codes") ?? []),
  ];
  return [["error codes", codes.filter((code) => source.includes(`"${code}"`))]];
}

export async function mcpTools() {
  const { client, close } = await connectMcp(tempFolder());
  onTestFinished(close);
  const { tools } = await client.listTools();
  const { resources } = await client.listResources();
  const { resourceTemplates } = await client.listResourceTemplates();
  const addresses = [...resources, ...resourceTemplates].map((one) => one.uri ?? one.uriTemplate);
  return [
    ...tools.map(({ name, inputSchema }) => [`mcp tool ${name}`, pathsOfSchema(inputSchema)]),
    // The manual is free to change.
    ["mcp resources", addresses.filter((uri) => !uri.startsWith("gen://docs/"))],
  ];
}
