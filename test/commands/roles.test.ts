import { describe, expect, test } from "vitest";
import { projectWith } from "../support/project.js";

async function appAfter(...commands) {
  const app = await projectWith([], "--auth session");
  for (const command of commands) await app.gen(command);
  return app;
}

const lineOf = (app, key) => new RegExp(`^ *${key}: (.*)`, "m").exec(app.read(".gen.yaml"))?.[1];

describe("g roles", () => {
  test("gives the same app at once, one by one and from .gen.yaml, and d takes each step back", async () => {
    const [stepwise, edited] = [await appAfter(), await appAfter()];
    const states = [];
    for (const role of ["admin", "editor"]) {
      states.push([role, stepwise.snapshot()]);
      await stepwise.gen(`g roles ${role}`);
    }
    edited.replace(".gen.yaml", /$/, "roles: [admin, editor]\n");
    await edited.gen("apply");

    expect(lineOf(stepwise, "role")).toBe("enum=member,admin,editor:readonly:default=member");
    expect(edited.sources()).toEqual(stepwise.sources());
    expect((await stepwise.gen("g roles Admin,member")).stdout).toContain("Nothing changed");
    for (const [role, before] of states.toReversed()) {
      await stepwise.gen(`d roles ${role}`);
      expect(stepwise.snapshot(), role).toEqual(before);
    }
  });

  test("adopts an enum with its values and its default, and d leaves it", async () => {
    const app = await appAfter(
      "g attribute User role:enum=reader,writer,ADMIN:signup:default=reader",
    );
    const migrations = app.migrations();

    await app.gen("g roles admin");
    expect(lineOf(app, "roles")).toBe("[ADMIN, writer]");
    await app.gen("d roles");

    expect(lineOf(app, "role")).toBe("enum=reader,writer,ADMIN:readonly:default=reader");
    expect(app.migrations()).toEqual(migrations);
  });

  test("a default that is a role is no longer given to whoever signs up", async () => {
    const app = await appAfter("g attribute User role:enum=admin,editor");

    app.replace(".gen.yaml", /$/, "roles: [admin]\n");

    const { json } = await app.gen("apply --json");

    expect(app.read("src/domain/entities/user.ts")).toContain(
      '["admin", "editor", "member"]).default("member")',
    );
    expect(json.warnings.join()).toContain("Its default was admin");
  });

  test("a renamed value is a renamed role", async () => {
    const rules = "--allow read=member,editor --allow write=admin";
    const app = await appAfter("g roles admin editor", `g scaffold Post title ${rules}`);

    await app.gen("g attribute User --rename role.admin:owner --rename role.member:reader");

    expect(["roles", "read", "write"].map((key) => lineOf(app, key))).toEqual([
      "[owner, editor]",
      "[reader, editor]",
      "[role.owner]",
    ]);
    expect((await app.refused("d roles editor")).message).toContain("no role editor");
  });

  test("refuses what would leave the roles without their field or accounts", async () => {
    const app = await appAfter("g roles admin");

    for (const [command, message] of [
      ["d attribute User role", "Roles need User's role"],
      ["g attribute User --rename role:rank", "Roles need User's role"],
      ["rename User.role rank", "Roles need User's role"],
      ["g attribute User role:enum=member,admin:default=member --change", "readonly"],
      ["g attribute User role:enum=member,admin:readonly:default=admin --change", "default=member"],
      ["g attribute User role:string:optional --change", "Roles need an enum"],
      ["g attribute User --rename role.admin:a.b", "cannot be the name of a role"],
      ["g roles a:b", "cannot be the name of a role"],
      ["g roles member", "No role was given"],
      ["d roles editor", "does not have editor"],
      ["d auth", "roles need accounts"],
    ])
      expect((await app.refused(command)).message, command).toContain(message);
    expect((await (await projectWith()).refused("g roles admin")).hint).toContain("gen g auth");
  });
});
