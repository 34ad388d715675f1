// MySQL, unlike MariaDB, wants the password itself at a user's first sign-in since its start.

import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { mysql } from "../../../src/dialects/mysql/index.js";
import { checkServer } from "../../../src/validate/doctor/server.js";
import { appWith } from "../../support/app.js";

let app;
beforeAll(async () => {
  app = await appWith(["Post title"], { db: "mysql", render: "api" });
});

/** The URL of a user whom the server has not seen yet, with the parameters of `example`. */
async function newUserLike(example) {
  const url = new URL(app.env.DATABASE_URL);
  Object.assign(url, { username: randomUUID().slice(0, 8), password: "secret" });
  await app.sql(`create user '${url.username}' identified by '${url.password}'`);
  await app.sql(`grant all on *.* to '${url.username}'`);
  return url.href + new URL(example).search;
}

const setting = (name) => new RegExp(`^# ${name}=(.*)`, "m").exec(app.read(".env.example"))[1];

test.each([
  ["development", () => setting("DATABASE_URL")],
  ["tests", () => setting("TEST_DATABASE_URL")],
  ["Compose", () => parse(app.read("compose.yaml")).services.app.environment.DATABASE_URL],
])("the URL for %s signs in to a server that has just started", async (_, example) => {
  await app.script("migrate -- status", { DATABASE_URL: await newUserLike(example()) });
});

test("the app and doctor say what a bare URL lacks, and TLS is one way", async () => {
  const url = await newUserLike("mysql://bare");
  const advice = /\?ssl-mode=.*\?allowPublicKeyRetrieval=true/;
  const place = { cwd: app.root, env: process.env };

  await expect(app.start({ DATABASE_URL: url })).rejects.toThrow(advice);
  const verdict = await checkServer(mysql.storage, { url, source: ".env" }, place);
  expect(verdict).toMatchObject({ status: "error", remedy: expect.stringMatching(advice) });

  // The server has signed its own certificate.
  await expect(app.start({ DATABASE_URL: `${url}?ssl={"verifyIdentity":true}` })).rejects.toThrow(
    /self-signed/,
  );
  await app.script("migrate -- up", { DATABASE_URL: `${url}?ssl={"rejectUnauthorized":false}` });
});
