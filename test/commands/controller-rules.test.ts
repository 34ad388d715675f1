import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

async function appWithRoles(flags = "--render ssr") {
  const app = await projectWith([], `--auth ${flags}`);
  await app.gen("g roles admin editor");
  return app;
}

async function whoMay(app) {
  const { routes } = (await app.gen("routes --json")).json;
  const own = routes.filter(({ path }) => path.includes("/reports"));
  return Object.fromEntries(own.map(({ path, who }) => [path.split("/").at(-1), who]));
}

const openings = ({ json }) => json.warnings.filter((note) => note.startsWith("This opens"));

test.each(["ssr", "api"])("an action's rule overrides the controller's (%s)", async (render) => {
  const app = await appWithRoles(`--render ${render}`);

  await app.gen(
    "g controller Reports index mine old pub --allow admin,editor --allow mine=user --allow old=nobody --allow pub=anyone",
  );

  expect(await whoMay(app)).toEqual({
    reports: "admin, editor",
    mine: "user",
    old: "nobody",
    pub: "anyone",
  });
  await app.gen("validate --strict");
});

test("rules can be changed and removed, and each step that opens an action says so", async () => {
  const app = await appWithRoles();
  await app.gen("g controller Reports daily yearly --protected");
  const before = app.snapshot();

  const closed = await app.gen("g controller Reports --allow yearly=admin --json");
  expect(await whoMay(app)).toEqual({ daily: "user", yearly: "admin" });
  const widened = await app.gen("g controller Reports --allow yearly=admin,editor --json");
  const narrowed = await app.gen("d controller Reports --allow yearly=admin --json");
  expect(await whoMay(app)).toEqual({ daily: "user", yearly: "editor" });
  const removed = await app.gen("d controller Reports --allow yearly --json");

  expect([closed, widened, narrowed, removed].map(openings)).toEqual([
    [],
    ["This opens the Reports controller to more people: yearly for editor."],
    [],
    ["This opens the Reports controller to more people: yearly for user."],
  ]);
  expect(app.snapshot()).toEqual(before);
});

test("a rule follows its role to a new name, and keeps it from being removed", async () => {
  const app = await appWithRoles();
  await app.gen("g controller Reports --allow editor");

  const renamed = await app.gen("g attribute User --rename role.editor:owner --json");

  expect(openings(renamed)).toEqual([]);
  expect(app.read(".gen.yaml")).toContain("all: [role.owner]");
  expect(await whoMay(app)).toEqual({ reports: "owner" });
  expect((await app.refused("d roles owner")).message).toContain("there is no role owner");
});

test("a rule that cannot hold is refused, with its cause", async () => {
  const app = await appWithRoles();

  for (const [rule, cause] of [
    ["owner", "is about a record"],
    ["team.admin", "is about a record"],
    ["post.read", "is about a record"],
    ["anyone:published=true", "is about a record"],
    ["admni", "there is no role admni"],
    ["weekly=admin", "it has no action weekly"],
    ["nobody,admin", "nobody stands beside others"],
    ["index=", "does not say who may"],
  ]) {
    expect((await app.refused(`g controller Reports --allow ${rule}`)).message).toContain(cause);
  }
  const withoutAccounts = await projectWith();
  expect((await withoutAccounts.refused("g controller A --allow user")).message).toMatch(/account/);
});

test("an override that would leave out the rules is refused", async () => {
  const app = await appWithRoles();
  app.write(".gen/templates/controller/pages.tsx.hbs", "export const old = true;\n");

  expect((await app.refused("g controller Reports --allow admin")).code).toBe("outdated-override");
});
