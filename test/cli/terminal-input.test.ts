import { generateKeyPairSync } from "node:crypto";
import { parseEnv } from "node:util";
import { expect, test } from "vitest";
import { programs } from "../support/input.js";
import { projectWith, tempFolder, TestProject } from "../support/project.js";
import { KEYS, onTerminal } from "../support/terminal.js";

const { enter, down, space, clear } = KEYS;

test("the wizard makes the app that was reviewed, and its command makes the same", async () => {
  const [here, elsewhere] = [new TestProject(tempFolder()), new TestProject(tempFolder())];
  const gen = onTerminal(here, "new --pm npm --no-install --no-git");

  await gen.answer("What is the app called?", enter);
  await gen.answer("The app needs a name", "jobs", enter);
  await gen.answer("What kind of app", down, enter);
  await gen.answer("Which database?", down.repeat(3), enter);
  await gen.answer("How do users sign in?", enter);
  await gen.answer("Any middleware?", enter);
  await gen.answer("What else", space, enter);
  await gen.answer("Create it", down.repeat(4), enter);
  await gen.answer("Which database?", down, enter);
  expect(here.files()).toEqual([]);
  await gen.answer("Create it", enter);

  expect(await gen.ended).toBe(0);
  expect(gen.screen()).not.toMatch(/What does it serve|Any protocols|Which package manager/);
  const command = "new jobs --type service --no-docker --no-install --no-git --yes";
  expect(gen.screen()).toContain(`gen ${command}`);
  await elsewhere.gen(command, { env: { ...process.env, GEN_HOME: here.path("none") } });
  expect(here.snapshot()).toEqual(elsewhere.snapshot());
});

test("scaffold asks for fields until they are right, and destroy shows its plan and asks", async () => {
  const app = await projectWith();
  const scaffold = onTerminal(app, "g scaffold Post");
  await scaffold.answer("A field of Post", "title:strng", enter);
  await scaffold.answer("Did you mean title:string?", clear, "title views:int", enter);
  await scaffold.answer("Enter to finish", enter);
  expect(await scaffold.ended).toBe(0);
  expect(app.read(".gen.yaml")).toMatch(/title: string\s+views: int/);
  const before = app.snapshot();

  const declined = onTerminal(app, "d scaffold Post");
  await declined.answer("Make these changes?", enter);
  expect(await declined.ended).toBe(130);
  expect(declined.screen()).toMatch(/delete +src\/domain\/entities\/post\.ts/);
  expect(app.snapshot()).toEqual(before);

  const agreed = onTerminal(app, "d scaffold Post");
  await agreed.answer("Make these changes?", "y");
  expect(await agreed.ended).toBe(0);
  expect(app.has("src/domain/entities/post.ts")).toBe(false);

  await app.gen("g controller About");
  expect(await onTerminal(app, "d controller About --yes").ended).toBe(0);
});

test.skipIf(process.platform === "win32")(
  "the editor has the terminal, and opens again on a mistake",
  async () => {
    const app = await projectWith();
    const { env } = programs({
      ed: 'head -1 "$1"; printf "ready:"; read line; echo "$line" > "$1"',
    });
    const gen = onTerminal(app, "g scaffold Post --edit", { env: { ...env, VISUAL: "ed" } });

    await gen.answer("ready:", "user:references", enter);
    await gen.answer("# error:", "body:text", enter);

    expect(await gen.ended).toBe(0);
    expect(app.read(".gen.yaml")).toContain("body: text");
  },
);

test("a provider's secrets go into .env, and are shown nowhere", async () => {
  const app = await projectWith([], "--auth");
  const secret = "it's $ecret #1";
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const key = privateKey.export({ type: "pkcs8", format: "pem" }).trim();
  app.write("../key.p8", `${key}\n`.replaceAll("\n", "\r\n"));
  const gen = onTerminal(app, "g oauth google apple --diff --verbose");

  await gen.answer("from Google now?", "y");
  await gen.answer("GOOGLE_CLIENT_ID", "the-id", enter);
  await gen.answer("GOOGLE_CLIENT_SECRET", secret, enter);
  await gen.answer("from Apple now?", "y");
  for (const name of ["CLIENT_ID", "TEAM_ID", "KEY_ID"])
    await gen.answer(`APPLE_${name}`, "x", enter);
  await gen.answer(".p8 file", "package.json", enter);
  await gen.answer("not the path", clear, "../key.p8", enter);

  expect(await gen.ended).toBe(0);
  expect(parseEnv(app.read(".env"))).toMatchObject({
    GOOGLE_CLIENT_ID: "the-id",
    GOOGLE_CLIENT_SECRET: secret,
    APPLE_PRIVATE_KEY: key.replaceAll("\n", "\\n"),
  });
  expect(app.files().filter((path) => app.read(path).includes(secret))).toEqual([".env"]);
  for (const hidden of ["$ecret", key.split("\n")[1]]) expect(gen.screen()).not.toContain(hidden);
});
