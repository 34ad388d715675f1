// RANDOM_MODELS=50 tries that many more apps, with every identifier of the templates as a name.

import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { appWith, TestApp } from "../support/app.js";
import { AWKWARD_WORDS, templateWords } from "../support/awkward-words.js";
import { RandomModel } from "../support/random-models.js";

async function compiles({ data }) {
  const folder = new TestApp(mkdtempSync(join(inject("appsFolder"), "random ")));
  folder.write("model.json", JSON.stringify(data));
  await folder.gen("new app --from model.json --no-install --no-git");

  const app = new TestApp(folder.path("app"));
  await app.script("typecheck");
  await app.script("lint");
}

const more = Array.from({ length: Number(process.env.RANDOM_MODELS ?? 0) }, (_, n) => 100 + n);

test.each([1, 3, ...more])("the random model %i gives an app that compiles", async (seed) => {
  const words = more.includes(seed) ? [...AWKWARD_WORDS, ...templateWords()] : AWKWARD_WORDS;
  const random = new RandomModel(seed, {}, words).grow(40);

  expect(random.model.resources.length).toBeGreaterThan(5);
  await compiles(random);
});

test("parts can have the names that the adapters use themselves", async () => {
  const entities = [
    "AdapterSettings",
    "Caching",
    "Kinds",
    "Logger",
    "QueueSettings",
    "Remote",
    "Rpc",
  ];
  const methods = [
    ...entities.map((name) => `put${name}(it: ${name}Entity): Promise<${name}Entity>`),
    "move(z: number, _z: number, rule: string, plainSchema: Settings): Promise<number>",
    "turn(z: number, rule: string, plainSchema: Settings): Promise<{ a: Plain; b: string }>",
    "logger(): Promise<void>",
  ];
  const resource = (name) => [name, { plural: `${name}Rows`, fields: { value: "Plain" } }];
  const inbound = { Calls: { service: "Calls", methods } };
  const data = {
    version: 1,
    name: "names",
    render: "api",
    db: "mysql",
    resources: Object.fromEntries([...entities, "TimesAsSql"].map(resource)),
    controllers: { Twice: { services: ["Calls", "calls"] } },
    valueObjects: {
      Plain: { fields: { plain: "string", html: "string" } },
      Settings: { fields: { value: "int" } },
    },
    ports: { Near: { methods }, Far: { methods } },
    services: { Calls: { ports: ["Near"] } },
    adapters: { http: inbound, grpc: inbound, queue: inbound, external: { Far: { port: "Far" } } },
    workers: { Audit: { type: "event" } },
  };

  await compiles({ data });
});

test("a value object's default hides no record, and JSON in memory can be unique", async () => {
  const app = await appWith(["Pen shade:Colour:optional cap:Colour:default=red tags:json:unique"], {
    db: "none",
    render: "api",
    first: "g value-object Colour value:default=black",
  });
  const site = await app.start();
  onTestFinished(() => site.stop());
  const pen = { shade: "blue", cap: "green", tags: { a: [1] } };

  const { id } = await site.create("/api/pens", pen);
  await site.patch(`/api/pens/${id}`, { tags: pen.tags });

  expect((await site.get("/api/pens")).body.data).toMatchObject([pen]);
  expect((await site.get("/api/pens?shade=black")).body.data).toEqual([]);
  expect((await site.post("/api/pens", pen)).status).toBe(409);
});
