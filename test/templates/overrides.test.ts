import { readFileSync } from "node:fs";
import { sources } from "#sources";
import { expect, test } from "vitest";
import { filesBelow } from "../../src/disk/read.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const ENTITY = "entity/entity.ts.hbs";
const builtIn = readFileSync(`templates/${ENTITY}`, "utf8");

test("binary-local beats project, which beats user, which beats embedded; partials too", async () => {
  const [app, machine] = [await projectWith(), new TestProject(tempFolder())];
  const options = { env: { GEN_HOME: machine.path("home") }, executable: machine.path("bin/gen") };
  const firstLine = async (name) => {
    await app.gen(`g scaffold ${name} title`, options);
    return app.read(`src/domain/entities/${name}.ts`).split("\n")[0];
  };

  expect(await firstLine("a")).toBe('import { z } from "zod";');
  machine.write(`home/templates/${ENTITY}`, `// user {{> who}}\n${builtIn}`);
  machine.write("home/templates/partials/who.hbs", "user");
  expect(await firstLine("b")).toBe("// user user");
  app.write(
    `.gen/templates/${ENTITY}`,
    `\uFEFF// project {{> who}}\n${builtIn}`.replaceAll("\n", "\r\n"),
  );
  expect(await firstLine("c")).toBe("// project user");
  machine.write(`bin/templates/${ENTITY}`, `// binary {{> who}}\n${builtIn}`);
  machine.write("bin/templates/partials/who.hbs", "<{{resource.label}}>");
  expect(await firstLine("d")).toBe("// binary <D>");
});

test("a partial that includes itself is an error", async () => {
  const app = await projectWith();
  app.write(`.gen/templates/${ENTITY}`, "{{> loop}}");
  app.write(".gen/templates/partials/loop.hbs", "{{> loop}}");

  expect((await app.refused("g scaffold Post title")).message).toContain("includes itself");
});

test("a teammate's personal override is not undone silently", async () => {
  const [app, theirs] = [await projectWith(), new TestProject(tempFolder())];
  theirs.write(`templates/${ENTITY}`, `// theirs\n${builtIn}`);
  await app.gen("g scaffold Post title", { env: { GEN_HOME: theirs.root } });

  await app.gen("g scaffold Tag name");

  expect((await app.refused("g scaffold Comment post:references")).text).toMatch(
    /entities\/post\.ts.*\n.*gen upgrade/,
  );
});

test("an app from older templates is brought up to date in the same plan", async () => {
  const app = await projectWith();
  const [old, current] = [new TestProject(app.path("../old")), app.read("src/domain/errors.ts")];
  old.write(
    ".gen/templates/app/domain/errors.ts.hbs",
    current.replace("not found.", "is missing."),
  );
  await old.gen("new . --no-install --no-git");
  old.remove(".gen/templates");
  old.replace(".gen/base/applied.state", /"templates":"\w+"/, '"templates":"older"');

  const { stderr } = await old.gen("g scaffold Post title");

  expect(old.read("src/domain/errors.ts")).toBe(current);
  expect(stderr).toContain("brought up to date");
});

test.each([
  ["app/public/app.css", "public/app.css", "max-width: 26rem", "max-width: 31rem"],
  ["app/api/openapi.ts", "src/adapters/api/openapi.ts", "Words to search for", "What to find"],
])(
  "%s is exported whole, and an upgrade merges into an edit of any part",
  async (name, path, from, to) => {
    const app = await projectWith(["Post title"]);
    const expected = app.read(path).replace(from, to);
    const [own, origin] = [`.gen/templates/${name}.hbs`, `.gen/templates/.exported/${name}.base`];

    await app.gen(`templates export ${name}`);
    expect(app.read(own)).not.toContain("{{>");
    for (const file of [own, origin]) app.write(file, `${app.read(file)}/* Of an older gen. */\n`);
    app.replace(own, from, to);
    await app.gen("upgrade");

    expect(app.read(path)).toBe(expected);
  },
);

test("each built-in template opens with a comment that lists its variables", () => {
  const files = filesBelow(".", "templates").map((path) => [
    path,
    readFileSync(`templates/${path}`, "utf8"),
  ]);
  for (const [path, text] of [...files, ...sources]) {
    expect(text, path).toMatch(/^\{\{!-- .*Variables: .+ --\}\}\n/);

    const listed = text.slice(0, text.indexOf("\n")).match(/\w+/g);
    const tags = text.match(/\{\{[^}]*\}\}/g).join();
    const unlisted = tags.match(/(?<=\bapp\.)\w+/g)?.filter((name) => !listed.includes(name));
    expect(unlisted ?? [], path).toEqual([]);
  }
});
