// Samples and tests. The runner runs the tests, so a probe only has to find them.

import assert from "node:assert/strict";
import { SAMPLES } from "./paths.js";

export default [
  {
    name: "samples-with-real-content",
    make(blog) {
      blog.replace(SAMPLES, '"Getting started"', '"Why we moved to the hills"');
      blog.replace(
        SAMPLES,
        /body: "A short note.*/,
        'body: "It began with a wrong turn, and a sign that said For Sale.",',
      );
      blog.before(
        SAMPLES,
        "];",
        `{
          title: "Half an idea",
          body: "Something about hens.",
          state: "open",
        },`,
      );
    },
    async probe(app) {
      const { [`${app.names.post}Samples`]: samples } = await app.load(SAMPLES);
      const services = await app.services();
      const stored = [];
      for (const sample of await samples(services)) {
        stored.push(await services[`${app.names.post}Service`].create(sample));
      }
      const titles = stored.map((post) => post[app.names.title]);
      assert.deepEqual([titles[0], titles[3]], ["Why we moved to the hills", "Half an idea"]);
      assert.match(stored[0].body, /a wrong turn/);
    },
  },
  {
    name: "more-service-tests",
    make(blog) {
      blog.before(
        "test/resources/posts/service.test.ts",
        'test("a deleted post',
        `test("it starts unpublished and unrated", async () => {
          const { services } = await testApp();

          const post = await services.postService.create({ title: "Hello", body: "World", state: "open" });

          expect(post.title).toBe("Hello");
          expect(post.published).toBe(false);
          expect(post.rating).toBeNull();
        });

        test("rewording leaves the rest alone", async () => {
          const { services } = await testApp();
          const post = nth(await postSeeds(services), 0);

          const updated = await services.postService.update(post.id, { title: "Reworded" });

          expect(updated).toMatchObject({ title: "Reworded", body: post.body });
        });
        `,
      );
    },
    probe(app) {
      assert.equal(app.grep(/starts unpublished and unrated[^]*leaves the rest alone/).length, 1);
    },
  },
  {
    name: "factory-and-search-tests",
    make(blog) {
      blog.write(
        "test/support/factories.ts",
        `import type { PostInput } from "../../src/domain/entities/post.js";

        export function buildPost(overrides: Partial<PostInput> = {}): PostInput {
          return {
            title: "Untitled",
            body: "Lorem ipsum.",
            summary: null,
            published: true,
            rating: null,
            state: "open",
            ...overrides,
          };
        }`,
      );
      blog.write(
        "test/search.test.ts",
        `import { describe, expect, it } from "vitest";
        import { testApp } from "./support/app.js";
        import { buildPost } from "./support/factories.js";

        describe("searching", () => {
          it("ignores letter case", async () => {
            const { postService } = (await testApp()).services;
            await postService.create(buildPost({ title: "Sourdough" }));
            await postService.create(buildPost({ title: "Compost" }));

            const { data } = await postService.list({ q: "SOUR" });

            expect(data.map((post) => post.title)).toEqual(["Sourdough"]);
          });

          it("narrows by state", async () => {
            const { postService } = (await testApp()).services;
            await postService.create(buildPost());
            await postService.create(buildPost({ state: "closed" }));

            const { total } = await postService.list({ filter: { state: "open" } });

            expect(total).toBe(1);
          });
        });`,
      );
    },
    probe(app) {
      assert.equal(app.grep(/ignores letter case[^]*"Compost"[^]*narrows by state/).length, 1);
    },
  },
  {
    name: "paging-test-for-the-api",
    make(blog) {
      blog.append(
        "test/resources/posts/api.test.ts",
        `test("the second page goes on where the first ends", async () => {
          const { request, services } = await testApp();
          await postSeeds(services);

          const response = await request("GET", "/api/posts?perPage=2&page=2");

          expect(await response.json()).toMatchObject({ page: 2, total: 3, data: [expect.anything()] });
        });`,
      );
    },
    probe(app) {
      assert.equal(app.grep(/the second page goes on/).length, 1);
    },
  },
];
