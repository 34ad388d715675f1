// The OpenAPI document, as other people's tools read it.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith } from "../support/app-packages.js";
import { appWith } from "../support/app.js";
import { BLOG, EVERY_TYPE } from "../support/hard-models.js";

/** Apart from gen's own, since openapi-typescript needs an older TypeScript. */
const TOOLS = {
  "@redocly/openapi-core": "^2.76.0",
  "openapi-fetch": "^0.17.0",
  "openapi-typescript": "^7.13.0",
  typescript: "^5.9.3",
};

let site, folder, document;
const run = (program, ...args) =>
  execa(program, args, {
    cwd: folder,
    preferLocal: true,
    localDir: folder,
    all: true,
    reject: false,
  });

beforeAll(async () => {
  const app = await appWith(
    [...BLOG, ["Thing", ...EVERY_TYPE], "Note post:references user:references body --protected"],
    {
      render: "api",
      flags: "--auth session,jwt,apikey",
    },
  );
  await app.gen("g value-object Money amount:decimal currency:default=EUR");
  await app.gen("g attribute Post price:Money:optional");
  await app.gen("g controller About index");
  await app.gen("g adapter http PostActions --service PostService");
  site = await app.start();
  document = (await site.get("/openapi.json")).body;
  folder = mkdtempSync(join(await folderWith(TOOLS), "client-"));
  writeFileSync(join(folder, "openapi.json"), JSON.stringify(document));
});
afterAll(async () => {
  await site?.stop();
  if (folder) rmSync(folder, { recursive: true });
});

test("Redocly's recommended rules find no error", async () => {
  const lint = `import { createConfig, lint } from "@redocly/openapi-core";
    const problems = await lint({ ref: "openapi.json", config: await createConfig({ extends: ["recommended"] }) });
    console.log(JSON.stringify(problems.map(({ severity, ruleId, location }) => [severity, ruleId, location[0].pointer])));`;

  const problems = JSON.parse((await run("node", "--input-type=module", "--eval", lint)).all);

  expect(problems.filter(([severity]) => severity === "error")).toEqual([]);
  // Only the app's owner can choose its licence. That this is noticed shows that the rules ran.
  expect(problems).toContainEqual(["warn", "info-license", "#/info"]);
});

test("a route says that it needs a user exactly if it turns a visitor away", async () => {
  const { id } = await site.create("/api/posts", { title: "A" });

  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, { security = document.security }] of Object.entries(methods)) {
      if (!["get", "post"].includes(method)) continue;
      const { status } = await site[method](path.replace("{id}", id), {});
      expect.soft(security.length > 0, `${method} ${path}`).toBe(status === 401);
    }
  }
});

test("a generated client compiles, leaves out what is optional, and calls the app", async () => {
  writeFileSync(
    join(folder, "client.mts"),
    `import createClient from "openapi-fetch";
    import type { paths } from "./api.js";
    const api = createClient<paths>({ baseUrl: "${site.url}" });
    const created = await api.POST("/api/posts", { body: { title: "Typed", price: { amount: "1.5" } } });
    const params = { path: { id: created.data!.id }, header: { "If-Match": created.response.headers.get("ETag")! } };
    const changed = await api.PATCH("/api/posts/{id}", { params, body: { price: { amount: 2 } } });
    const stale = await api.DELETE("/api/posts/{id}", { params });
    await api.POST("/api/posts/{id}/comments", { params: { path: params.path }, body: { body: "Hi" } });
    const query = { title: "Typed", include: "comments", "filter[createdAt]": { gte: "2020-01-01T00:00:00Z" } };
    const found = await api.GET("/api/posts", { params: { query } });
    // @ts-expect-error A title is required.
    const refused = await api.POST("/api/posts", { body: {} });
    const isPublished: boolean = changed.data!.published;
    console.log(JSON.stringify([isPublished, changed.data!.price, stale.error?.status, found.data!.data[0]!.comments!.length, refused.error?.status]));`,
  );

  expect(await run("openapi-typescript", "openapi.json", "-o", "api.d.ts")).toMatchObject({
    exitCode: 0,
  });
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  expect((await run("tsc", ...flags, "client.mts")).all).toBe("");

  const { all } = await run("node", "client.mjs");
  expect(JSON.parse(all)).toEqual([false, { amount: "2.00", currency: "EUR" }, 412, 1, 422]);
});
