import { describe, expect, test } from "vitest";
import { inGit } from "../support/git.js";
import { projectWith } from "../support/project.js";

async function appAfter(...commands) {
  const app = await projectWith([], "--auth session");
  for (const command of commands) await app.gen(command);
  return app;
}

async function refusalOf(app, command) {
  const before = app.snapshot();
  const { error } = (await app.attempt(`${command} --json`)).json;
  expect(app.snapshot()).toEqual(before);
  return `${error.message}. ${error.hint}`;
}

describe("g teams", () => {
  test("says so when run again, and d restores every byte", async () => {
    const app = await appAfter();
    const before = app.snapshot();

    await app.gen("g teams --name organizations");

    expect(app.read(".gen.yaml")).toContain("teams: Organization");
    expect(app.migrations().slice(-3)).toEqual([
      "00005_create_organizations",
      "00006_create_auth_invitations",
      "00007_create_auth_members",
    ]);
    expect((await app.gen("g teams")).stdout).toContain("Nothing changed");
    expect(await refusalOf(app, "d scaffold Organization")).toContain("gen d teams");
    await app.gen("d teams");
    expect(app.snapshot()).toEqual(before);
  });

  test("a model file gives the same app, and can refer to the team that it leaves out", async () => {
    const typed = await appAfter("g teams", "g scaffold Project name team:references --protected");
    const written = await appAfter();
    const project =
      "  Project:\n    protected: true\n    fields: { name: string, team: references }\n";
    written.replace(".gen.yaml", "resources:\n", `teams: true\nresources:\n${project}`);

    await written.gen("apply");

    expect(written.sources()).toEqual(typed.sources());
  });

  test("a rename gives the app that --name gives, and keeps the tables of members", async () => {
    const renamed = await appAfter("g teams");
    await inGit(renamed);

    await renamed.gen("rename Team Workspace");

    expect(renamed.sources()).toEqual((await appAfter("g teams --name Workspace")).sources());
    expect(renamed.migrations().slice(7)).toEqual(["00008_rename_teams_to_workspaces"]);
  });

  test("is refused without accounts, and where the name is taken", async () => {
    const app = await projectWith(["Team name"]);

    expect(await refusalOf(app, "g teams --name Club")).toContain("gen g auth");
    await app.gen("g auth");
    expect(await refusalOf(app, "g teams")).toContain("gen g teams --name Organization");
    expect(await refusalOf(app, "g teams --name User")).toContain("--name");
    expect(await refusalOf(app, "d teams")).toContain("has no teams");
  });

  test("a resource that a model file makes the team is said to have no members yet", async () => {
    const app = await appAfter("g scaffold Club name");
    app.replace(".gen.yaml", /$/, "teams: Club\n");

    const { json } = await app.gen("apply --json");

    expect(json.warnings.join()).toContain("have no members");
  });

  test("what teams cannot work with is refused, with a way on", async () => {
    const app = await appAfter("g teams", "g scaffold Project name team:references --protected");

    for (const [command, words] of [
      ["g teams --name Club", "gen rename Team Club"],
      ["d teams --name Club", "Leave out --name"],
      ["d teams", "Project.team"],
      ["d auth", "gen d teams"],
      ["g attribute Team --readonly", "readonly"],
      ["g scaffold Member name team:references", "has members of its own"],
      ["g attribute Team invitations:project:many", "has invitations of its own"],
      ["g scaffold AuthMember name", "Auth"],
      ["g service AuthInvitation", "Auth"],
    ])
      expect(await refusalOf(app, command), command).toContain(words);
    const model = app.read(".gen.yaml");
    for (const [from, to, words] of [
      ["  Team:\n", "$&    softDelete: true\n", "soft delete"],
      [/(  Team:\n[^]*?fields:\n)/, "$1      code: string:key\n", "generated id"],
      [/create: \[user\]|create:\n +- user/, "create: [anyone]", "signed in"],
    ]) {
      app.write(".gen.yaml", model.replace(from, to));
      expect(await refusalOf(app, "apply"), to).toContain(words);
    }
  });
});
