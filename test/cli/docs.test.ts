import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { spawn } from "@lydell/node-pty";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { manualPages } from "../../src/commands/docs-manual.js";
import { filesBelow } from "../../src/disk/read.js";
import { encodeText } from "../../src/model/text/text.js";
import { tempFolder, TestProject } from "../support/project.js";

const GEN = resolve("bin/gen.js");
const anywhere = (): TestProject => new TestProject(tempFolder());

test("the topics are listed outside a project, as text and as data", async () => {
  const folder = anywhere();

  expect((await folder.gen("docs")).stdout).toMatch(/^ {2}fields +Fields · Types/m);
  expect((await folder.gen("docs --json")).json.topics).toContainEqual({
    name: "fields",
    title: "Fields",
    sections: expect.arrayContaining(["Types", "Modifiers"]),
  });
});

test.each(["fields", "Fields", "docs/fields.md", "fields.md#types"])(
  "%s is a topic",
  async (topic) => {
    expect((await anywhere().gen(`docs ${topic} --json`)).json).toMatchObject({
      topic: "fields",
      markdown: readFileSync("docs/fields.md", "utf8"),
    });
  },
);

test("a topic wins over a file, which a path reaches", async () => {
  const folder = anywhere();
  folder.write("fields", "Mine");

  expect((await folder.gen("docs fields")).stdout).toMatch(/^Fields\n/);
  expect((await folder.gen("docs ./fields")).stdout).toBe("Mine\n");
});

test("a link to Markdown says what to type", async () => {
  const folder = anywhere();
  folder.write("notes/a.md", "[b](b.md#top) [c](<../it's c.md>) [d](https://d.example/d.md)");

  expect((await folder.gen("docs notes/a.md")).stdout).toBe(
    "b (gen docs notes/b.md) c (gen docs 'it'\\''s c.md') d (https://d.example/d.md)\n",
  );
  expect((await folder.gen("docs terminal")).stdout).toContain("(gen docs commands)");
  expect((await folder.gen("docs getting-started")).stdout).toContain("(gen docs readme)");
});

test.each(["utf-8-bom", "utf-16le", "utf-16be"] as const)(
  "a file or stdin in %s with CRLF reads like a clean one",
  async (encoding) => {
    const folder = anywhere();
    const text = "---\na: 1\n---\n# É\n\n- one\n\n```js\nlet a;\nlet b;\n```\n";
    const saved = encodeText({ text: text.replaceAll("\n", "\r\n"), encoding });
    folder.write("a.md", saved);
    const { stdout } = await folder.gen("docs -", { stdin: text });

    expect(stdout).toContain("• one");
    expect((await folder.gen("docs a.md")).stdout).toBe(stdout);
    expect((await folder.gen("docs -", { stdin: saved })).stdout).toBe(stdout);
  },
);

test.each([
  ["too large", "a".repeat(5e6), "larger than 4 MB"],
  ["not text", Buffer.from([0x89, 0x50, 0, 0]), "Save it as UTF-8"],
  ["deep in quotes", `${">".repeat(5000)} a`, "nested too deeply"],
  ["deep in lists", `${"- ".repeat(40)}a`, "nested too deeply"],
  ["deep in emphasis", `${"*".repeat(500)}a${"*".repeat(500)}`, "nested too deeply"],
])("a document that is %s is refused", async (_, content, message) => {
  const folder = anywhere();
  folder.write("a.md", content);

  expect(await folder.attempt("docs a.md")).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("an empty document, and one at the deepest level, are shown", async () => {
  expect((await anywhere().gen("docs -")).stdout).toBe("");
  expect((await anywhere().gen("docs -", { stdin: `${"> ".repeat(39)}a` })).stdout).toMatch(/▌ a/);
});

test.each([
  ["feilds", "Did you mean fields?"],
  [
    "tutorial",
    "Did you mean tutorial-conduit or tutorial-pantry or tutorial-shop or tutorial-shortener?",
  ],
  ["on_delete", "The word is in "],
  ["missing.md", "neither a topic of the manual nor a file"],
  [".", "is a folder"],
])("gen docs %s is answered with %s", async (typed, text) => {
  expect((await anywhere().refused(`docs ${typed}`)).text).toContain(text);
});

test("each topic that the code or the manual names exists", () => {
  const named = (folder: string, pattern: RegExp): string[] =>
    filesBelow(".", folder).flatMap((file) =>
      Array.from(readFileSync(`${folder}/${file}`, "utf8").matchAll(pattern), ([, name]) => name),
    );
  const inCode = named("src", /(?:[`"']gen docs |\bdocs\/)([a-z][a-z-]*)/g);
  const inManual = named("docs", /(?:`gen docs |\]\((?=[a-z-]+\.md))([a-z][a-z-]*)/g);

  expect(inCode).toContain("terminal");
  expect(inManual).toContain("fields");
  expect([...inCode, ...inManual].filter((name) => !manualPages().has(name))).toEqual([]);
});

test("a pipe gets no pager, and may close early", async () => {
  const folder = anywhere();
  folder.write("a.md", `${"word ".repeat(15)}\n\n`.repeat(4000));
  const child = execa("node", [GEN, "docs", "a.md"], {
    cwd: folder.root,
    env: { PAGER: "touch paged", GEN_HOME: folder.path("none") },
    buffer: { stdout: false },
  });
  child.stdout.once("data", () => child.stdout.destroy());

  expect(await child).toMatchObject({ exitCode: 0, stderr: "" });
  expect(folder.has("paged")).toBe(false);
});

/** `gen docs a.md` on a terminal of 40 columns. Its PATH has one program: a stand-in for less. */
function paged(env: Record<string, string>, pager: string, ...flags: string[]) {
  const folder = anywhere();
  folder.write("a.md", "word ".repeat(9));
  writeFileSync(folder.path("less"), `#!${process.execPath}\n${pager}`, { mode: 0o755 });
  const child = spawn(process.execPath, [GEN, "docs", "a.md", ...flags], {
    cwd: folder.root,
    cols: 40,
    env: { TERM: "xterm", PATH: folder.root, GEN_HOME: folder.path("none"), ...env },
  });
  let output = "";
  child.onData((chunk) => void (output += chunk));
  const ended = new Promise((done) => child.onExit(({ exitCode }) => done(exitCode)));
  onTestFinished(() => child.kill());
  return { child, ended, screen: () => stripVTControlCharacters(output).replaceAll("\r", "") };
}

const TEXT = `${"word ".repeat(7)}word\nword\n`;
const ECHO = `console.log(process.argv.slice(2).join("|")); process.stdin.pipe(process.stdout);`;

test.each([
  ["less by default", {}, ECHO, [], `-RFX\n${TEXT}`],
  ["PAGER, and no shell", { PAGER: `less -S "a b" $HOME;` }, ECHO, [], `-S|a b|$HOME;|-R\n${TEXT}`],
  ["gen, if the pager is missing", { PAGER: "no-such-pager" }, ECHO, [], TEXT],
  ["gen, if the pager fails", {}, "process.exit(1)", [], TEXT],
  ["gen, if PAGER is empty", { PAGER: "" }, ECHO, [], TEXT],
  ["gen, with --no-input", {}, ECHO, ["--no-input"], TEXT],
])("on a terminal, the text is shown by %s", async (_, env, pager, flags, shown) => {
  const { ended, screen } = paged(env, pager, ...flags);

  expect(await ended).toBe(0);
  expect(screen()).toBe(shown);
});

test("Ctrl-C belongs to the pager, and gen waits for it", async () => {
  const { child, ended, screen } = paged(
    {},
    `process.on("SIGINT", () => setTimeout(() => (console.log("left"), process.exit()), 100));
    console.log("ready");
    setInterval(() => {}, 1000);`,
  );
  await expect.poll(screen, { timeout: 60_000 }).toContain("ready");
  child.write("\u0003");

  expect(await ended).toBe(0);
  expect(screen()).toMatch(/left\n$/);
});
