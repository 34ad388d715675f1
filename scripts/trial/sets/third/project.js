// Tests and samples, settings, scripts and the README.

import assert from "node:assert/strict";
import { CONFIG, POST } from "./common.js";

const SAMPLES = "seeds/post-samples.ts";

export default [
  {
    name: "test-of-the-search",
    make(blog) {
      blog.append(
        "test/resources/posts/api.test.ts",
        `
        test("a search ignores the letter case", async () => {
          const { request, services } = await testApp();
          await services.postService.create({ ...nth(await postSamples(services), 0), title: "Damsons" });

          const response = await request("GET", "/api/posts?q=DAMSONS");

          expect(await response.json()).toMatchObject({ total: 1, data: [{ title: "Damsons" }] });
        });`,
      );
    },
    probe: (app) => assert.equal(app.grep(/ignores the letter case/).length, 1),
  },
  {
    name: "test-with-a-builder",
    make(blog) {
      blog.write(
        "test/support/builders.ts",
        `
        import type { PostInput } from "../../src/domain/entities/post.js";

        export function aPost(changes: Partial<PostInput> = {}): PostInput {
          return { title: "Hedges", body: "Laid by hand.", state: "open", ...changes };
        }`,
      );
      blog.write(
        "test/filters.test.ts",
        `
        import { expect, test } from "vitest";
        import { testApp } from "./support/app.js";
        import { aPost } from "./support/builders.js";

        test("a filter keeps only what matches", async () => {
          const { services } = await testApp();
          const kept = await services.postService.create(aPost());
          await services.postService.create(aPost({ state: "closed" }));

          const { data } = await services.postService.list({ filter: { state: "open" } });

          expect(data).toEqual([kept]);
        });`,
      );
    },
    probe: (app) => assert.equal(app.grep(/keeps only what matches/).length, 1),
  },
  {
    name: "test-of-the-defaults",
    make(blog) {
      blog.before(
        "test/resources/posts/service.test.ts",
        'test("a deleted post',
        `test("nothing is public unless asked", async () => {
          const { services } = await testApp();
          const sample = nth(await postSamples(services), 0);

          const post = await services.postService.create({ ...sample, published: undefined });

          expect(post.published).toBe(false);
          expect(post.title).toBe(sample.title);
        });
        `,
      );
    },
    probe: (app) => assert.equal(app.grep(/public unless asked/).length, 1),
  },
  {
    name: "samples-from-the-farm",
    make(blog) {
      blog.replace(SAMPLES, "Getting started", "Lambing week");
      blog.replace(SAMPLES, "rating: 12", "rating: 4");
      blog.before(
        SAMPLES,
        "];",
        '{ title: "Shearing day", body: "Forty ewes by noon.", summary: "A long morning.", published: true, rating: 5, state: "open" },',
      );
    },
    async probe(app) {
      const samples = await (
        await app.load(SAMPLES)
      )[`${app.names.post}Samples`](await app.services());
      const titles = samples.map((sample) => sample[app.names.title]);
      assert.deepEqual(
        [titles[0], titles[3], samples[0].rating],
        ["Lambing week", "Shearing day", 4],
      );
      const rules = (await app.load(POST))[`${app.names.post}Fields`];
      for (const sample of samples) rules.parse(sample);
    },
  },
  {
    name: "script-that-lists-drafts",
    make(blog) {
      blog.write(
        "scripts/drafts.ts",
        `
        import { SqlDatabase } from "../src/adapters/db/database.js";
        import { loadConfig } from "../src/bootstrap/config.js";
        import { wire } from "../src/bootstrap/wiring.js";

        const db = new SqlDatabase(loadConfig().DATABASE_URL);
        const { data } = await wire(db).postService.list({ filter: { published: false }, sort: ["title"] });
        for (const { id, title } of data) console.log(id, title);
        await db.close();`,
      );
      blog.json("package.json", ({ scripts }) => {
        scripts.drafts = "tsx scripts/drafts.ts";
      });
      blog.replace("tsconfig.json", '"seeds",', '"scripts", "seeds",');
    },
    probe: (app) => assert.match(app.script("drafts"), /Mending the wall/),
  },
  {
    name: "one-check-script",
    make(blog) {
      blog.after(
        "package.json",
        '"typecheck": "tsc",',
        '"check": "tsc && oxlint --deny-warnings && vitest run",',
      );
      blog.before(
        "README.md",
        "| `npm run seed`",
        "| `npm run check` | Does all that a push needs |",
      );
    },
    probe(app) {
      assert.match(JSON.parse(app.read("package.json")).scripts.check, /^tsc &&/);
      assert.match(app.read("README.md"), /all that a push needs/);
    },
  },
  {
    name: "readme-for-the-team",
    make(blog) {
      blog.after("README.md", "# Blog", "\nThe farm's journal. Ask Ines for access.");
      blog.before("README.md", "## Layout", "## Releasing\n\nTag the commit, and push the tag.\n");
    },
    probe: (app) =>
      assert.match(app.read("README.md"), /Ask Ines.*## Releasing\n\nTag the commit/s),
  },
  {
    name: "another-default-port",
    make(blog) {
      blog.replace(CONFIG, "default(3000)", "default(4100)");
      for (const path of ["README.md", ".env.example"])
        blog.write(path, blog.read(path).replaceAll("3000", "4100"));
    },
    async probe(app) {
      assert.equal((await app.load(CONFIG)).loadConfig({}).PORT, 4100);
      assert.match(app.read(".env.example"), /PORT=4100/);
    },
  },
];
