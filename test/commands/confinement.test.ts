import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { contents, folderWith, save } from "../engine/commit/disk.js";
import { projectWith, TestProject } from "../support/project.js";

const NEIGHBOURS = "// Not gen's to touch.\n";
let blog;

/** An app, beside a folder `other` that holds one file. */
async function appWithNeighbour() {
  blog ??= contents((await projectWith(["Post title"], "--render api")).root);
  const app = new TestProject(join(folderWith({ "other/file.ts": NEIGHBOURS }), "blog"));
  save(app.root, blog);
  return app;
}

function link(app, path, target) {
  mkdirSync(dirname(app.path(path)), { recursive: true });
  symlinkSync(target, app.path(path));
}

/** Moves a file or folder of the app next door, and leaves a link to it. */
function moveOut(app, path) {
  renameSync(app.path(path), app.path("../other/moved"));
  link(app, path, app.path("../other/moved"));
}

/** Gives the error of a command that, dry or forced, changes nothing in or around the app. */
async function refusal(app, command) {
  const words = Array.isArray(command) ? command : command.split(" ");
  const before = contents(dirname(app.root));
  const dry = await app.attempt([...words, "--force", "--dry-run", "--json"]);
  const { json } = await app.attempt([...words, "--force", "--json"]);

  expect(contents(dirname(app.root))).toEqual(before);
  expect([dry.json.ok, json.ok], words.join(" ")).toEqual([false, false]);
  return json.error;
}

test.each([
  ["g scaffold NAME title", "invalid-name"],
  ["g scaffold Tag name --plural NAME", "invalid-name"],
  ["g entity NAME title", "invalid-name"],
  ["g value-object NAME title", "invalid-name"],
  ["g controller NAME", "invalid-name"],
  ["g controller Help NAME", "invalid-name"],
  ["g migration NAME", "invalid-name"],
  ["g port NAME send():void", "invalid-name"],
  ["g service NAME", "invalid-name"],
  ["g adapter http NAME", "invalid-name"],
  ["g worker NAME", "invalid-name"],
  ["g tool mapper NAME", "invalid-name"],
  ["g generator NAME", "invalid-name"],
  ["d generator NAME", "invalid-name"],
  ["d migration NAME", "unknown-migration"],
  ["templates export NAME", "unknown-template"],
  ["templates reset NAME", "unknown-template"],
  ["apply --restore NAME", "not-deleted"],
])("gen %s refuses a path as the name", async (command, code) => {
  const app = await appWithNeighbour();

  for (const name of ["../../../../other/file", "..\\..\\other\\file", app.path("../other/file")]) {
    const words = command.split(" ").map((word) => (word === "NAME" ? name : word));
    expect(await refusal(app, words)).toMatchObject({ code });
  }
});

test.each([
  ["a resource", /^  Post:/m, "  ../../../../other/file:"],
  ["a plural", /^  Post:/m, "$&\n    plural: ../../other/file"],
  ["a controller", /$/, "controllers:\n  ../../../../other/file: {}\n"],
  ["a worker", /$/, "workers:\n  ../../../../other/file: {}\n"],
  ["a generator", /$/, "generated:\n  ../../../other:\n    Sales: {}\n"],
  ["the core's folder", /$/, "coreLogic: ../../other\n"],
])("a path as %s in .gen.yaml is refused with its line", async (_, from, to) => {
  const app = await appWithNeighbour();
  app.replace(".gen.yaml", from, to);

  expect((await refusal(app, "apply")).message).toMatch(/^\.gen\.yaml:\d+: .*\.\.\//);
});

describe("a record in .gen/ that names a file outside", () => {
  const editRecord = (app, entries) => {
    const path = ".gen/base/applied.state";
    app.write(path, JSON.stringify({ ...JSON.parse(app.read(path)), ...entries }));
  };

  test("as a generator's output does not have it deleted", async () => {
    const app = await appWithNeighbour();
    editRecord(app, { outputs: { "report sales": ["../other/file.ts"] } });
    const sum = crc32(NEIGHBOURS).toString(16).padStart(8, "0");
    app.write(".gen/other/file.ts.base", `crc32:${sum}\n${NEIGHBOURS}`);

    for (const command of ["apply", "upgrade", "g scaffold Tag name"])
      expect(await refusal(app, command)).toMatchObject({ code: "outside-project" });
  });

  test("as pending, or as a migration, is dropped", async () => {
    const app = await appWithNeighbour();
    const migrations = [...app.migrations(), "../../../../other/file"];
    editRecord(app, { pending: ["../other/file.ts"], migrations });

    await app.gen("apply --force");

    expect(app.read(".gen/base/applied.state")).not.toContain("../other");
    expect(contents(app.path("../other"))).toEqual({ "file.ts": NEIGHBOURS });
  });

  test.each([
    ["to delete", { path: "../other/file.ts", existed: false, after: btoa(NEIGHBOURS) }],
    ["to put back", { path: "../other/new.ts", existed: true }],
    ["behind a link", { path: "link/new.ts", existed: true }],
  ])("in a journal, %s, is not followed", async (_, step) => {
    const app = await appWithNeighbour();
    link(app, "link", "../other");
    app.write(".gen/tmp/commit/0.old", "old");
    app.write(".gen/tmp/commit/journal.json", JSON.stringify({ folders: [], steps: [step] }));

    for (const command of ["status", "g scaffold Tag name"])
      expect(await refusal(app, command)).toMatchObject({ code: "damaged-journal" });
  });
});

describe("a symbolic link that leads outside", () => {
  test.each([
    [".gen", "g scaffold Tag name"],
    [".gen", "templates export entity"],
    [".gen/base", "g scaffold Tag name"],
    [".gen/base/src", "d scaffold Post"],
    [".gen/base/applied.state", "g scaffold Tag name"],
    [".gen.yaml", "g scaffold Tag name"],
    [".env", "g auth jwt"],
    ["src", "g scaffold Tag name"],
    ["src", "d scaffold Post"],
    ["src/bootstrap/router.ts", "g scaffold Tag name"],
    ["src/domain/entities/post.ts", "d scaffold Post"],
    ["migrations", "g migration Tidy"],
    ["migrations", "d scaffold Post"],
  ])("as %s stops gen %s", async (path, command) => {
    const app = await appWithNeighbour();
    moveOut(app, path);

    expect(await refusal(app, command)).toMatchObject({ code: "outside-project" });
  });

  test.each([
    [".gen/templates", "templates export entity", "templates reset entity"],
    [".gen/templates/.exported", "templates export entity", "templates reset entity"],
    [".gen/generators/report", "g generator report", "d generator report"],
  ])("as %s, after gen %s, stops gen %s", async (path, first, command) => {
    const app = await appWithNeighbour();
    await app.gen(first);
    moveOut(app, path);

    expect(await refusal(app, command)).toMatchObject({ code: "outside-project" });
  });

  test.each([
    ["src/domain/entities/tag.ts", "../other/new.ts", "g scaffold Tag name"],
    [".gen/tmp", "../other", "g scaffold Tag name"],
    [".gen/tmp/commit", "../other", "g scaffold Tag name"],
    [".gen/backup", "../other", "d scaffold Post"],
    [".gen/templates", "../other", "templates export-all"],
    [".gen/generators", "../other", "g generator report"],
  ])("from %s to %s stops gen %s", async (path, target, command) => {
    const app = await appWithNeighbour();
    app.replace("src/domain/entities/post.ts", /$/, "export const mine = 1;\n");
    link(app, path, app.path(target));

    expect(await refusal(app, command)).toMatchObject({ code: "outside-project" });
  });

  test("stops `gen new .` from filling a linked folder", async () => {
    const empty = new TestProject(join(folderWith({ "other/file.ts": NEIGHBOURS }), "blog"));
    link(empty, "src", "../other");

    const error = await refusal(empty, "new . --no-install --no-git");

    expect(error).toMatchObject({ code: "outside-project" });
  });

  test("keeps `validate --fix` from renaming a file or making a folder behind it", async () => {
    const app = await appWithNeighbour();
    app.write("../other/MyNotes.ts", "export const notes = 1;\n");
    link(app, "src/notes", "../../other");
    const before = contents(dirname(app.root));

    const { json } = await app.gen("validate --fix --json");

    expect(json.warnings).toEqual([expect.stringContaining("through a symbolic link")]);
    expect(contents(dirname(app.root))).toEqual(before);

    app.remove("test/support");
    moveOut(app, "test");
    expect(await refusal(app, "validate --fix")).toMatchObject({ code: "outside-project" });
  });
});

describe("a template", () => {
  const waysOut = (app) => [
    "../other/new",
    "a/../../other/new",
    "..\\other\\new",
    app.path("../other/new"),
  ];

  test("of one's own generator cannot lead out by its name, or into gen's and git's files", async () => {
    const app = await appWithNeighbour();
    app.write(".gen/generators/note/generator.yaml", "arguments:\n  name: Its path\n");
    app.write(".gen/generators/note/{{name}}.txt.hbs", "A note.\n");
    link(app, "link", "../other");

    for (const name of waysOut(app))
      expect(await refusal(app, ["g", "note", name])).toMatchObject({
        code: "outside-destination",
      });
    expect(await refusal(app, "g note link/new")).toMatchObject({ code: "outside-project" });
    for (const name of [".git/new", "./.gen/base/new"])
      expect(await refusal(app, ["g", "note", name])).toMatchObject({ code: "path-taken" });
  });

  test("of `gen render` cannot lead out of --dest", async () => {
    const app = await appWithNeighbour();
    app.write("starter/{{name}}.txt", "A note.\n");
    link(app, "out/link", "../../other");
    const render = (name) => ["render", "-t", "starter", "--dest", "out", "--set", `name=${name}`];

    for (const name of waysOut(app))
      expect(await refusal(app, render(name))).toMatchObject({ code: "outside-destination" });
    expect(await refusal(app, render("link/new"))).toMatchObject({ code: "outside-project" });

    link(app, "starter/shortcut", "{{name}}");
    app.remove("starter/{{name}}.txt");
    expect(await refusal(app, render("../other"))).toMatchObject({ code: "outside-destination" });
    link(app, "starter/away", "../../other");
    expect(await refusal(app, render("a"))).toMatchObject({ code: "outside-template" });
  });
});
