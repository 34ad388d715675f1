import { describe, expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const POST = "Post title published:bool notes:optional status:enum=draft,live user:references";
const POLICY = "src/domain/policies/post-policy.ts";

async function blog(...resources) {
  const app = await projectWith([], "--auth");
  await app.gen("g roles admin editor");
  for (const resource of resources) await app.gen(`g scaffold ${resource}`);
  return app;
}

const notesOf = async (app, command) =>
  (await app.gen(`${command} --json`)).json.warnings.join("\n");

test("an action that no rule names is for the team, else as --protected has it, else for the owner, else for nobody", async () => {
  const app = await blog(`${POST} --protected`);
  await app.gen("g teams");
  const rulesOf = (resource) =>
    notesOf(app, `g scaffold ${resource} --allow read=anyone --dry-run`);

  expect(await rulesOf("A name team:references user:references --protected")).toContain(
    "read=anyone create=team update=team delete=team.",
  );
  expect(await rulesOf("A name --protected")).toContain("create=user update=user delete=user.");
  expect(await rulesOf("A name post:references --protected")).toContain("update=post.owner");
  expect(await rulesOf("A name user:references")).toContain(
    "create=owner update=owner delete=owner.",
  );
  expect(await rulesOf("A name")).toContain("create=nobody update=nobody delete=nobody.");
  expect(
    await rulesOf("A name --allow delete=admin --allow all=user --allow write=editor"),
  ).toContain("read=anyone create=editor update=editor delete=admin.");
});

test("a rule that cannot hold is refused with its cause, and nothing is written", async () => {
  const app = await blog(`${POST} --protected`, "Tag name");
  const cases = {
    "A name --allow read=admim": /no role admim\nDid you mean admin/,
    "A name --allow list=user": /"list" is not an action/,
    "A name --allow read": /does not say who may/,
    "A name --allow read=owner": /A has no owner/,
    "A name post:references --allow read=owner": /write post.owner/,
    "A name --allow read=team": /no teams/,
    "A name --allow read=nobody,admin": /beside others/,
    "A name user:references --allow all=anyone": /visitor cannot be the user/,
    "A name --allow read=post.read": /no reference post/,
    "A name post:references --allow read=post.delete": /Write post.read/,
    "A name tag:references --allow read=tag.owner": /Tag has no owner/,
    "A name parent:a:references --allow read=parent.read": /depends on itself/,
    "A name parent:a:references --allow read=parent.update --allow update=user":
      /depends on itself/,
    "A name --allow read=anyone:nam=x": /no field nam\nDid you mean name/,
    "A done:bool --allow read=anyone:done=perhaps": /done cannot be "perhaps"/,
    "A kind:enum=open,shut --allow read=anyone:kind=opne": /Did you mean open/,
    "A name data:json --allow read=anyone:data=1": /no list can be narrowed/,
    "A code:key name --allow all=user --allow code.read=admin": /address/,
    "A title slug:slug=title --allow all=user --allow title.read=admin": /made from title/,
    "A name tags:many --allow tags.write=admin": /many-to-many/,
    "A name views:int:readonly --allow views.write=admin": /no input sets/,
    "A name --allow all=user --allow name.write=nobody": /created without name/,
    "A name --readonly --allow update=admin": /readonly/,
    "A name tag:references --owner tag": /must be a reference to User/,
  };

  for (const [resource, reason] of Object.entries(cases))
    expect.soft((await app.refused(`g scaffold ${resource}`)).text, resource).toMatch(reason);
  expect((await app.refused("g attribute User --allow read=anyone")).text).toMatch(/no routes/);
  expect(
    (await (await projectWith()).refused("g scaffold A name --allow read=anyone")).text,
  ).toMatch(/gen g auth/);
});

test("rules that are added and removed again leave the files as they were, with an edit", async () => {
  const app = await blog(`${POST} --protected`);
  app.replace(
    "src/application/post-service.ts",
    "  async get(",
    "  count() {\n    return this.list();\n  }\n\n$&",
  );
  const [before, migrations] = [app.sources(), app.migrations()];

  await app.gen(
    "g attribute Post --allow read=anyone:published=true,owner --allow notes.read=owner",
  );
  expect(app.read("src/application/post-service.ts")).toContain("count()");
  await app.gen("d attribute Post --allow read --allow notes.read");

  expect(app.sources()).toEqual(before);
  expect(app.migrations()).toEqual(migrations);
});

test("a rule that was written by hand stays when gen changes another", async () => {
  const app = await blog(`${POST} --allow read=owner`);
  app.replace(POLICY, 'read: ["owner"', '$&, { who: "user", filter: { status: "live" } }');

  await app.gen("g attribute Post --allow read=owner,admin --allow delete=admin");

  expect(app.read(POLICY)).toMatch(
    /read: \[(?=.*status: "live")(?=.*"admin").*\n[^]*delete: \["admin"\]/,
  );
});

describe("the report", () => {
  test("says what a change opens, and is silent of one that closes", async () => {
    const app = await blog(
      `${POST} --protected`,
      "Comment post:references body --allow read=post.read",
    );

    const opened = await notesOf(app, "g attribute Post --allow read=anyone:published=true,owner");
    expect(opened).toContain("opens Post to more people: read for anyone:published=true.");
    expect(opened).toContain("opens Comment to more people: read for post.read.");
    expect(opened).toContain("no longer turn visitors away");
    expect(await notesOf(app, "g attribute Post --allow read=anyone")).toContain(
      "read for anyone.",
    );
    expect(
      await notesOf(
        app,
        "g attribute Post --allow read=user:status=live,admin --allow notes.read=admin",
      ),
    ).not.toContain("opens");
    expect(await notesOf(app, "d attribute Post --allow notes.read")).toContain(
      "notes.read for user:status=live.",
    );
    expect(await notesOf(app, "d attribute Comment --allow read")).toContain(
      "Comment is public now",
    );
  });

  test("says that a resource goes from its owner to a team", async () => {
    const app = await blog(`${POST} --protected`);
    await app.gen("g teams");

    expect(await notesOf(app, "g attribute Post team:references")).toContain(
      "opens Post to more people: read for team;",
    );
  });

  test("says what joins the public profile, who manages users, and who cannot fill a field", async () => {
    const app = await blog();
    await app.gen("g attribute User phone:optional");

    expect(await notesOf(app, "g attribute User bio:optional:profile")).toContain(
      "Anyone can now read each user's id, fullName, avatarUrl, bio.",
    );
    expect(await notesOf(app, "g attribute User phone:optional:profile --change")).toContain(
      "each user's phone.",
    );
    expect(
      await notesOf(app, "g attribute User --rename phone:mobile --rename role.admin:boss"),
    ).not.toMatch(/Anyone|manages/);
    expect(
      await notesOf(app, "g scaffold Essay grade:int user:references --allow grade.write=boss"),
    ).toContain("grade is required");
    app.replace(".gen.yaml", /(roles:\W+)boss(\W+)editor/, "$1editor$2boss");
    expect(await notesOf(app, "apply")).toContain("Whoever is editor now manages users");
  });

  test("says so too when .gen.yaml was edited", async () => {
    const app = await blog(`${POST} --allow read=owner`);
    app.replace(".gen.yaml", /read:\s+(- |\[ ?)owner/, (rule) => rule.replace("owner", "user"));

    expect(await notesOf(app, "apply")).toContain("opens Post to more people: read for user.");
  });

  test("names on_delete=restrict in the command that lets a delete reach other people's records", async () => {
    const app = await blog(`${POST} --allow read=anyone --allow delete=nobody`);
    const warning = /deletes other people's Comments.*on_delete=restrict/;

    expect(
      await notesOf(
        app,
        "g scaffold Comment post:references user:references body --allow read=post.read",
      ),
    ).not.toMatch(warning);
    expect(await notesOf(app, "g attribute Post --allow delete=owner")).toMatch(warning);
    expect(await notesOf(app, "g attribute Comment stars:int")).not.toMatch(warning);
  });
});

test("rules follow a renamed field, value, reference and resource, and no report calls that an opening", async () => {
  const app = await blog(
    `${POST} --allow read=anyone:status=live,owner --allow notes.read=owner`,
    "Comment post:references body --allow read=post.read --allow write=post.owner",
  );

  const notes = [
    await notesOf(
      app,
      "g attribute Post --rename status:state --rename status.live:shown --rename notes:memo --rename user:author",
    ),
    await notesOf(app, "rename Post Article"),
  ];

  expect(notes.join()).not.toContain("opens");
  expect(app.read("src/domain/policies/article-policy.ts")).toMatch(
    /owner: "authorId"[^]*state: "shown"[^]*memo: \{ read: \["owner"\]/,
  );
  expect(app.read("src/domain/policies/comment-policy.ts")).toMatch(
    /"article.read"[^]*"article.owner"/,
  );
});

test("what a rule names cannot be removed, and a field takes its own rules along", async () => {
  const app = await blog(`${POST} --allow read=anyone:status=live,editor --allow notes.read=owner`);

  expect((await app.refused("d attribute Post status")).text).toContain("take it out of the rules");
  expect((await app.refused("g attribute Post status:enum=draft,gone --change")).text).toContain(
    'cannot be "live"',
  );
  expect((await app.refused("d roles editor")).text).toContain("no role editor");
  expect((await app.refused("d attribute Post --allow read=admin")).text).toContain(
    "It has --allow read=",
  );
  await app.gen("d attribute Post notes");

  expect(app.read(".gen.yaml")).not.toContain("notes");
});

test("a value in a rule stays text in the policy", async () => {
  const app = await blog();
  const value = '"}, `${x}` */ a=b:c';

  await app.gen([
    "g",
    "scaffold",
    "Post",
    "title",
    "--allow",
    `read=anyone:title=${value.replace(",", "")}`,
  ]);

  expect(app.read(POLICY)).toContain(`title: '${value.replace(",", "")}'`);
});

test("an override from before rules is refused with them, and not with --protected", async () => {
  const app = await blog();
  await app.gen("templates export service/service.ts");
  app.replace(".gen/templates/service/service.ts.hbs", /.*allowNew.*\n/, "");

  await app.gen(`g scaffold ${POST} --protected`);

  expect(await app.refused("g attribute Post --allow read=anyone")).toMatchObject({
    code: "outdated-override",
  });
});
