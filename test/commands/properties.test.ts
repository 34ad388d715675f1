import fc from "fast-check";
import { expect, test } from "vitest";
import { projectWith, TestProject } from "../support/project.js";

const resource = fc.constantFrom("Item", "LineItem", "Series", "User");
const name = fc.constantFrom("title", "order", "default", "user");
const type = fc.constantFrom(
  "string",
  "text:optional",
  "int:index",
  "decimal",
  "bool",
  "email:unique",
  "enum=a,b",
  "json",
  "date",
);
const stored = fc.constantFrom(
  "int:key:auto",
  "string:key",
  "slug=title",
  "enum=a,b:list",
  "bytes",
  "time:default=now()",
  "int:readonly",
  "hidden:column=Secret",
);
const relation = fc.constantFrom(
  "references",
  "references",
  "references:one",
  "references:nested",
  "references:key",
  "many",
  "many:inverse=others",
  "many:through=LineItem",
);
const spec = fc.oneof(
  { weight: 3, arbitrary: type },
  { weight: 1, arbitrary: stored },
  { weight: 3, arbitrary: fc.tuple(resource, relation).map((parts) => parts.join(":")) },
);
const field = fc.tuple(name, spec).map((parts) => parts.join(":"));
const flag = (text) => fc.constantFrom("", "", text);
const option = fc.constantFrom("", "", "--no-timestamps", "--readonly", "--table Stock");
const line = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((words) => words.join(" "));

const additions = fc.oneof(
  line("scaffold", resource, field, field, flag("--soft-delete"), flag("--protected"), option),
  line("attribute", resource, field, flag("--no-views")),
  line(
    "attribute",
    resource,
    "--rename",
    fc.tuple(name, name).map((pair) => pair.join(":")),
  ),
  line("controller About", fc.constantFrom("index", "team")),
);
const command = fc.oneof(
  { weight: 5, arbitrary: line("g", additions) },
  { weight: 1, arbitrary: line("g attribute", resource, field, "--change") },
  { weight: 1, arbitrary: line("d attribute", resource, name) },
  {
    weight: 1,
    arbitrary: line(
      fc.constantFrom("g", "g", "d"),
      fc.constantFrom("auth", "auth jwt", "oauth apple", "teams"),
    ),
  },
  { weight: 1, arbitrary: line("d scaffold", resource) },
  {
    weight: 1,
    arbitrary: line(fc.constantFrom("g", "d"), "api", fc.oneof(resource, fc.constant(""))),
  },
);
const history = fc.array(command, { minLength: 8, maxLength: 16 });

const who = fc.constantFrom(
  ..."anyone user nobody owner owner,admin editor team team.admin item.read item.update item.owner anyone:order=1,user".split(
    " ",
  ),
);
const action = fc.constantFrom(
  ..."read read create update delete write all title.read order.write".split(" "),
);
const rule = fc.tuple(action, who).map((pair) => `--allow ${pair.join("=")}`);
const either = fc.constantFrom("g", "g", "d");
const ruled = fc.constantFrom("Item", "Item", "LineItem", "Team");
const parent = fc.constantFrom("user:references", "team:references", "item:references");
const ruleHistory = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: line("g attribute", ruled, rule) },
    { weight: 2, arbitrary: line("g scaffold LineItem title order:int", parent, parent, rule) },
    { weight: 2, arbitrary: line(either, "attribute", ruled, parent, flag("--protected")) },
    line("d attribute", ruled, "--allow", action),
    line(either, fc.constantFrom("roles editor", "teams")),
    line(
      "g attribute",
      fc.constantFrom("User --rename role.admin:chief", "Item --rename order:rank"),
    ),
    line(either, "controller About --allow", who),
    command,
  ),
  { minLength: 12, maxLength: 16 },
);

/** Runs each command. One that makes no sense at its turn must be refused, and must not crash. */
async function after(commands) {
  const app = await projectWith(["Item title order:int"]);
  let changes = 0;
  for (const one of commands) {
    const { json } = await app.attempt(`${one} --json`);
    expect(json.error?.code, `${one}: ${json.error?.message}`).not.toBeOneOf([
      "unexpected",
      "conflict",
      "template-error",
    ]);
    if (json.files?.length > 0) changes++;
  }
  return { app, changes };
}

/** Gives how many of the commands changed something. */
async function expectFinalModel(commands) {
  const { app, changes } = await after(commands);

  await app.gen("new ../once/blog --from .gen.yaml --no-install --no-git");

  expect(app.sources()).toEqual(new TestProject(app.path("../once/blog")).sources());
  expect((await app.gen("apply")).stdout).toContain("Nothing changed");
  return changes;
}

test("any sequence of commands leaves the files that its final model gives at once", async () => {
  let total = 0;
  const holds = fc.asyncProperty(history, async (commands) => {
    total += await expectFinalModel(commands);
  });

  await fc.assert(holds, { seed: 3, numRuns: 18, endOnFailure: true });
  expect(total).toBeGreaterThan(45);
});

// RULE_SEED=7 tries other sequences.
test("so does any sequence that changes rules, roles and teams", async () => {
  const start = ["g auth", "g roles admin editor", "g teams"];
  let total = 0;
  const holds = fc.asyncProperty(ruleHistory, async (commands) => {
    total += (await expectFinalModel([...start, ...commands])) - start.length;
  });

  const seed = Number(process.env.RULE_SEED ?? 1);
  await fc.assert(holds, { seed, numRuns: 4, endOnFailure: true });
  expect(total).toBeGreaterThan(10);
});

test("after any sequence, generating and then destroying restores every byte", async () => {
  let total = 0;
  const holds = fc.asyncProperty(
    history,
    fc.array(additions, { minLength: 12, maxLength: 12 }),
    async (commands, trials) => {
      const { app } = await after(commands);
      const before = app.snapshot();
      for (const trial of trials) {
        const { json } = await app.attempt(`g ${trial} --json`);
        if (!json.files?.length) continue;
        total++;

        await app.gen(`d ${trial}`);

        expect(app.snapshot(), trial).toEqual(before);
      }
    },
  );

  await fc.assert(holds, { seed: 4, numRuns: 10, endOnFailure: true });
  expect(total).toBeGreaterThan(20);
});
