// Own tests and samples. The trial runs the tests, so a probe only sees that they are still there.

import assert from "node:assert/strict";
import { POST_SAMPLES } from "./files.js";

const SERVICE_TEST = "test/resources/posts/service.test.ts";
const PAGES_TEST = "test/resources/posts/pages.test.ts";
const COMMENT_TEST = "test/resources/comments/api.test.ts";

export default [
  {
    name: "test-of-filters",
    make(blog) {
      blog.before(
        SERVICE_TEST,
        `test("an update changes a post's fields"`,
        `test("filters and sorting work together", async () => {
          const { services } = await testApp();
          const sample = nth(await postSamples(services), 0);
          await services.postService.create({ ...sample, title: "Beans", state: "open" });
          await services.postService.create({ ...sample, title: "Chard", state: "closed" });
          await services.postService.create({ ...sample, title: "Asparagus", state: "open" });

          const { data } = await services.postService.list({ filter: { state: "open" }, sort: ["title"] });

          expect(data.map((post) => post.title)).toEqual(["Asparagus", "Beans"]);
        });
        `,
      );
    },
    probe(app) {
      assert.match(app.read(SERVICE_TEST), /filters and sorting work together/);
    },
  },
  {
    name: "factory-and-paging-tests",
    make(blog) {
      blog.write(
        "test/support/factories.ts",
        `import type { PostInput } from "../../src/domain/entities/post.js";

        let count = 0;

        export function buildPost(overrides: Partial<PostInput> = {}): PostInput {
          count += 1;
          return {
            title: \`Entry \${count}\`,
            body: "Some text.",
            published: true,
            state: "open",
            ...overrides,
          };
        }`,
      );
      blog.write(
        "test/paging.test.ts",
        `import { expect, test } from "vitest";
        import { testApp } from "./support/app.js";
        import { buildPost } from "./support/factories.js";

        test("the last page holds the rest", async () => {
          const { request, services } = await testApp();
          for (let i = 0; i < 7; i++) await services.postService.create(buildPost());
          await services.postService.create(buildPost({ published: false }));

          const response = await request("GET", "/api/posts?published=true&perPage=3&page=3");

          expect(await response.json()).toMatchObject({ total: 7, data: [{ published: true }] });
        });`,
      );
    },
    probe(app) {
      assert.match(app.read("test/paging.test.ts"), /the last page holds the rest/);
    },
  },
  {
    name: "samples-for-a-demo",
    make(blog) {
      blog.replace(
        POST_SAMPLES,
        /title: "Getting started",[^]*?rating: 12,/,
        `title: "Sowing broad beans",
        body: "Sow them in November, a hand apart, and net them against the pigeons.",
        summary: "An early crop for little work.",
        published: true,
        rating: 5,`,
      );
      blog.before(
        POST_SAMPLES,
        /^ {2}\];/m,
        `{
          title: "Ideas for the pond",
          body: "Marsh marigold, water mint, and perhaps a ramp for hedgehogs.",
          summary: null,
          published: false,
          rating: null,
          state: "open",
        },`,
      );
    },
    async probe(app) {
      const samples = (await app.load(POST_SAMPLES))[`${app.names.post}Samples`];
      const all = await samples(await app.services());
      const titles = all.map((sample) => sample[app.names.title]);
      assert.deepEqual([titles[0], titles[3]], ["Sowing broad beans", "Ideas for the pond"]);
      for (const sample of all) {
        assert.equal((await app.send("POST", app.names.api, sample)).status, 201);
      }
    },
  },
  {
    name: "test-of-the-cascade",
    impossible: { "destroy-resource": "The test is about comments." },
    make(blog) {
      blog.append(
        COMMENT_TEST,
        `test("a comment goes when its parent does", async () => {
          const { request, services } = await testApp();
          const comment = nth(await commentSeeds(services), 0);

          await request("DELETE", \`/api/posts/\${comment.postId}\`);

          expect((await request("GET", \`/api/comments/\${comment.id}\`)).status).toBe(404);
        });`,
      );
    },
    probe(app) {
      assert.match(app.read(COMMENT_TEST), /goes when its parent does/);
    },
  },
  {
    name: "test-of-escaping",
    make(blog) {
      blog.append(
        PAGES_TEST,
        `test("markup is shown as text", async () => {
          const { request, services } = await testApp();
          const sample = nth(await postSamples(services), 0);
          const post = await services.postService.create({ ...sample, title: "Salt & <b>pepper</b>" });

          for (const url of ["/posts", postPath(post)]) {
            const html = await (await request("GET", url)).text();
            expect(html).toContain("Salt &amp; &lt;b&gt;pepper");
          }
        });`,
      );
      blog.after(
        PAGES_TEST,
        `toContain('id="error-title"');`,
        'expect(response.headers.has("Location")).toBe(false);',
      );
    },
    probe(app) {
      assert.match(app.read(PAGES_TEST), /markup is shown as text/);
      assert.match(app.read(PAGES_TEST), /headers\.has\("Location"\)/);
    },
  },
];
