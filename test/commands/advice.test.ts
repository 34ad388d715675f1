// Every run of gen in these tests has its advice tried, by `runGen`. These go looking for advice.

import { expect, test } from "vitest";
import { splitLine } from "../../src/model/text/typed-line.js";
import { projectWith } from "../support/project.js";
import { refusedAdvice } from "../support/recommendations.js";

const commandsIn = (text) =>
  Array.from(text.matchAll(/`gen ([^`]+)`/g), ([, line]) => splitLine(line).words);

test("advice that gen would refuse is found, wherever it stands", async () => {
  const app = await projectWith(["Post title"]);
  const attempt = async (_, words) => (await app.attempt(words)).json;
  const json = {
    warnings: ["Run `gen g attribute Post title:key --change`.", "Or `gen g attribute Post body`."],
    next: ["gen d scaffold Tag"],
    error: { hint: "See `gen statos`, or `gen apply --keep NAME`." },
  };

  const faults = await refusedAdvice({ cwd: app.root, args: [], json }, attempt);

  expect(faults.map((fault) => fault.split(" ")[1])).toEqual(["g", "d", "statos:", "apply"]);
});

test.each([
  ["User username:unique", /username is optional, since .*sign-up/i],
  ["User born:date", /born is optional, since .*sign-up/i],
])(
  "a field that can never be required, %s, gets the reason and no command",
  async (words, note) => {
    const app = await projectWith([], "--auth");

    const { json } = await app.gen(`g attribute ${words} --json`);

    expect(json.warnings[0]).toMatch(note);
    expect(json.warnings[0]).not.toContain("--change");
  },
);

test.each([
  [["slug:unique", "--no-views"], "slug: string:unique"],
  [["size:enum=extra large,it's $5:unique"], "size: enum=extra large,it's $5:unique"],
])("the way to require %j works as it is pasted", async (words, stored) => {
  const app = await projectWith(["Post title"]);
  const { json } = await app.gen(["g", "attribute", "Post", ...words, "--json"]);

  await app.gen(commandsIn(json.warnings[0])[0]);

  expect(app.read(".gen.yaml")).toContain(stored);
});

test("a change is recommended only where it can be made", async () => {
  const app = await projectWith(["Tag code:key", "Post title tag:references"], "--auth");
  await app.gen("g attribute Post note:optional --no-views");

  for (const words of [
    "Tag code:int:key",
    "Tag code",
    "Post tag:int",
    "Post title:key",
    "User email:int",
  ])
    expect((await app.refused(`g attribute ${words}`)).hint).not.toContain("--change");
  for (const words of ["Post note:email", "Post tag:references:unique", "Tag code:key:max=9"])
    expect((await app.refused(`g attribute ${words}`)).hint).toContain("--change");
});

test("the way to protect a child, and to remove accounts, works in the order given", async () => {
  const app = await projectWith(["Album title user:references --protected"], "--auth");
  const photo = "Photo album:references size:enum=a,b --soft-delete --plural pics";

  const { json } = await app.gen(`g scaffold ${photo} --json`);
  await app.gen(commandsIn(json.warnings.join())[0]);
  const { hint } = await app.refused("d auth");
  for (const words of commandsIn(hint)) await app.gen(words);

  expect(hint).toContain("Photo");
  await app.gen("d auth");
});

test.each(["--auth", "--db none", "--render api", "--type service"])(
  "in an app with %s, what is said of each wrong step can be followed",
  async (flags) => {
    const app = await projectWith(["Tag name", "Post title tag:references"], flags);
    for (const step of [
      "g entity Draft text",
      "g value-object Money cents:int",
      "g a Tag price:Money:optional",
    ])
      await app.gen(step);

    for (const step of [
      "d scaffold Tag",
      "d attribute Draft text",
      "d attribute Post title tag",
      "d value-object Money",
      "d service Tag",
      "d adapter http Tag",
      "d adapter database Tag",
      "d scaffold User",
      "d api",
      "d oauth",
      "d migration create_posts",
      "d migration create_tags",
      "g scaffold Post other",
      "g scaffold Note user:references --protected",
      "g scaffold Note draft:references",
      "g scaffold Note author:references",
      "g scaffold Note money:references",
      "g attribute Post draft:references",
      "g attribute Post title tag:references --change --no-views",
      "g attribute User email:int --change",
      "g adapter http Draft",
      "g value-object Money other",
      "g migration CreatePosts",
      "g oauth google",
    ]) {
      const { json } = await app.attempt(`${step} --dry-run --json`);
      expect(json.error?.code, step).not.toBe("unexpected");
    }
  },
);

test("each apply that is recommended answers every question, those answered already too", async () => {
  const app = await projectWith(["Post title body state:enum=a,b", "Tag name"]);
  app.replace(".gen.yaml", /Post:([^]*)title:.*\n.*body:(.*\n.*)a,b/, "Article:$1headline:$2c d,b");
  app.replace(".gen.yaml", "      name:", "      label:");

  const { hint } = await app.refused("apply --rename Tag.name:label");
  await app.gen(commandsIn(hint)[0]);

  expect(hint).toContain("`gen apply --drop Post --rename Tag.name:label`");
  expect(hint).toContain("--rename Article.title:headline --rename 'Article.state.a:c d'");
});
