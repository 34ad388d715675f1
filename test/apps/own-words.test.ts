import { parseSync, Visitor } from "oxc-parser";
import { expect, test } from "vitest";
import { changeProject } from "../../src/engine/change-project.js";
import { planChange } from "../../src/engine/plan/plan-change.js";
import { openProject } from "../../src/engine/project.js";
import { FEATURES } from "../../src/features/index.js";
import { withResource } from "../../src/model/model.js";
import { canonicalName } from "../../src/model/names/names.js";
import { AUTH_NAMES } from "../../src/model/names/reserved-words.js";
import { appWith } from "../support/app.js";

/** The variables, types and imports in the files that name a resource. */
function identifiersIn(app) {
  const names = new Set();
  for (const path of app
    .files()
    .filter((file) => /\.tsx?$/.test(file) && /zork|quux/i.test(app.read(file)))) {
    const members = new Set();
    new Visitor({
      MemberExpression: (node) => node.computed || members.add(node.property),
      Property: (node) => node.shorthand || members.add(node.key),
      TSPropertySignature: (node) => members.add(node.key),
      Identifier: (node) => members.has(node) || names.add(node.name),
    }).visit(parseSync(path, app.read(path)).program);
  }
  names.delete("_");
  return [...names].map((name) => canonicalName(name.replace(/^_/, ""), "resource"));
}

test("a resource can be named after anything in the generated code", async () => {
  const app = await appWith(
    [
      "Quux name",
      "Zork code:key quux:references boss:zork:references:on_delete=restrict data:json user:references slug:slug=code words:string:list cover:bytes views:int:readonly pin:hidden at:time:default=now() pals:quux:many --soft-delete --protected",
      "QuuxPart zork:references:nested:key no:int:key --no-timestamps --protected",
      "QuuxTwin id:int:key:auto zork:references:one name --protected",
    ],
    { flags: "--auth session,jwt,apikey --protocols grpc,graphql" },
  );
  const identifiers = identifiersIn(app);
  // `ZorkForm` shows that gen adds "Form" to a name, so `readForm` would collide with a Read.
  const endings = identifiers.flatMap((name) => /^Zork(.+)/.exec(name)?.[1] ?? []);
  const stems = identifiers.flatMap((name) =>
    endings
      .filter((ending) => name.endsWith(ending))
      .map((ending) => name.slice(0, -ending.length)),
  );
  const names = new Set(
    [...identifiers, ...stems, "Start", "Listen"].filter(
      (name) =>
        name && !/^(Zork|Quux|User|QuuxPart|QuuxTwin|ZorkPal)$/.test(name) && !AUTH_NAMES.has(name),
    ),
  );
  expect(names.size).toBeGreaterThan(100);

  // Each is a copy of Zork that is also its child, so that their names meet in one file.
  const project = openProject(app.root, FEATURES);
  const zork = project.model.resources.find(({ name }) => name === "Zork");
  let model = project.model;
  for (const name of names) {
    const [code, quux, boss, ...rest] = zork.fields;
    const fields = [
      code,
      { ...quux, name: "zork", target: "Zork" },
      { ...boss, target: name },
      ...rest,
    ];
    model = withResource(model, { ...zork, name, plural: `${name}Rows`, fields });
  }
  const context = {
    features: FEATURES,
    cwd: app.root,
    home: app.path("none"),
    env: {},
    onConflict: "refuse",
  };
  await changeProject(context, async () => ({ plan: await planChange(project, model, context) }));

  await app.script("typecheck");
  await app.script("lint");
});
