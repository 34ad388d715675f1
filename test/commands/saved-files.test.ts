import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inGit } from "../support/git.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

/** The ways in which editors and shells save a text. */
const FORMS = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16 LE": utf16,
  "UTF-16 BE and CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "no final newline": (text) => text.trimEnd(),
  "trailing spaces": (text) => text.replaceAll("\n", " \t\n"),
};
const asItIs = (text) => text;

/** What a reader sees of each of the app's files. */
function visible(app) {
  const textOf = (bytes) => {
    const label = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
    return new TextDecoder(label)
      .decode(bytes)
      .replaceAll(/[ \t\r]+$/gm, "")
      .trimEnd();
  };
  const paths = app.files().filter((path) => !path.startsWith(".gen/"));
  return Object.fromEntries(paths.map((path) => [path, textOf(readFileSync(app.path(path)))]));
}

const MODEL = `# Notre café
db: sqlite
render: api
deploy: none
resources:
  Post:
    fields:
      title: string:default=Café
      views: int
`;

describe("the files that tell gen what to do", () => {
  async function resultWith(save, model = MODEL) {
    const [outside, app] = [tempFolder(), join(tempFolder(), "blog")].map(
      (root) => new TestProject(root),
    );
    const write = (project, files) => {
      for (const [path, text] of Object.entries(files)) project.write(path, save(text));
    };
    const host = { env: { GEN_HOME: outside.path("home") } };
    write(outside, {
      "home/config.yaml": "author: Zoë\ngit: false\n",
      "home/themes/own.css": ".success {\n  color: blue;\n}\n",
      "model.yaml": model,
      "data.json": '{\n  "town": "Málaga"\n}\n',
      "data.yaml": "town: Málaga\n",
      "note.hbs": "{{#if town}}\nÀ {{town}}.\n{{/if}}\n",
    });
    await outside.gen(["new", app.root, "--from", "model.yaml", "--no-install"], host);
    write(app, {
      ".gen.yaml": app.read(".gen.yaml"),
      ".gen/config.yaml": "theme: team\n",
      ".gen/themes/team.yaml": "success: magenta\n",
      ".gen/templates/partials/header.hbs": "© {{author}}\n",
      ".gen/generators/job/generator.yaml":
        "arguments:\n  name: Its name\noptions:\n  by:\n    default: Noël\n",
      ".gen/generators/job/{{kebab name}}.ts.hbs": "export const by = {{ts by}};\n",
    });

    const printed = [
      await app.gen("g scaffold Tag name --output term-debug", host),
      await app.gen("g job Nightly --output term", host),
      await app.gen("g job Weekly --output term --theme own", host),
      await outside.gen("render --template note.hbs --data data.json", host),
      await outside.gen("render --template note.hbs --data data.yaml", host),
    ];
    return { files: visible(app), printed: printed.map(({ stdout }) => stdout.trimEnd()) };
  }
  let plain;

  test("take effect as plain UTF-8", async () => {
    const { files, printed } = (plain ??= await resultWith(asItIs));

    expect(files["nightly.ts"]).toBe('// © Zoë\n\nexport const by = "Noël";');
    expect(files["migrations/00001_create_posts.sql"]).toContain("'Café'");
    expect(printed[1]).toContain("\u001B[35m");
    expect(printed[2]).toContain("\u001B[34m");
    expect(printed.slice(3)).toEqual(["À Málaga.", "À Málaga."]);
  });

  test.each(Object.entries(FORMS))("give the same with %s", async (_, save) => {
    expect(await resultWith(save)).toEqual((plain ??= await resultWith(asItIs)));
  });

  test("give the same app with types in another letter case", async () => {
    const model = MODEL.replace("string:default", "String:DEFAULT").replace("int", "INT");
    const { files } = await resultWith(asItIs, model);

    plain ??= await resultWith(asItIs);
    expect({ ...files, ".gen.yaml": "" }).toEqual({ ...plain.files, ".gen.yaml": "" });
  });
});

describe("the app's own files", () => {
  const blog = () => projectWith(["Post title", "Tag name"], "--render api");

  /** Runs each kind of command that tells an edited file from an unedited one. */
  async function resultOf(app) {
    const reports = [];
    for (const command of ["status", "validate --strict", "routes", "apply", "upgrade"])
      reports.push((await app.gen(`${command} --json`)).json);
    for (const command of ["d scaffold Tag", "g attribute Post views:int", "d deploy docker"])
      await app.gen(command);
    return { reports, files: visible(app) };
  }
  let plain;

  test.each(Object.entries(FORMS))("count as unedited with %s", async (form, save) => {
    const app = await blog();
    // Node and the import resolver read these two only as UTF-8, and gen says so.
    const isLeft = (path) => form.includes("UTF-16") && /^(package|tsconfig)\.json$/.test(path);
    for (const path of app.files().filter((one) => !one.startsWith(".gen/") && !isLeft(one)))
      app.write(path, save(app.read(path)));

    const result = await resultOf(app);

    expect(result.reports[0].changes).toEqual([]);
    expect(app.migrations()).toEqual(["00001_create_posts", "00002_add_views_to_posts"]);
    expect(result).toEqual((plain ??= await resultOf(await blog())));
  });

  test("count as unedited in a checkout with core.autocrlf=true", async () => {
    const app = await blog();
    await app.gen("templates export entity");
    const twin = new TestProject(join(tempFolder(), "blog"));
    cpSync(app.root, twin.root, { recursive: true });
    const [git] = [await inGit(app), await inGit(twin)];
    await git("config core.autocrlf true");
    for (const path of (await git("ls-files")).split("\n")) app.remove(path);
    await git("checkout -- .");
    for (const path of [".gen.yaml", ".gen/base/applied.state", ".gen/base/src/main.ts.base"])
      expect(app.read(path)).toContain("\r\n");
    const before = app.snapshot();

    await app.gen("upgrade");
    expect(app.snapshot()).toEqual(before);
    for (const one of [app, twin]) await one.gen("g scaffold Note text");

    expect(await resultOf(app)).toEqual(await resultOf(twin));
    expect(app.read("src/bootstrap/router.ts")).not.toMatch(/[^\r]\n/);
  });

  test("keep their trailing spaces on the lines that gen does not change", async () => {
    const app = await projectWith([], "--render api");
    app.write(".gen/templates/app/README.md.hbs", "# Blog\n\nOne.\nTwo.\n");
    await app.gen("upgrade");
    app.write("README.md", "# Blog\n\nOne.  \nTwo. \n");
    app.write(".gen/templates/app/README.md.hbs", "# Blog\n\nOne.\nThree.\n");

    await app.gen("upgrade");

    expect(app.read("README.md")).toBe("# Blog\n\nOne.  \nThree.\n");
  });
});

test("an export that was only saved as UTF-16 is unedited, and needs no backup", async () => {
  const app = await projectWith([], "--render api");
  const path = ".gen/templates/entity/entity.ts.hbs";
  await app.gen("templates export entity");
  app.write(path, utf16(app.read(path)));

  expect((await app.gen("templates reset entity --json")).json.warnings).toEqual([]);
  expect(app.has(".gen/backup")).toBe(false);
});

test("a file whose encoding can only be guessed is refused, with the cause", async () => {
  const app = await projectWith([], "--render api");
  app.write("note.hbs", "{{name}}");
  const latin1 = (text) => Buffer.from(`${text.trimEnd()}\n# café {{name}}\n`, "latin1");

  for (const [path, command] of [
    [".gen.yaml", "status"],
    ["model.yaml", "new other --from model.yaml"],
    ["data.yaml", "render --template note.hbs --data data.yaml"],
    ["starter/note.txt", "render --template starter --dest out --set name=a"],
    [".gen/themes/default.yaml", "g scaffold Post title"],
    [".gen/config.yaml", "g scaffold Post title"],
    [".gen/templates/entity/entity.ts.hbs", "g scaffold Post title"],
    [".gen/generators/job/generator.yaml", "g job"],
    ["src/bootstrap/router.ts", "g scaffold Post title"],
  ]) {
    const text = app.has(path) ? app.read(path) : undefined;
    app.write(path, latin1(text ?? "a: b"));
    const before = app.snapshot();

    const { exitCode, stderr } = await app.attempt(command);

    const line = (text ?? "a: b").trimEnd().split("\n").length + 1;
    expect(stderr, path).toContain(`${path} is neither UTF-8 nor UTF-16`);
    expect(stderr, path).toContain(`line ${line} seems to be in a code page`);
    expect([exitCode, app.snapshot()]).toEqual([1, before]);
    if (text === undefined) app.remove(path);
    else app.write(path, text);
  }

  app.write(".gen.yaml", Buffer.from(app.read(".gen.yaml"), "utf16le"));
  expect((await app.refused("status")).message).toContain("UTF-16 without that mark");
});
