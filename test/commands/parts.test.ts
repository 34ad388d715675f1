import { expect, test } from "vitest";
import { PARTS } from "../support/parts.js";
import { projectWith, TestProject } from "../support/project.js";

const FIELDS = "title:unique author:references:optional --soft-delete";

test.each([
  ["", ["service Post", "adapter database Post", "adapter http Post"]],
  [
    "--render api --db postgres",
    [
      "adapter database Posts --port PostRepository",
      "service PostService --entity post",
      "adapter http Web --service PostService",
    ],
  ],
  ["--db none", ["service Posts", "adapter http Post"]],
  ["--type service", ["service Post", "adapter database Post"]],
  ["--render ssr", [`scaffold Post ${FIELDS}`]],
])("an entity's layers, added one at a time, end as its scaffold (%s)", async (flags, steps) => {
  const [stepwise, atOnce] = [
    await projectWith(["Author name"], flags),
    await projectWith(["Author name", `Post ${FIELDS}`], flags),
  ];

  for (const step of [`entity Post ${FIELDS}`, ...steps]) {
    await stepwise.gen(`g ${step}`);
    await stepwise.gen("validate --strict");
  }

  expect(stepwise.sources()).toEqual(atOnce.sources());
  expect(stepwise.read(".gen.yaml")).toBe(atOnce.read(".gen.yaml"));
  expect(stepwise.migrations().map((id) => stepwise.read(`migrations/${id}.sql`))).toEqual(
    atOnce.migrations().map((id) => atOnce.read(`migrations/${id}.sql`)),
  );
});

test("each part says so when it is there, follows from the model alone, and is destroyed to the byte", async () => {
  const app = await projectWith();
  const states = [];
  for (const words of [...PARTS, ["adapter", "database", "Tag"], ["adapter", "http", "Tag"]]) {
    states.push([words, app.snapshot()]);
    await app.gen(["g", ...words]);
    expect((await app.gen(["g", ...words])).stdout, words.join(" ")).toContain("Nothing changed");
  }

  await app.gen("new ../once/blog --from .gen.yaml --no-install --no-git");
  expect(app.sources()).toEqual(new TestProject(app.path("../once/blog")).sources());

  for (const [words, before] of states.toReversed()) {
    await app.gen(["d", ...words]);
    expect(app.snapshot(), words.join(" ")).toEqual(before);
  }
});

test("a port's new method reaches its service and adapter, past the user's edits", async () => {
  const app = await projectWith();
  await app.gen(["g", "port", "Clock", "now(): Promise<Date>"]);
  await app.gen("g service Time --from-port Clock");
  const adapter = "src/adapters/local/clock-adapter.ts";
  app.replace(adapter, /this\.logger\.warn.*/, "this.logger.debug('mine');");

  await app.gen(["g", "port", "Clock", "sleep(ms: number)"]);
  expect(app.read(adapter)).toMatch(/mine[^]*async sleep\(_ms: number\)/);
  expect(app.read("src/application/time-service.ts")).toContain("this.ports.clock.sleep(ms)");

  await app.gen("d port Clock sleep");
  expect(app.read(adapter)).not.toContain("sleep");
  expect((await app.refused("g adapter external Ntp --port Clock")).code).toBe("conflict");
});

test("a port can name a type of the user's, and keeps an adapter that the user wired", async () => {
  const app = await projectWith();
  app.write("src/domain/receipt.ts", "export type Receipt = { id: string };");
  await app.gen(["g", "port", "Till", "pay(): Promise<Receipt>"]);
  app.replace(
    "src/bootstrap/wiring.ts",
    "health: db,",
    "$& till: { pay: async () => ({ id: '' }) },",
  );

  await app.gen("g service Pay --from-port Till");

  expect(app.read("src/domain/ports/till.ts")).toContain(
    'import type { Receipt } from "../receipt.js"',
  );
  expect(app.has("src/adapters/local")).toBe(false);
});

test("a new layout moves the files with their edits, and a new database gets its tables", async () => {
  const app = await projectWith(["Post title"], "--db none");
  app.replace("src/application/post-service.ts", "  async get(", "  mine() {}\n\n$&");
  app.replace(
    ".gen.yaml",
    "db: none",
    "db: sqlite\nadapterStyle: driver-driven\ncoreLogic: usecases",
  );

  await app.gen("apply");

  expect(app.read("src/usecases/post-service.ts")).toContain("mine()");
  expect(app.has("src/adapters/driven/db/post-repository.ts")).toBe(true);
  expect(app.migrations()).toEqual(["00001_create_posts"]);
  await app.gen("validate --strict");
  app.replace("src/adapters/driver/api/json.ts", /^/, 'import "../web/form.js";\n');
  expect((await app.attempt("validate --json")).json.violations).toMatchObject([
    { rule: "adapters" },
  ]);
});

test("bad input is refused with its cause, and nothing is written", async () => {
  const app = await projectWith(["Post title"]);
  const setUp = [
    "value-object Money amount:decimal currency",
    "attribute Post price:money",
    "entity Draft title",
    "entity Note draft:references",
    "port Clock now():Date",
    "service Time --from-port Clock --entity Post",
    "worker Tick --interval 1m",
  ];
  for (const command of setUp) await app.gen(`g ${command}`);
  const refusals = {
    "g service Stats --entity Pots": /no entity Pots[^]*This app has: Draft, Note, Post/,
    "g service Stats --from-port Clok": /no port Clok[^]*Clock, DraftRepository/,
    "g adapter http Stats --service Tiem": /no service Tiem[^]*This app has: Post, Time/,
    "g adapter external Ntp --port Clock": /Promise<Date>/,
    "g adapter external Ntp --service Time": /takes --port/,
    "g adapter soap Ntp": /not a kind of adapter/,
    "g adapter database Note": /gen g adapter database Draft/,
    "g adapter http Draft": /gen g service Draft/,
    "g port Mail send(to:string": /column 15:\n {4}send\(to:string\n {18}\^/,
    "g port Mail send(to:Adress)": /needs the type Adress/,
    "g port Mail": /has no methods/,
    "g port Health check()": /is taken/,
    "g port PostRepository find()": /is taken/,
    "g worker Job --interval 5x": /column 2:\n {4}5x\n {5}\^/,
    "g worker Job --interval 5m --cron @daily": /either interval or cron/,
    "g worker Job --type queue --cron @daily": /cron does not apply/,
    "g worker Job --workers 0": /whole number from 1/,
    "g worker Job --events post.made": /post.created/,
    "g worker Tick --interval 2m": /gen d worker Tick/,
    "g value-object Post a": /taken by an entity/,
    "g value-object Pair post:references b": /only a value/,
    "g attribute Post cost:money:unique": /takes only optional/,
    "g tool logger Audit level": /takes no fields/,
    "d value-object Money": /gen d attribute Post price/,
    "d port Clock": /gen d service Time/,
    "d scaffold Post": /gen d service Time/,
    "d entity Post": /gen d scaffold Post/,
    "d worker Tock": /Did you mean Tick/,
    "new ../x --type service --render api": /takes no render/,
  };

  for (const [command, text] of Object.entries(refusals))
    expect((await app.refused(command)).text, command).toMatch(text);
});

test("an adapter into a resource's service has its update, replace and delete", async () => {
  const app = await projectWith(["Post title"]);

  const { stderr } = await app.gen("g adapter queue Inbox --service Post");

  expect(stderr).not.toContain("left out");
  expect(
    Object.values(app.sources())
      .filter((text) => /inbox/i.test(text))
      .join(),
  ).toMatch(/\.update\([^]*\.replace\([^]*\.delete\(/);
});
