import { expect, test } from "vitest";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const SERVICE = "src/application/post-service.ts";
const RECORD = ".gen/base/applied.state";

/** Overrides a built-in template with an edited copy. */
async function override(project, folder, name, from, to) {
  const { stdout } = await project.gen(`templates show ${name}`);
  project.write(`${folder}/${name}.hbs`, stdout);
  project.replace(`${folder}/${name}.hbs`, from, to);
}

/** An app as a gen with other templates and versions left it, one file fewer and one more. */
async function olderApp() {
  const app = await projectWith(["Post title"]);
  await override(
    app,
    ".gen/templates",
    "service/service.ts",
    "async delete(",
    "/** Old. */\n  async delete(",
  );
  await override(
    app,
    ".gen/templates",
    "app/package.json",
    "{{ts app.dependencies}}",
    '{ "hono": "^4.0.0", "left-pad": "1.0.0" }',
  );
  await app.gen("upgrade");
  app.remove(".gen/templates");
  for (const side of ["public/FILE.txt", ".gen/base/public/FILE.txt.base"]) {
    app.write(side.replace("FILE", "old"), app.read(side.replace("FILE", "robots")));
    app.remove(side.replace("FILE", "robots"));
  }
  app.replace(RECORD, /"gen":"[^"]*","templates":"\w*"/, '"gen":"0.0.1","templates":"older"');
  return app;
}

test.each(["upgrade", "apply"])(
  "%s takes an unedited app to what this gen would write",
  async (command) => {
    const app = await olderApp();
    expect((await app.gen("status --json")).json).toMatchObject({ outdated: true, changes: [] });

    const { json } = await app.gen(`${command} --json`);

    expect(app.snapshot()).toEqual((await projectWith(["Post title"])).snapshot());
    expect(json.next).toEqual(["npm install"]);
    expect((await app.gen("upgrade")).stdout).toContain("Nothing changed");
  },
);

test("an upgrade keeps the user's edits, scripts and own dependencies", async () => {
  const app = await olderApp();
  app.replace(SERVICE, "const deleted =", 'console.log("mine");\n    const deleted =');
  app.replace("package.json", '"hono"', '"dayjs": "^1.11.0", "hono"');
  app.replace("package.json", '"build":', '"deploy": "./deploy.sh",\n    "build":');

  await app.gen("upgrade");

  const fresh = JSON.parse((await projectWith()).read("package.json"));
  expect(JSON.parse(app.read("package.json"))).toEqual({
    ...fresh,
    scripts: { ...fresh.scripts, deploy: "./deploy.sh" },
    dependencies: { ...fresh.dependencies, dayjs: "^1.11.0" },
  });
  expect(app.read(SERVICE)).toContain('"mine"');
  expect(app.read(SERVICE)).not.toContain("Old.");
});

test("a generator upgrades an older app in the same plan, and says so", async () => {
  const app = await olderApp();

  const { stderr } = await app.gen("g scaffold Tag name");

  expect(stderr).toContain("since gen 0.0.1");
  expect(app.snapshot()).toEqual((await projectWith(["Post title", "Tag name"])).snapshot());
});

test("only upgrade undoes a teammate's personal override, even with .gen.yaml edited", async () => {
  const [app, home] = [await projectWith(["Post title"]), new TestProject(tempFolder())];
  await override(home, "templates", "entity/entity.ts", "export type", "// Theirs.\nexport type");
  await app.gen("upgrade", { env: { GEN_HOME: home.root } });
  expect(app.read("src/domain/entities/post.ts")).toContain("Theirs.");
  expect((await app.gen("apply")).stdout).toContain("Nothing changed");
  app.replace(".gen.yaml", "title: string", "title: text");
  expect((await app.refused("apply")).hint).toContain("gen upgrade");

  expect((await app.gen("upgrade")).stderr).toContain("gen apply");
  expect(app.migrations()).toHaveLength(1);
  await app.gen("apply");

  expect(app.sources()).toEqual((await projectWith(["Post title:text"])).sources());
});
