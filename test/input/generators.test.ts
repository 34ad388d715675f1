import { expect, test } from "vitest";
import { readManifest } from "../../src/features/generator/manifest.js";
import { FEATURES } from "../../src/features/index.js";
import { manifestInputs } from "../../src/input/manifest-inputs.js";
import { programs, scripted, utf16 } from "../support/input.js";
import { projectWith } from "../support/project.js";

const onPosix = test.skipIf(process.platform === "win32");
const PASTE = 'cat "$here/copied"';

onPosix(
  "stdin and the clipboard add to the typed fields, and the editor opens on all",
  async () => {
    const app = await projectWith();
    const { bin, env } = programs({
      xclip: PASTE,
      pbpaste: PASTE,
      "my editor": 'test "$1" = "--wait now" && echo e:date >> "$2"',
    });
    bin.write("copied", "\uFEFFd:bool\r\n");
    const editors = { VISUAL: `"${bin.path("my editor")}" '--wait now'`, EDITOR: "false" };

    const { stderr } = await app.gen("g s Post a - --clipboard --edit --verbose", {
      stdin: utf16("b:int\r\nc:text\r\n"),
      env: { ...env, ...editors },
    });

    expect(app.read(".gen.yaml")).toMatch(/a: string\s+b: int\s+c: text\s+d: bool\s+e: date/);
    expect(stderr).toMatch(/^fields .* editor$/m);
  },
);

onPosix("input that cannot be had is refused with its cause, and nothing is written", async () => {
  const app = await projectWith();
  const { bin } = programs({ quits: "", fails: "exit 3" });
  const editor = (name) => ({ env: { EDITOR: bin.path(name) } });
  const cases = [
    ["g s Post -", { stdin: "" }, 2, /no fields in stdin/],
    ["g s Post -", { stdin: "a:strng" }, 2, /^stdin: "strng" is not a field type/],
    ["g s Post -", { stdin: Buffer.from([0xe9]) }, 1, /stdin is neither UTF-8/],
    ["g s Post --clipboard", { env: { PATH: bin.root } }, 1, /clipboard: none of .* was found/],
    ["g s Post --edit", {}, 1, /No editor is set\nSet VISUAL or EDITOR/],
    ["g s Post --edit", editor("absent"), 1, /EDITOR names .*absent, which was not found/],
    ["g s Post --edit", editor("fails"), 1, /exit code 3/],
    ["g s Post --edit", editor("quits"), 130, /not saved/],
    ["g s Post --edit --no-editor", editor("fails"), 2, /--no-editor/],
    ["g s Post --edit", { ...editor("fails"), isServing: true }, 2, /MCP/],
    ["g s Post --clipboard", { isServing: true }, 2, /MCP/],
    ["g a Nothing --edit", editor("fails"), 1, /Nothing/],
    ["g s Post", { stdin: "title" }, 2, /needs at least one field/],
  ];

  for (const [command, options, exitCode, text] of cases) {
    expect(await app.refused(command, options), command).toMatchObject({
      exitCode,
      text: expect.stringMatching(text),
    });
  }
});

const MANIFEST = `
arguments:
  name: { description: Its name, from: [argument, prompt] }
  fields: { description: Its columns, from: [prompt] }
options:
  format: { choices: [csv, tsv], default: csv, from: [flag, env, config, prompt, default] }
  intro: { default: none, from: [stdin, clipboard, editor] }
`;

async function withReport() {
  const app = await projectWith();
  app.write(".gen/generators/report/generator.yaml", MANIFEST);
  app.write(".gen/generators/report/{{name}}.txt.hbs", "{{format}} {{intro}}");
  return app;
}

test("a generator's values come down the chains that its manifest declares", async () => {
  const app = await withReport();
  const made = async (name, rest, options) => {
    await app.gen(`g report ${name} --no-input ${rest}`, options);
    return app.read(`${name}.txt`).trim();
  };

  expect(await made("a", "")).toBe("csv none");
  app.write(".gen/config.yaml", "generators:\n  report:\n    format: tsv");
  expect(await made("b", "--intro -", { stdin: "asked\n" })).toBe("tsv asked");
  const piped = { env: { GEN_REPORT_FORMAT: "csv" }, readPiped: async () => Buffer.from("piped") };
  expect(await made("c", "", piped)).toBe("csv piped");
  expect(await made("e", "-", { ...piped, stdin: "total:int" })).toBe("csv none");
  expect((await app.refused("g report d", { env: { GEN_REPORT_FORMAT: "xls" } })).message).toBe(
    'GEN_REPORT_FORMAT: "xls" is not a value of format',
  );
  expect((await app.refused("g report --no-input")).text).toContain("needs its argument name");
});

test("on a terminal, the chains go on to questions and the editor", async () => {
  const app = await withReport();
  const { ask } = scripted("Sales", "tsv", "total:int", "");
  const devices = { ask, editor: async (text) => text.replace("none", "# Title\ntext") };
  const context = { features: FEATURES, cwd: app.root, home: app.path("none"), env: {}, devices };
  const generator = { ...readManifest(MANIFEST, ""), name: "report" };

  expect(await manifestInputs(generator, { values: {}, fields: [] }, context)).toEqual({
    values: { name: "Sales", format: "tsv", intro: "# Title\ntext" },
    fields: ["total:int"],
  });
});

test.each([
  ["from: [promt]", /m:2: "promt" is not a source/],
  ["from: [env, flag]", /flag must come first/],
  ["from: [default, env]", /default must come last/],
  ["from: [prompt], env: X", /env is not among the sources/],
])("the manifest entry %s is refused", (entry, message) => {
  expect(() => readManifest(`options:\n  a: { ${entry} }`, "m")).toThrow(message);
});

test("a large JSON file that is piped in as fields is refused", async () => {
  const app = await projectWith();
  const stdin = JSON.stringify(Array.from({ length: 100_000 }, (_, id) => ({ id, name: "a b" })));

  expect(await app.refused("g scaffold Post -", { stdin })).toMatchObject({ code: "too-large" });
});
