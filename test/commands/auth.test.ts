import { statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inGit } from "../support/git.js";
import { projectWith } from "../support/project.js";

const NOTE = "Note title user:references --protected";
const withAuth = (resources = [], kinds = "") => projectWith(resources, `--auth ${kinds}`);

describe("g auth", () => {
  test("gives what new --auth gives, and says so when run again", async () => {
    const [later, atOnce] = [
      await projectWith(["Post title"]),
      await withAuth(["Post title"], "apikey,session"),
    ];

    await later.gen("g auth");
    await later.gen("g auth APIKEY");

    expect(later.sources()).toEqual(atOnce.sources());
    expect((await later.gen("g auth session")).stdout).toContain("Nothing changed");
  });

  test("suggests no resource that the app has", async () => {
    const [without, having] = [await projectWith([]), await projectWith(["Note body"])];

    expect((await without.gen("g auth")).stdout).toContain(NOTE);
    expect((await having.gen("g auth")).stdout).not.toContain(NOTE);
  });

  test("d restores every byte, of accounts, a kind and a provider", async () => {
    const app = await projectWith(["Post title"]);
    const steps = [
      "auth",
      "auth apikey",
      "auth --confirm",
      "oauth google",
      "oauth apple",
      `scaffold ${NOTE}`,
    ];
    const states = [];
    for (const step of steps) {
      states.push([step, app.snapshot()]);
      await app.gen(`g ${step}`);
    }

    for (const [step, before] of states.toReversed()) {
      await app.gen(`d ${step}`);
      expect(app.snapshot(), step).toEqual(before);
    }
  });

  test("d drops the tables with new migrations once git has the old", async () => {
    const app = await withAuth();
    await inGit(app);

    await app.gen("d auth");

    expect(app.migrations().at(-1)).toBe("00008_drop_users");
    expect(app.files().filter((path) => /^(src|test|seeds).*(auth|user)/.test(path))).toEqual([]);
  });

  test("a name after a bare --auth is the name, and --no-auth overrides a model file", async () => {
    const app = await projectWith();

    await app.gen("new --auth ../first --no-install --no-git");
    app.write("model.yaml", "auth: true\n");
    await app.gen("new ../second --from model.yaml --no-auth --no-install --no-git");

    expect(app.read("../first/.gen.yaml")).toContain("auth: [session]");
    expect(app.read("../second/.gen.yaml")).not.toContain("auth:");
  });

  test("a line in .gen.yaml adds accounts as the command does", async () => {
    const [edited, generated] = [await projectWith(), await withAuth()];
    edited.replace(".gen.yaml", /$/, "auth: Session\n");

    await edited.gen("apply");
    for (const app of [edited, generated]) await app.gen("g attribute User bio:optional");

    expect(edited.sources()).toEqual(generated.sources());
    expect(edited.migrations()).toEqual(generated.migrations());
  });

  test("an existing User loses its routes, and gen says what else changed", async () => {
    const app = await projectWith(["User name password born:date"]);

    const { warnings } = (await app.gen("g auth --json")).json;

    expect(warnings.join("\n")).toMatch(
      /public routes and pages are gone[^]*born:date:optional[^]*do not use password/,
    );
    expect(app.has("src/adapters/api/user-routes.ts")).toBe(false);
    expect(app.read("src/domain/entities/auth-profile.ts")).not.toMatch(/email|password|born/);
    expect((await app.gen("d auth --json")).json.warnings.join()).toContain("are public");
  });
});

describe("the JWT secret", () => {
  const secretOf = (app) => /^JWT_SECRET=(.{43})\r?$/m.exec(app.read(".env"))[1];

  test("is random, and stands only in .env", async () => {
    const [first, second] = [await withAuth([], "jwt"), await projectWith()];
    second.remove(".env");

    const { stdout } = await second.gen("g auth jwt --diff");

    expect(secretOf(first)).not.toBe(secretOf(second));
    expect(stdout).not.toContain(secretOf(second));
    for (const app of [first, second]) {
      expect(app.files().filter((path) => app.read(path).includes(secretOf(app)))).toEqual([
        ".env",
      ]);
      expect(statSync(app.path(".env")).mode & 0o077).toBe(
        process.platform === "win32" ? 0o066 : 0,
      );
    }
  });

  test("joins the user's own settings in their form, and never replaces one", async () => {
    const app = await projectWith();
    app.write(".env", "\uFEFFPORT=1\r\nHOST=x");

    await app.gen("g auth jwt");
    const text = app.read(".env");
    await app.gen("d auth");
    await app.gen("g auth jwt");

    expect(text).toBe(`\uFEFFPORT=1\r\nHOST=x\r\nJWT_SECRET=${secretOf(app)}\r\n`);
    expect(app.read(".env")).toBe(text);
  });
});

describe("--protected", () => {
  test("records the owner, which follows a rename", async () => {
    const app = await withAuth([NOTE]);

    await app.gen("g attribute Note --rename user:author");

    expect(app.read(".gen.yaml")).toMatch(/owner: author[^]*author: user:references/);
    expect(app.read("src/domain/policies/note-policy.ts")).toContain('owner: "authorId"');
  });

  test("protects a resource that exists, as if it had been from the start", async () => {
    const [later, atOnce] = [
      await withAuth(["Note title user:references"]),
      await withAuth([NOTE]),
    ];

    await later.gen(`g scaffold ${NOTE}`);

    expect(later.sources()).toEqual(atOnce.sources());
    expect((await later.refused("g scaffold Note title user:references")).text).toContain(
      "--protected",
    );
  });

  test.each([
    ["scaffold Tag name --protected", "all who are signed in share it"],
    ["scaffold Pin note:references", "Pin is not protected"],
    ["scaffold Pin note:references:optional --protected", "on_delete=restrict"],
    ["scaffold Pin user:references topic:references --protected", "deletes every user's Pins"],
    ["attribute Note slug:unique", "unique across all users"],
    ["attribute User role:enum=member,admin", "EDITABLE_FIELDS"],
    ["attribute User topic:references:optional:on_delete=cascade", "erases the accounts"],
  ])("g %s points out: %s", async (command, note) => {
    const app = await withAuth([NOTE, "Topic name"]);

    expect((await app.gen(`g ${command} --json`)).json.warnings.join()).toContain(note);
  });

  test("protecting a parent points out the children that stay public", async () => {
    const app = await withAuth(["Note title user:references", "Step body note:references"]);

    const { warnings } = (await app.gen(`g scaffold ${NOTE} --json`)).json;

    expect(warnings.join()).toContain("Step is not protected");
  });

  test("taking it out of the model is pointed out", async () => {
    const app = await withAuth([NOTE]);
    app.replace(".gen.yaml", /protected: true\s+owner: user\s+/, "");

    expect((await app.gen("apply --json")).json.warnings.join()).toContain("Note is public now");
  });
});

test.each([
  [[], `g scaffold ${NOTE}`, "gen g auth"],
  [[], "g controller Admin --protected", "gen g auth"],
  [[], "g oauth google", "gen g auth"],
  [[], "d auth", "has no accounts"],
  [[], "g auth sesion", "session"],
  [["User login:key"], "g auth", "need a generated id"],
  [["User email:int"], "g auth", "email:email:unique"],
  [["AuthToken name"], "g auth", "Accounts use the name AuthToken"],
])("with %j, %s is refused", async (resources, command, text) => {
  const app = await projectWith(resources);

  expect((await app.refused(command)).text).toContain(text);
});

test("what accounts need cannot be taken from them", async () => {
  const app = await withAuth([NOTE]);
  const refusals = {
    "d auth": "gen d scaffold Note",
    "d auth jwt": "It has session",
    "g oauth": "google, apple, microsoft",
    "g oauth github": "is not a provider",
    "d scaffold User": "gen d auth",
    "d attribute User email": "cannot be removed or renamed",
    "g attribute User --rename fullName:name": "cannot be removed or renamed",
    "g attribute User fullName:string --change": "Sign-up does not set",
    "d attribute Note user": "remove `owner`",
    "g scaffold Cart user:references --protected": "no field but its owner",
  };

  for (const [command, text] of Object.entries(refusals))
    expect((await app.refused(command)).text).toContain(text);
});

describe("signup and profile", () => {
  test("a field that sign-up requires has a column that older users can leave empty", async () => {
    const app = await withAuth();

    const { json } = await app.gen("g attribute User username:unique:signup:profile --json");

    expect(json.warnings).toEqual([expect.stringMatching(/^Anyone can now read .*username/)]);
    expect(app.read(".gen.yaml")).toContain("username: string:unique:signup:profile\n");
    expect(app.read(`migrations/${app.migrations().at(-1)}.sql`)).not.toMatch(
      /"username" text NOT NULL/,
    );
  });

  test("they are refused where they would mean nothing, or show too much", async () => {
    const app = await withAuth(["Post title"]);

    for (const [words, message] of [
      ["attribute Post nick:signup", "for the fields of User"],
      ["scaffold Tag name:profile", "for the fields of User"],
      ["value-object Nick text:profile", "for the fields of User"],
      ["attribute User email:email:unique:profile --change", "no profile has it"],
      ["attribute User pin:hidden:profile", "both profile and hidden"],
      ["attribute User rank:readonly:signup", "both signup and readonly"],
      ["attribute User apiToken:profile", "named like a secret"],
      ["attribute User post:references:signup", "cannot have signup"],
      ["attribute User tags:list:signup", "cannot ask for a list"],
      ["attribute User photo:bytes:profile", "bytes cannot have profile"],
    ])
      expect((await app.refused(`g ${words}`)).message, words).toContain(message);
    expect((await (await projectWith()).refused("g scaffold User nick:signup")).hint).toContain(
      "gen g auth",
    );
  });

  test("a scaffolded User loses them with its accounts", async () => {
    const app = await projectWith(["User email:email"]);
    for (const step of ["g auth", "g attribute User nick:signup:profile", "d auth"])
      await app.gen(step);

    expect(app.read(".gen.yaml")).toContain("nick: string:optional\n");
  });
});
