import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { clientOf, PASSWORD, startAtKnownUrl } from "../support/accounts.js";
import { appWith, DATABASES, testOn } from "../support/app.js";
import { startMailbox } from "../support/mailbox.js";

testOn("none")("teams under another name, with a slug, pass their checks in memory", async () => {
  const app = await appWith([], {
    db: "none",
    flags: "--auth jwt",
    first: "g teams --name Club",
  });
  await app.gen("g attribute Club slug:slug=name");
  await app.gen("g scaffold Event club:references title --protected");

  await app.passesItsChecks();
  expect(app.importedPackages()).toEqual(app.dependencies());
});

describe.each(DATABASES)("teams on %s, in two processes", (db) => {
  let app, mailbox, site, second, ada, bo;
  const statusesOf = async (replies) =>
    (await Promise.all(replies)).map(({ status }) => status).toSorted();

  async function signUp(email) {
    const { accessToken } = (await site.post("/api/auth/signup", { email, password: PASSWORD }))
      .body;
    const [here, there] = [clientOf(site, accessToken), clientOf(second, accessToken)];
    return { ...here, there, email, id: (await here.get("/api/auth/me")).body.id };
  }

  /** A team of Ada's, and the token that invites Bo to it. */
  async function invited(role, name = "Acme") {
    await app.sql("delete from auth_attempts");
    const { id } = (await ada.post("/api/teams", { name })).body;
    await ada.post(`/api/teams/${id}/invitations`, { email: bo.email, role });
    const token = (await mailbox.linkFor(bo.email, "/auth/invitation")).searchParams.get("token");
    return { id, path: `/api/teams/${id}`, token };
  }

  const ownersOf = async (id) =>
    (await app.sql(`select id from auth_members where team_id = '${id}' and role = 'owner'`))
      .length;

  beforeAll(async () => {
    app = await appWith(["Project name team:references --protected"], {
      db,
      flags: "--auth jwt",
      first: "g teams",
    });
    mailbox = await startMailbox();
    const env = { HOST: "127.0.0.1", SMTP_URL: mailbox.url };
    site = await startAtKnownUrl(app, env);
    second = await app.start(env);
    [ada, bo] = [await signUp("ada@example.com"), await signUp("bo@example.com")];
  });
  afterAll(() => Promise.all([site?.stop(), second?.stop(), mailbox?.stop()]));

  test("the generated tests of members and invitations pass", async () => {
    await app.script("test test/auth/members test/auth/invitations");
  });

  test("of two owners who leave, step down or remove each other at once, one stays", async () => {
    for (const [method, body, isOwn] of [
      ["DELETE", undefined, true],
      ["PATCH", { role: "member" }, true],
      ["DELETE", undefined, false],
    ]) {
      for (let round = 0; round < 4; round++) {
        const { id, path, token } = await invited("owner");
        await bo.post("/api/auth/invitation", { token });

        const statuses = await statusesOf([
          ada.send(method, `${path}/members/${(isOwn ? ada : bo).id}`, body),
          bo.there.send(method, `${path}/members/${(isOwn ? bo : ada).id}`, body),
        ]);

        expect([...statuses, await ownersOf(id)]).toEqual([body ? 200 : 204, isOwn ? 409 : 404, 1]);
      }
    }
  });

  test("a link that is sent many times at once works once, and is stored only as a hash", async () => {
    const { token } = await invited("member");
    expect(JSON.stringify(await app.sql("select * from auth_invitations"))).not.toContain(token);

    const accepting = [bo, bo.there, bo, bo.there].map((client) =>
      client.post("/api/auth/invitation", { token }),
    );

    expect(await statusesOf(accepting)).toEqual([204, 422, 422, 422]);
  });

  test("an invitation dies with its sender's rank, even where other code takes that away", async () => {
    const { id, token } = await invited("owner");

    await app.sql(`update auth_members set role = 'admin' where team_id = '${id}'`);

    expect((await bo.post("/api/auth/invitation", { token })).status).toBe(422);
  });

  test("a team's name is one line of text in the mail, and no link", async () => {
    const name = "<b>Win</b>\r\nBcc: x@example.org\n\nhttps://example.org/win";
    const { id } = (await ada.post("/api/teams", { name })).body;

    await ada.post(`/api/teams/${id}/invitations`, { email: "cy@example.com" });

    const find = () => mailbox.mails.find(({ to }) => to.text === "cy@example.com");
    await expect.poll(find, { timeout: 30_000 }).toBeDefined();
    const { html, subject, text } = find();
    expect([html, subject]).toEqual([false, "You are invited to a team on Blog"]);
    expect(text.split("\n")[0]).toMatch(/"<b>Win<\/b> Bcc: x.*win"/);
    expect(text).not.toMatch(/example\.org|https:\/\//);
  });

  test("no path, query or body gives a 500", async () => {
    const { path } = await invited("member");
    const queries = [
      "page=0",
      "sort=hash",
      "hash=x",
      "include=user",
      "role=king",
      "user.email=a",
      "page[after]=",
      "page[after]=x",
      "q=a",
      "expiresAt[gt]=2020-01-01",
      "sort=-role",
    ];
    const replies = [
      ...["members", "invitations"].flatMap((list) => [
        ...queries.map((query) => ada.get(`${path}/${list}?${query}`)),
        ada.get(`/api/teams/%00/${list}`),
        ada.send("DELETE", `${path}/${list}/%00`),
      ]),
      ...[{}, { email: "\0", token: "\0", role: 1 }].flatMap((body) => [
        ada.post(`${path}/invitations`, body),
        ada.send("PATCH", `${path}/members/${ada.id}`, body),
        ada.post("/api/auth/invitation", body),
      ]),
    ];

    expect(new Set(await statusesOf(replies))).toEqual(new Set([200, 404, 422]));
  });

  test("deleting a team takes its members and invitations with it", async () => {
    const { id, path, token } = await invited("member");

    expect((await ada.send("DELETE", path)).status).toBe(204);

    expect([await ownersOf(id), (await bo.post("/api/auth/invitation", { token })).status]).toEqual(
      [0, 422],
    );
  });
});
