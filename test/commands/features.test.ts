import { expect, test } from "vitest";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const POST = "Post title views:int draft:bool";

test.each([
  ["--protocols graphql,grpc,websocket,sse", "protocol graphql grpc websocket sse"],
  [
    "--middleware ratelimit,cors,cache,timeout,circuitbreaker,coalesce",
    "middleware ratelimit cors cache timeout circuitbreaker coalesce",
  ],
  ["--cache redis", "cache redis"],
])("%s gives the same code when it is added later, and can be removed", async (flags, command) => {
  const [early, late] = [await projectWith([POST], flags), await projectWith([POST])];
  const without = late.sources();

  await late.gen(`g ${command}`);
  expect(late.sources()).toEqual(early.sources());
  expect(late.sources()).not.toEqual(without);

  await early.gen(`d ${command} --yes`);
  expect(early.sources()).toEqual(without);
});

test("a field keeps its number when it is renamed, and no number is given twice", async () => {
  const app = await projectWith([POST], "--protocols grpc --render api");
  const message = () => /message Post {([^}]*)}/.exec(app.read("proto/post.proto"))[1];
  const numbers = () =>
    Object.fromEntries(
      [...message().matchAll(/optional \w+ (\w+) = (\d+)/g)].map(([, name, number]) => [
        name,
        Number(number),
      ]),
    );
  expect(numbers()).toEqual({ title: 4, views: 5, draft: 6 });

  await app.gen("g attribute Post --rename title:name");
  await app.gen("d attribute Post draft --yes --force");
  await app.gen("g attribute Post draft:bool");
  await app.gen("g attribute Post views:string --change --yes");
  expect(numbers()).toEqual({ name: 4, draft: 7, views: 8 });
  expect(message()).toContain("reserved 5, 6;");

  await app.gen("d protocol grpc --yes");
  await app.gen("g protocol grpc");
  expect(numbers()).toEqual({ name: 4, draft: 7, views: 8 });

  app.replace(".gen.yaml", "draft: 7", "draft: 5");
  expect((await app.refused("apply")).text).toContain("cannot use the field number 5");
});

test("no resource takes the name of another's GraphQL list", async () => {
  const app = await projectWith(["Series name", "SeriesList name"], "--preset graphql");

  expect(app.read("src/adapters/graphql/series-graphql.ts")).toContain('many: "seriesListList"');
});

test("a cache adapter names the methods that it takes for reads", async () => {
  const app = await projectWith([], "--render api");
  await app.gen(["g", "port", "Clicks", "countClick(): Promise<number>", "reset()"]);

  const { warnings } = (await app.gen("g adapter cache Clicks --json")).json;

  expect(warnings).toEqual([expect.stringContaining("takes countClick for reading")]);
});

test("a gRPC adapter says what it leaves out, and that anyone can call the rest", async () => {
  const app = await projectWith([], "--auth jwt --render api");
  await app.gen(["g", "port", "Desk", "open(id: string)", "move(userId: string, user_id: string)"]);
  await app.gen("g service Front --from-port Desk");

  const { warnings } = (await app.gen("g adapter grpc Front --json")).json;

  expect(warnings.join()).toMatch(/move is left out.*Anyone can call Open,/);
});

test.each([
  ["--type service --protocols graphql", "only workers and health checks"],
  ["--k8s --no-docker", "k8s needs docker"],
  ["--protocols grapql", "graphql"],
])("gen new %s is refused with the reason", async (flags, reason) => {
  const here = new TestProject(tempFolder());

  expect((await here.refused(`new app --no-install --no-git ${flags}`)).text).toContain(reason);
});

test("a preset is a set of flags, and a flag wins over it", async () => {
  const preset = await projectWith([], "--preset graphql --middleware timeout");
  const flags = await projectWith([], "--render api --protocols graphql --middleware timeout");

  expect(preset.sources()).toEqual(flags.sources());
});

test("an app without options depends on no package that one of them needs", async () => {
  const { dependencies } = JSON.parse((await projectWith()).read("package.json"));

  expect(Object.keys(dependencies)).toEqual([
    "@hono/node-server",
    "@hono/zod-openapi",
    "@picocss/pico",
    "hono",
    "kysely",
    "libsql",
    "pino",
    "zod",
  ]);
});
