import { expect, test } from "vitest";
import { run } from "../../src/library/index.js";
import { mergeBranches } from "../support/branches.js";
import { inGit } from "../support/git.js";
import { connectMcp } from "../support/mcp.js";
import { projectWith } from "../support/project.js";

const MODEL = ".gen.yaml";
const ENTITY = "src/domain/entities/order.ts";
const order = (values = "open,done:default=open") => `Order title status:enum=${values}`;
const shop = () => projectWith([order()]);
const lastSql = (app) => app.read(`migrations/${app.migrations().at(-1)}.sql`);

async function shopWithObjects(status = "open,done", unit = "usd,eur") {
  const app = await projectWith([], "--render api");
  await app.gen(`g value-object State code:enum=${status}`);
  await app.gen(`g value-object Money amount:int unit:enum=${unit}`);
  await app.gen("g scaffold Order title status:State price:Money");
  await app.gen("g scaffold Refund state:State sum:Money");
  return app;
}

test.each([
  ["--rename status.open:pending", "pending,done:default=pending"],
  ["--rename status.open:status.v1.0", "v1.0,done:default=v1.0"],
  ["--rename status.open:done --rename status.done:open", "done,open:default=done"],
  [
    "--rename status.open:x --rename status.done:open --rename status.x:done",
    "done,open:default=done",
  ],
  ["--rename status.open:done --rename status.done:closed", "done,closed:default=done"],
])("%s gives the files of enum=%s, and destroy takes it back", async (flags, values) => {
  const app = await shop();
  const before = app.snapshot();

  await app.gen(`g attribute Order ${flags}`);

  expect(app.sources()).toEqual((await projectWith([order(values)])).sources());
  expect(app.migrations().slice(1)).toEqual(["00002_rename_values_of_status_in_orders"]);
  expect(lastSql(app)).not.toContain("destructive");
  await app.gen(`d attribute Order ${flags}`);
  expect(app.snapshot()).toEqual(before);
});

test("a second run changes nothing, and a migration that git has is undone by another", async () => {
  const app = await shop();
  const before = app.sources();
  await app.gen("g attribute Order --rename status.open:pending");
  await inGit(app);

  const again = await app.gen("g attribute Order --rename status.open:pending");
  await app.gen("d migration rename_values_of_status_in_orders");

  expect(again.stdout).toContain("Nothing changed");
  expect(app.sources()).toEqual(before);
  expect(lastSql(app)).toMatch(/migrate:up[^]*WHEN 'pending' THEN 'open'[^]*migrate:down/);
});

test.each(["status", "state"])("a field is renamed along with a value of %s", async (name) => {
  const app = await shop();

  await app.gen(`g attribute Order --rename status:state --rename ${name}.open:pending`);

  expect(app.read(MODEL)).toContain("state: enum=pending,done:default=pending");
  expect(app.migrations().slice(1)).toEqual([
    "00002_rename_values_of_status_in_orders",
    "00003_rename_status_to_state_in_orders",
  ]);
});

test("edits to the rule and the samples stay, as do the field's comment and gRPC number", async () => {
  const app = await projectWith([order()], "--protocols grpc");
  const samples = app.files().find((path) => path.endsWith("order-samples.ts"));
  app.replace(ENTITY, '"done"])', '"done"], "Pick one")');
  app.replace(samples, 'status: "open"', 'status: "done"');
  app.replace(MODEL, "default=open", "default=open # mine");
  const numbers = () => app.read(MODEL).split("fieldNumbers")[1];
  const before = numbers();

  await app.gen("g attribute Order --rename status.open:title");

  expect(app.read(ENTITY)).toContain('z.enum(["title", "done"], "Pick one").default("title")');
  expect(
    app
      .read(samples)
      .match(/status: "\w+"/g)
      .join(),
  ).toMatch(/done.*done.*title/);
  expect(app.read(MODEL)).toContain("status: enum=title,done:default=title # mine");
  expect(numbers()).toBe(before);
});

test("a value object's value is renamed in every resource that holds it", async () => {
  const app = await shopWithObjects();
  const before = app.snapshot();
  const flags = "--rename status.open:pending --rename price.unit.usd:USD";

  const { json } = await app.gen(`g attribute Order ${flags} --json`);

  expect(app.sources()).toEqual((await shopWithObjects("pending,done", "USD,eur")).sources());
  expect(json.warnings).toContain("Refund.sum holds Money too, and follows.");
  expect(app.migrations()).toHaveLength(6);
  await app.gen("d migration rename_values_of_sum_in_refunds");
  await app.gen("d attribute Refund --rename state.open:pending");
  expect(app.snapshot()).toEqual(before);
});

test.each([
  ["status.opne:new", 1, /no value opne.*\nDid you mean open\?/],
  ["status.open:done", 1, /done twice\n.*status:enum=done:default=done --change/],
  ["status.open:a,b", 2, /comma/],
  ["status.open:", 2, /status\.open:pending/],
  ["title.open:new", 1, /title:string is not an enum/],
  ["state.open:new", 1, /Did you mean status\?/],
])("--rename %s is refused", async (rename, exitCode, text) => {
  const app = await shop();

  expect(await app.refused(`g attribute Order --rename ${rename}`)).toMatchObject({
    exitCode,
    text: expect.stringMatching(text),
  });
});

test("a value must suit a key, and must say which enum of a value object it is in", async () => {
  const app = await shopWithObjects();
  await app.gen("g scaffold Stage code:enum=a,b:key");

  expect((await app.refused("g a Stage --rename code.a:new")).text).toContain('the value "new"');
  expect((await app.refused("g a Order --rename price.usd:USD")).hint).toContain("price.unit.usd");
});

test("a change that removes a value says so, and removes it last", async () => {
  const app = await shop();

  const { json } = await app.gen("g attribute Order status:enum=held,done --change --json");

  expect(json.warnings[0]).toContain("stops if any Order has the status open");
  expect(app.migrations().slice(1)).toEqual([
    "00002_change_status_in_orders",
    "00003_remove_values_of_status_in_orders",
  ]);
});

test.each([
  ["--rename Order.status.open:pending", /WHEN 'open' THEN 'pending'/],
  ["--drop Order.status.open", /destructive[^]*migrate:check/],
])("apply needs an answer for a value that was replaced, such as %s", async (answer, sql) => {
  const app = await shop();
  app.replace(MODEL, /open/g, "pending");
  expect((await app.refused("apply")).hint).toContain(`\`gen apply ${answer}\``);

  await app.gen(`apply ${answer}`);

  expect(lastSql(app)).toMatch(sql);
});

test("apply passes a value's name on, in a field that is renamed", async () => {
  const app = await shop();
  app.replace(MODEL, /status: .*/, "state: enum=done,closed");
  const flags = "--rename Order.status:state --rename Order.state.open:done";
  expect((await app.refused(`apply ${flags}`)).hint).toContain("The new names are closed");

  await app.gen(`apply ${flags} --rename Order.state.done:closed`);

  expect(app.read(`migrations/${app.migrations()[1]}.sql`)).toContain(
    "WHEN 'open' THEN 'done' WHEN 'done' THEN 'closed'",
  );
});

test.each(["Money.unit", "Refund.sum.unit"])(
  "apply asks once for a value object, as %s",
  async (name) => {
    const app = await shopWithObjects();
    app.replace(MODEL, "usd", "USD");
    expect((await app.refused("apply")).hint).toContain("`gen apply --rename Money.unit.usd:USD`");

    await app.gen(`apply --rename ${name}.usd:USD`);

    expect(app.migrations().slice(2)).toEqual([
      "00003_rename_values_of_price_in_orders",
      "00004_rename_values_of_sum_in_refunds",
    ]);
  },
);

test("a branch's migration that still has a value which the other renamed is refused", async () => {
  const app = await shop();
  const git = await inGit(app);
  for (const [branch, change] of [
    ["right", "status:enum=open,done,held --change"],
    ["left", "--rename status.open:pending"],
  ]) {
    await git(`switch --quiet --create ${branch} main`);
    await app.gen(`g attribute Order ${change}`);
    await git.commit();
  }
  await mergeBranches(app, git, "right", (path) => git(`checkout --ours -- ${path}`));
  app.replace(MODEL, "open", "pending");

  const { message } = await app.refused("apply");
  app.remove("migrations/00002_change_status_in_orders.sql");
  await app.gen("apply");

  expect(message).toMatch(
    /00002_change_status_in_orders.sql changes Order.status, whose value open is gone/,
  );
  expect(lastSql(app)).toContain("IN ('pending', 'done', 'held')");
  expect(lastSql(app)).not.toContain("'open'");
});

test("the library and MCP rename a value as the command line does", async () => {
  const [typed, byLibrary, byTool] = [await shop(), await shop(), await shop()];
  const options = { name: "Order", rename: ["status.open:on hold"] };
  const mcp = await connectMcp(byTool.root);

  await typed.gen(["g", "attribute", "Order", "--rename", "status.open:on hold"]);
  await run(
    "generate attribute",
    { ...options, fields: [] },
    { cwd: byLibrary.root, env: { GEN_HOME: byLibrary.path("none") } },
  );
  await mcp.call("generate_attribute", options).finally(() => mcp.close());

  expect(lastSql(typed)).toContain("THEN 'on hold'");
  expect(byLibrary.snapshot()).toEqual(typed.snapshot());
  expect(byTool.snapshot()).toEqual(typed.snapshot());
});

test("a rename lists the hand-written uses of the value, and none of gen's own", async () => {
  const app = await shop();
  app.write("src/due.ts", 'export const isDue = (order) => order.status === "open";\n');

  const { json } = await app.gen("g attribute Order --rename status.open:pending --json");

  expect(json.uses).toMatchObject([{ name: "Order.status.open", path: "src/due.ts", line: 1 }]);
});
