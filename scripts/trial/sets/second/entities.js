// Rules and defaults in entities.

import assert from "node:assert/strict";
import { POST, POST_SAMPLES } from "./files.js";
import { refusal, sendComment } from "./probes.js";

export default [
  {
    name: "title-fits-a-search-result",
    make(blog) {
      blog.replace(
        POST,
        "title: rule.text().max(255),",
        `// Search engines cut off anything longer.
        title: rule.text().trim().min(3).max(70, "Keep it to 70 characters."),`,
      );
    },
    async probe(app) {
      const { message } = await refusal(app, { title: "x".repeat(71) });
      assert.equal(message, "Keep it to 70 characters.");
      await refusal(app, { title: " a " });
      assert.equal((await app.create({ title: " Frost " }))[app.names.title], "Frost");
    },
  },
  {
    name: "new-posts-start-open",
    make(blog) {
      blog.replace(
        POST,
        'z.enum(["open", "closed"])',
        'z.enum(["open", "closed"]).default("open")',
      );
    },
    async probe(app) {
      assert.equal((await app.create({ state: undefined })).state, app.names.open);
      const form = await app.page(`${app.names.pages}/new`);
      assert.match(form, new RegExp(`value="${app.names.open}" selected`));
    },
  },
  {
    name: "rating-out-of-ten",
    make(blog) {
      blog.before(POST, "/** The rules for a post's fields.", "export const MAX_RATING = 10;\n");
      blog.replace(POST, "z.int32()", "z.int32().min(0).max(MAX_RATING)");
      blog.replace(POST_SAMPLES, "rating: 12", "rating: 6");
      blog.replace(POST_SAMPLES, "rating: 40", "rating: 8");
      blog.replace(POST_SAMPLES, "rating: 99", "rating: 10");
    },
    async probe(app) {
      for (const rating of [-1, 11]) assert.equal((await refusal(app, { rating })).field, "rating");
      for (const rating of [10, null]) assert.equal((await app.create({ rating })).rating, rating);
    },
  },
  {
    name: "summary-on-one-line",
    impossible: { "destroy-field": "The rule is the summary's." },
    make(blog) {
      blog.replace(
        POST,
        "summary: rule.text()",
        String.raw`summary: rule.text().overwrite((text) => text.replaceAll(/\s+/g, " ").trim()).max(300)`,
      );
    },
    async probe(app) {
      assert.equal((await app.create({ summary: "Two\n  lines " })).summary, "Two lines");
      await refusal(app, { summary: "x".repeat(301) });
    },
  },
  {
    name: "few-links-in-a-comment",
    impossible: { "destroy-resource": "The rule is for comments." },
    make(blog) {
      const path = "src/domain/entities/comment.ts";
      blog.before(
        path,
        "/** The rules for a comment's fields.",
        String.raw`/** Nearly all the spam that we get is a list of links. */
        function hasFewLinks(text: string): boolean {
          return (text.match(/https?:\/\//g) ?? []).length <= 2;
        }
        `,
      );
      blog.replace(
        path,
        "body: rule.text(),",
        'body: rule.text().max(2000).refine(hasFewLinks, "Must have at most two links."),',
      );
    },
    async probe(app) {
      const [{ id }] = app.rows.posts;
      const links = (count) => ({ body: "https://shop.example ".repeat(count) });
      assert.equal((await sendComment(app, id, links(3))).status, 422);
      assert.equal((await sendComment(app, id, links(2))).status, 201);
    },
  },
  {
    name: "a-draft-stays-open",
    make(blog) {
      blog.replace(
        POST,
        'state: z.enum(["open", "closed"]), });',
        `state: z.enum(["open", "closed"]),
        }).refine((post) => post.published || post.state === "open", {
          path: ["state"],
          error: "A draft cannot be closed.",
        });`,
      );
      blog.replace(POST_SAMPLES, 'rating: 40, state: "closed"', 'rating: 40,\nstate: "open"');
      blog.replace(POST_SAMPLES, 'rating: 99, state: "open"', 'rating: 99,\nstate: "closed"');
    },
    async probe(app) {
      const { message } = await refusal(app, { published: false, state: "closed" });
      assert.equal(message, "A draft cannot be closed.");
      await app.create({ published: false, state: "open" });
      await app.create({ published: true, state: "closed" });
    },
  },
];
