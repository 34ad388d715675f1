import { truncateSync } from "node:fs";
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { FEATURES } from "../../src/features/index.js";
import { readAll } from "../../src/input/stdin.js";
import { readModelFile } from "../../src/model/file/model-file.js";
import { LIMITS } from "../../src/model/limits.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const lines = (count, line) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const modelWith = (resources) => `version: 1\nname: blog\nresources:\n${resources}`;
const things = (count) => lines(count, (index) => `  Thing${index}x: { fields: { name: string } }`);
const fields = (count) =>
  `  Thing:\n    fields:\n${lines(count, (index) => `      f${index}x: int`)}`;
const multiplying = (use) =>
  `a0: &a0 { x: 1 }\n${lines(12, (index) => `a${index + 1}: &a${index + 1} ${use(`*a${index}, `.repeat(9))}`)}`;

test.each([
  ["nested more than 100 deep", `a: ${"[".repeat(101)}${"]".repeat(101)}`],
  ["nested more than 100 deep", "[".repeat(20_000)],
  [
    "nested more than 100 deep",
    `a0: &a0 1\n${lines(101, (index) => `a${index + 1}: &a${index + 1} [*a${index}]`)}`,
  ],
  ["more than 1,000,000 values", multiplying((aliases) => `[${aliases}]`)],
  ["more than 1,000,000 values", multiplying((aliases) => `{ <<: [${aliases}] }`)],
  ["more than 5,000 aliases", `a: &a 1\nb: [${"*a, ".repeat(5001)}]`],
  ["more than 500,000 tokens", `a: [${"1,".repeat(200_000)}]`],
  ["more than 4,000,000 characters", `a: ${"x".repeat(4_000_000)}`],
])(
  "YAML that has or is %s is refused as a model, as data and as a config",
  async (problem, text) => {
    const folder = new TestProject(tempFolder());
    folder.write("large.yaml", text);
    folder.write("note.hbs", "");
    const errors = [
      await folder.refused("new blog --from large.yaml"),
      await folder.refused("render --template note.hbs --data large.yaml"),
    ];
    folder.write(".gen/config.yaml", text);
    errors.push(await folder.refused("config"));

    for (const error of errors)
      expect(error).toMatchObject({ code: "too-large", message: expect.stringContaining(problem) });
  },
);

test("deep JSON, a huge file and an endless stream are refused", async () => {
  const folder = new TestProject(tempFolder());
  folder.write("note.hbs", "");
  const deep = await folder.refused([
    "render",
    "-t",
    "note.hbs",
    "--data",
    "[".repeat(5000) + "]".repeat(5000),
  ]);
  truncateSync(folder.path("note.hbs"), LIMITS.bytes + 1);
  const { json } = await folder.attempt("render -t note.hbs --json");
  const endless = new Readable({ read: () => endless.push(Buffer.alloc(1024 * 1024)) });

  expect([deep.code, json.error.code]).toEqual(["too-large", "too-large"]);
  await expect(readAll(endless)).rejects.toThrow("stdin has more than 64 MB");
});

test("a model at the limits is read, and one beyond them is not", () => {
  expect(readModelFile(modelWith(things(2000)), FEATURES).model.resources).toHaveLength(2000);
  expect(readModelFile(modelWith(fields(300)), FEATURES).model.resources[0].fields).toHaveLength(
    300,
  );
  expect(() => readModelFile(modelWith(things(2001)), FEATURES)).toThrow("at most 2,000 resources");
  expect(() => readModelFile(modelWith(fields(301)), FEATURES)).toThrow("at most 300");
});

test("hundreds of resources can share one anchor, and the model can still be edited", () => {
  const shared = lines(300, (index) => `  Thing${index}x: { fields: { <<: *common, own: int } }`);
  const { model, textWith } = readModelFile(
    modelWith(`  First: { fields: &common { name: string } }\n${shared}`),
    FEATURES,
  );

  expect(readModelFile(textWith({ ...model, name: "shop" }), FEATURES).model.resources).toEqual(
    model.resources,
  );
});

test.each([
  ["name: again", ":2: the key name stands twice"],
  ["author: &a [*a]", ":2: the alias *a stands inside its own anchor"],
  ["author: *b", ":2: the alias *b has no anchor before it"],
])("%s is an error with its line", async (line, message) => {
  const project = await projectWith();
  project.write(".gen.yaml", `name: blog\n${line}\nversion: 1\n`);

  expect((await project.refused("apply")).message).toContain(message);
});
