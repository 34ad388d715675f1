// What stands between a browser and a production build: a load balancer, a proxy, or compose.

import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { appWithAccounts, PASSWORD } from "../support/accounts.js";

const LOGIN = { email: "ada@example.com", password: PASSWORD };
const STRICT = /^__Host-session=[^;]+;.* HttpOnly; Secure; SameSite=Lax$/;
let app, composed;

/** With the settings that the image and the compose file give it. */
function startComposed(env = {}) {
  const { environment } = parse(app.read("compose.yaml")).services.app;
  return app.start({
    ...environment,
    NODE_ENV: "production",
    HOST: "127.0.0.1",
    PORT: "0",
    ...env,
  });
}

beforeAll(async () => {
  app = await appWithAccounts([], { render: "api" });
  composed = await startComposed();
  await composed.post("/api/auth/signup", LOGIN);
});
afterAll(() => composed?.stop());

/** Not `fetch`, which keeps Host to itself. */
async function send(site, path, headers, body?) {
  const sent = request(site.url + path, {
    method: body ? "POST" : "GET",
    headers: { Host: "localhost:3000", "Content-Type": "application/json", ...headers },
  });
  const [reply] = await once(sent.end(JSON.stringify(body)), "response");
  return reply.resume();
}

const logIn = async (site, headers = {}) =>
  (await send(site, "/api/auth/login", { "Sec-Fetch-Site": "same-origin", ...headers }, LOGIN))
    .headers["set-cookie"][0];
const statusWith = async (site, cookie, headers = {}) =>
  (await send(site, "/api/auth/me", { Cookie: cookie.split(";")[0], ...headers })).statusCode;

test("an idle connection outlasts a load balancer's 60 seconds", async () => {
  const { headers } = await send(composed, "/health/live", { Connection: "keep-alive" });

  expect(Number(/timeout=(\d+)/.exec(headers["keep-alive"])[1])).toBeGreaterThan(60);
});

test("under compose, http://localhost gets a cookie that Safari keeps, and that counts only there", async () => {
  const cookie = await logIn(composed, { Origin: "http://localhost:3000" });

  expect(cookie).toMatch(/^session=[^;]+;.* HttpOnly; SameSite=Lax$/);
  expect(await statusWith(composed, cookie)).toBe(200);
  expect(await statusWith(composed, cookie, { Host: "blog.example.com" })).toBe(401);
  expect(await statusWith(composed, cookie, { "X-Forwarded-Proto": "https" })).toBe(401);
});

test.each([
  { Host: "localhost.example.com" },
  { "X-Forwarded-For": "192.0.2.1" },
  { Origin: "https://blog.example.com" },
])("under compose, a login with %o gets the strict cookie, which works", async (headers) => {
  const cookie = await logIn(composed, headers);

  expect(cookie).toMatch(STRICT);
  expect(await statusWith(composed, cookie)).toBe(200);
});

test.each([
  { APP_URL: "https://blog.example.com" },
  { TRUST_PROXY: "1" },
  { HTTP_ON_LOCALHOST: "" },
])("with %o, production is strict on localhost too", async (env) => {
  const site = await startComposed(env);
  onTestFinished(() => site.stop());

  const cookie = await logIn(site);

  expect(cookie).toMatch(STRICT);
  expect(await statusWith(site, cookie.replace("__Host-", ""))).toBe(401);
});
