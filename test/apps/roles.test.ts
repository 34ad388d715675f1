import { execa } from "execa";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appWithAccounts, clientOf, PASSWORD, startAtKnownUrl } from "../support/accounts.js";
import { DATABASES } from "../support/app.js";
import { startMailbox } from "../support/mailbox.js";

const FIELDS =
  "username:unique:signup:profile bio:text:optional:profile score:decimal:profile phone:optional pin:hidden following:user:many";

describe.each(DATABASES)("roles, profiles and confirmation on %s", (db) => {
  let app, mailbox, site, second;
  const env = { NODE_ENV: "production", HOST: "127.0.0.1" };
  beforeAll(async () => {
    app = await appWithAccounts(["Post title author:user:references"], { db });
    for (const command of ["roles admin editor", "auth --confirm", `attribute User ${FIELDS}`])
      await app.gen(`g ${command}`);
    await app.script("build");
    mailbox = await startMailbox();
    site = await startAtKnownUrl(app, { ...env, SMTP_URL: mailbox.url });
    second = await app.startBuild({ ...env, SIGNUP_LIMIT: "1" });
  });
  afterAll(() => Promise.all([site?.stop(), second?.stop(), mailbox?.stop()]));

  const inputFor = (name) => ({ email: `${name}@example.org`, password: PASSWORD, username: name });
  const tokenFor = async (email) =>
    (await mailbox.linkFor(email, "/auth/confirm")).searchParams.get("token");

  /** A new user, with a client that is logged in to this process. */
  async function join(name, server = site) {
    const input = inputFor(name);
    expect((await site.post("/api/auth/signup", { ...input, role: "admin" })).status).toBe(202);
    await site.post("/api/auth/confirm", { token: await tokenFor(input.email) });
    const client = clientOf(server);
    const { body } = await client.post("/api/auth/login", input);
    expect(body).toMatchObject({ username: name, role: "member", emailConfirmed: true });
    return { ...client, id: body.id };
  }

  const grant = (...words) =>
    execa("node", ["dist/bootstrap/grant.js", ...words], {
      cwd: app.root,
      env: { ...app.env, ...env },
      all: true,
      reject: false,
    });

  test("a build grants the first role, and of two managers in two processes one always stays", async () => {
    const [ann, bob] = [await join("ann"), await join("bob", second)];
    const give = (by, to, role) => by.send("PATCH", `/api/auth/users/${to.id}`, { role });
    const managers = () => app.sql("select id from users where role = 'admin'");
    expect((await give(ann, ann, "admin")).status).toBe(403);
    expect((await grant("nobody@example.org", "admin")).all).toContain("No user has the address");
    expect((await grant("ANN@example.org", "admin")).exitCode).toBe(0);
    expect((await grant("ann@example.org", "editor")).all).toContain("The last admin must stay");

    let last = ann;
    for (let round = 0; round < 10; round++) {
      await give(last, last === ann ? bob : ann, "admin");
      const replies = await Promise.all([give(ann, ann, "editor"), give(bob, bob, "editor")]);
      expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
      last = replies[0].status === 409 ? ann : bob;
    }
    await give(last, last === ann ? bob : ann, "admin");
    const left = await Promise.all(
      [ann, bob].map((one) => one.post("/api/auth/settings/delete", { currentPassword: PASSWORD })),
    );

    expect(left.map(({ status }) => status).sort()).toEqual([204, 409]);
    expect(await managers()).toHaveLength(1);
  });

  test("a profile is public and can be filtered by, and a deleted account keeps none of its values", async () => {
    const cy = await join("cy");
    await cy.send("PATCH", "/api/auth/settings", { bio: "Cyclist", fullName: "Cy", score: "10" });
    await app.sql(`update users set phone = 'cy 555', pin = 'cy 1234' where id = '${cy.id}'`);
    await site.create("/api/posts", { title: "Hello", authorId: cy.id });
    const profile = {
      id: cy.id,
      fullName: "Cy",
      avatarUrl: null,
      username: "cy",
      bio: "Cyclist",
      score: "10.00",
    };

    const posts = await site.get("/api/posts?author.username=cy&author.score[gt]=9&include=author");
    expect(posts.body.data.map(({ author }) => author)).toEqual([profile]);
    expect((await site.get("/api/users/cy")).body).toEqual(profile);
    expect((await cy.get("/api/users/me/following")).status).toBe(200);
    for (const path of ["posts?author.email=x", "posts?sort=author.phone"])
      expect((await site.get(`/api/${path}`)).status, path).toBe(422);
    for (const key of ["%00", "cy@example.org", "x".repeat(300)])
      expect((await site.get(`/api/users/${key}`)).status, key).toBe(404);

    await cy.post("/api/auth/settings/delete", { currentPassword: PASSWORD });

    const [row] = await app.sql(`select * from users where id = '${cy.id}'`);
    expect(JSON.stringify(Object.values(row))).not.toMatch(/cy/i);
    expect((await site.get("/api/users/cy")).status).toBe(404);
    expect((await site.get("/api/posts")).body.total).toBe(1);
  });

  test("a user name is refused at sign-up once it is taken, and at the link if it was meanwhile", async () => {
    const rival = { ...inputFor("di"), email: "rival@example.org" };
    await site.post("/api/auth/signup", rival);
    await join("di");

    const late = await site.post("/api/auth/confirm", { token: await tokenFor(rival.email) });
    const again = await site.post("/api/auth/signup", rival);

    expect(late.body.errors[0].message).toContain("taken this username");
    expect([again.status, again.body.errors[0].field]).toEqual([409, "username"]);
  });

  test("the processes count a client's sign-ups together, up to SIGNUP_LIMIT", async () => {
    await site.post("/api/auth/signup", inputFor("ed"));

    const refused = await second.post("/api/auth/signup", inputFor("flo"));

    expect([refused.status, refused.headers.has("Retry-After")]).toEqual([429, true]);
  });

  if (db === "sqlite")
    test("the app passes its checks, and its seeds have a user for each role", async () => {
      await app.passesItsChecks();
      await app.useNewDatabase(db);

      await app.script("seed");

      expect(await app.script("seed")).toContain("editor@example.com has the role editor");
      expect(await app.script("grant -- ada@example.com editor")).toContain("not confirmed");
    });
});
