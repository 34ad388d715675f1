import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  appWithAccounts,
  clientOf,
  OWNED,
  PASSWORD,
  startAtKnownUrl,
} from "../support/accounts.js";
import { appWith, DATABASES, runsOn, testOn } from "../support/app.js";
import { editedBlog, expectEditsToWork } from "../support/edited-blog.js";
import { startMailbox } from "../support/mailbox.js";

const [TOPIC, NOTE, STEP] = OWNED;
const login = (email, password = PASSWORD) => ({ email, password });

const APPS = [
  ["session,jwt,apikey", "google apple microsoft", "postgres", "both", OWNED],
  ["jwt", "apple", "sqlite", "api", [TOPIC, NOTE, STEP]],
  ["apikey", "", "sqlite", "api", []],
  ["jwt,apikey", "google", "none", "both", ["Post title author:user:references"]],
  ["session", "google", "sqlite", "ssr", ["Card user:references:unique bio --protected"]],
];

test.each(APPS.filter(([, , db]) => runsOn(db)))(
  "accounts by %s [%s] on %s (%s) pass their checks",
  async (auth, oauth, db, render, owned) => {
    const app = await appWithAccounts(owned, { auth, oauth, db, render });
    await app.gen("g controller Admin index stats --protected");
    // The last two have names that accounts use themselves.
    const fields =
      "role:enum=member,admin age:int manager:user:references hasPassword:int passwordHash";
    await app.gen(`g attribute User ${fields}`);

    await app.passesItsChecks();
    if (db !== "none") await app.script("seed");
    expect(app.importedPackages()).toEqual(app.dependencies());
  },
);

describe.each(DATABASES)("two production processes on %s", (db) => {
  let app, mailbox, site, second;
  beforeAll(async () => {
    app = await appWithAccounts(OWNED, { auth: "session,jwt,apikey", db });
    mailbox = await startMailbox();
    const env = { NODE_ENV: "production", HOST: "127.0.0.1", SMTP_URL: mailbox.url };
    site = await startAtKnownUrl(app, env);
    second = await app.start(env);
  });
  afterAll(() => Promise.all([site?.stop(), second?.stop(), mailbox?.stop()]));

  const signUp = async (email) => (await site.post("/api/auth/signup", login(email))).body;

  test.each(["q&a@example.org", "o'neil@example.org", "zoë@bücher.example"])(
    "%s signs up, gets mail, and logs in however it is typed",
    async (email) => {
      expect((await site.post("/api/auth/signup", login(email))).status).toBe(201);
      await mailbox.linkFor(email, "/auth/confirm");

      const retyped = login(email.toUpperCase().normalize("NFD"));
      expect((await second.post("/api/auth/login", retyped)).status).toBe(200);
      expect((await second.post("/api/auth/signup", retyped)).status).toBe(409);
    },
  );

  test("a user confirms and resets by real mail, and no secret is logged or stored", async () => {
    const email = "ada@example.com";
    const first = await signUp(email);
    const confirm = await mailbox.linkFor(email, "/auth/confirm");
    await second.post("/api/auth/confirm", { token: confirm.searchParams.get("token") });
    const ada = clientOf(second, first.accessToken);
    expect((await ada.get("/api/auth/me")).body).toMatchObject({ email, emailConfirmed: true });
    const { key } = (await ada.post("/api/auth/api-keys", { name: "CI" })).body;

    await site.post("/api/auth/forgot-password", { email: "ADA@example.com" });
    const reset = await mailbox.linkFor(email, "/auth/reset-password");
    const token = reset.searchParams.get("token");
    const stored = JSON.stringify([
      await app.sql("select * from auth_tokens"),
      await app.sql("select * from auth_credentials"),
    ]);
    await second.post("/api/auth/reset-password", { token, password: "a new long password" });

    expect([confirm.origin, reset.origin]).toEqual([site.appUrl, site.appUrl]);
    expect((await ada.get("/api/auth/me")).status).toBe(401);
    expect((await clientOf(site, key).get("/api/auth/me")).status).toBe(401);
    expect((await site.post("/api/auth/login", login(email, "a new long password"))).status).toBe(
      200,
    );
    expect(stored).toContain("$scrypt$ln=17,r=8,p=1$");
    const secrets = [PASSWORD, token, key.slice(4), first.accessToken, first.refreshToken];
    for (const secret of secrets)
      expect(stored + site.output() + second.output()).not.toContain(secret);
  });

  test("they agree on the limit of resets, and on who used a refresh token", async () => {
    const { refreshToken } = await signUp("bo@example.com");
    const statuses = async (path, body) => {
      const replies = [site, second, site, second, site, second].map((one) => one.post(path, body));
      return (await Promise.all(replies)).map(({ status }) => status).sort();
    };

    expect(await statuses("/api/auth/forgot-password", { email: "bo@example.com" })).toEqual([
      202, 202, 202, 429, 429, 429,
    ]);
    expect((await statuses("/api/auth/refresh", { refreshToken })).slice(1)).toEqual([
      401, 401, 401, 401, 401,
    ]);
  });

  test("nothing of one user's reaches another, by a key or a token", async () => {
    const owner = clientOf(site, (await signUp("cy@example.com")).accessToken);
    const { key } = (
      await clientOf(site, (await signUp("di@example.com")).accessToken).post("/api/auth/api-keys")
    ).body;
    const [stranger, visitor] = [clientOf(second, key), clientOf(site)];
    const create = async (path, body) => {
      const reply = await owner.post(`/api/${path}`, body);
      expect(reply.status, reply.text).toBe(201);
      return reply.body;
    };
    const me = (await owner.post("/api/auth/settings", { fullName: "Cy Young" })).body;
    const topic = await create("topics", { name: "Open" });
    const note = await create("notes", { title: "SECRET", topicId: topic.id });
    const step = await create("steps", { noteId: note.id, body: "SECRET" });
    await create("ticks", { stepId: step.id });
    await create("labels", { code: 7 });
    await create("tasks", { labelId: 7, noteId: note.id, name: "SECRET" });
    await create("tasks", { labelId: 7, name: "Shared" });
    const post = await create("posts", { title: "Open", authorId: me.id, noteId: note.id });
    const windows = `
      /api/notes /api/steps /api/ticks /api/tasks /api/labels/7/tasks /api/labels?include=tasks
      /api/notes?userId=${me.id} /api/notes?q=secret /api/topics/${topic.id}/notes
      /api/topics?include=notes /api/posts?include=note,author /posts /posts/${post.id}
      /posts/${post.id}/edit /topics/${topic.id} /labels/7 /steps/new?noteId=${note.id}
    `.match(/\S+/g);

    for (const client of [stranger, visitor]) {
      for (const path of windows) {
        const { status, text } = await client.get(path);
        expect(status, path).toBeOneOf(client === stranger ? [200] : [200, 303, 401]);
        expect(text, path).not.toMatch(/SECRET|cy@example/);
      }
    }
    const totals = (client) =>
      Promise.all(
        ["notes", "steps", "ticks", "tasks"].map(
          async (path) => (await client.get(`/api/${path}`)).body.total,
        ),
      );
    expect([await totals(owner), await totals(stranger)]).toEqual([
      [1, 1, 1, 2],
      [0, 0, 0, 1],
    ]);
    expect((await owner.get("/api/topics?include=notes")).text).toContain("SECRET");
    expect((await visitor.get(`/posts/${post.id}`)).text).toContain("Cy Young");
    expect((await stranger.post("/api/ticks", { stepId: step.id })).status).toBe(422);
    expect((await stranger.post(`/api/notes/${note.id}/steps`, { body: "x" })).status).toBe(404);
  });

  test("every reference in the OpenAPI document leads somewhere", async () => {
    const { text, body } = await site.get("/openapi.json");

    for (const [, name] of text.matchAll(/schemas\/(\w+)/g))
      expect(body.components.schemas).toHaveProperty(name);
    expect(body.paths["/api/notes"].get.security).toEqual([{ cookie: [] }, { bearer: [] }]);
    expect(body.paths["/api/topics"].get.security).toBeUndefined();
  });
});

testOn("sqlite")(
  "a mail server that is down fails no request, and the log has no link",
  async () => {
    const app = await appWithAccounts([], { render: "api" });
    const mailbox = await startMailbox();
    await mailbox.stop();
    const site = await app.start({ SMTP_URL: mailbox.url });
    onTestFinished(() => site.stop());

    expect((await site.post("/api/auth/signup", login("ada@example.com"))).status).toBe(201);

    await vi.waitUntil(() => site.output().includes("background work failed"), 30_000);
    expect(site.output()).not.toMatch(/token=|ss(%20| )word/);
  },
);

testOn("sqlite")("accounts join an app that was edited, and the edits stay", async () => {
  const { app } = await editedBlog("sqlite");

  await app.gen("g auth session jwt");
  await app.gen("g oauth google");
  await app.gen("g scaffold Note title user:references --protected");

  await app.passesItsChecks();
  const site = await app.start();
  onTestFinished(() => site.stop());
  await expectEditsToWork(site, "title");
});

test.each(DATABASES)(
  "a scaffolded User keeps its rows on %s, with accounts and after them",
  async (db) => {
    const app = await appWith(["User name email:email age:int", "Post title user:references"], {
      db,
    });
    let site = await app.start();
    onTestFinished(() => site.stop());
    const user = await site.create("/api/users", {
      name: "Ada",
      email: "Ada@Example.com",
      age: 36,
    });
    await site.create("/api/posts", { title: "Old", userId: user.id });
    await site.stop();

    await app.gen("g auth");
    await app.script("typecheck");
    site = await app.start();

    expect((await site.get("/api/users")).status).toBe(404);
    expect((await site.get("/posts")).text).toContain("<span>Ada</span>");
    expect((await site.post("/api/auth/signup", login("ada@example.com"))).status).toBe(409);
    await site.post("/api/auth/forgot-password", { email: "ada@example.com" });
    const [, token] = await vi.waitUntil(() => /token=([\w-]+)/.exec(site.output()), 30_000);
    await site.post("/api/auth/reset-password", { token, password: PASSWORD });
    expect((await site.post("/api/auth/login", login("ada@example.com"))).body).toMatchObject(user);
    await site.stop();

    await app.gen("d auth");
    await app.script("migrate -- up");
    site = await app.start();
    expect((await site.get(`/api/users/${user.id}`)).body).toMatchObject(user);
  },
);
