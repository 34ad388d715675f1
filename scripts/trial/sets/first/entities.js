// Rules of the entities.

import assert from "node:assert/strict";
import { ENTITY, SAMPLES } from "./paths.js";

const attempt = (app, changes) => app.send("POST", app.names.api, app.record(changes));

export default [
  {
    name: "title-trimmed-and-bounded",
    make(blog) {
      blog.replace(
        ENTITY,
        "title: rule.text().max(255),",
        `// Search engines cut off anything longer.
        title: rule.text().trim().min(3, "Needs at least three characters.").max(120),`,
      );
    },
    async probe(app) {
      assert.equal((await app.create({ title: "  Padded  " }))[app.names.title], "Padded");
      assert.match((await attempt(app, { title: "ab" })).text, /at least three characters/);
      assert.equal((await attempt(app, { title: "x".repeat(121) })).status, 422);
    },
  },
  {
    name: "rating-from-one-to-five",
    make(blog) {
      blog.replace(ENTITY, "z.int32().nullable()", "z.int32().min(1).max(5).nullable()");
      blog.replace(SAMPLES, "rating: 12,", "rating: 5,");
      blog.replace(SAMPLES, "rating: 40,", "rating: 3,");
      blog.replace(SAMPLES, "rating: 99,", "rating: 4,");
    },
    async probe(app) {
      for (const rating of [0, 6]) assert.equal((await attempt(app, { rating })).status, 422);
      await app.create({ rating: 5 });
      app.script("seed", { DATABASE_URL: "file:data/seeded.db" });
    },
  },
  {
    name: "summary-length-limit",
    impossible: { "destroy-field": "The edit is a rule for the summary." },
    make(blog) {
      blog.replace(ENTITY, "summary: rule.text()", "summary: rule.text().max(280)");
    },
    async probe(app) {
      assert.equal((await attempt(app, { summary: "x".repeat(281) })).status, 422);
    },
  },
  {
    name: "state-has-a-default",
    make(blog) {
      const rule = 'z.enum(["open", "closed"])';
      blog.replace(ENTITY, rule, `${rule}.default("open")`);
    },
    async probe(app) {
      assert.equal((await app.create({ state: undefined })).state, app.names.open);
    },
  },
  {
    name: "published-needs-a-summary",
    impossible: { "destroy-field": "The rule is there to require a summary." },
    make(blog) {
      blog.replace(
        ENTITY,
        'state: z.enum(["open", "closed"]), })',
        `state: z.enum(["open", "closed"]),
        }).refine((post) => !post.published || post.summary !== null, {
          path: ["summary"],
          message: "Is needed before publishing.",
        })`,
      );
    },
    async probe(app) {
      assert.match((await attempt(app, { summary: null })).text, /needed before publishing/);
      await app.create({ summary: null, published: false });
    },
  },
  {
    name: "comment-rules",
    impossible: { "destroy-resource": "The edit is rules for comments." },
    make(blog) {
      const entity = "src/domain/entities/comment.ts";
      blog.replace(entity, "rule.text().max(255)", "rule.text().trim().min(1).max(60)");
      blog.replace(
        entity,
        "body: rule.text(),",
        `body: rule.text().max(2000).refine((text) => !text.includes("http"), "Links are not allowed."),`,
      );
    },
    async probe(app) {
      const comment = { [app.names.postId]: app.rows.posts[0].id, author: "Spam" };
      const reply = await app.send("POST", "/api/comments", { ...comment, body: "see http link" });
      assert.match(reply.text, /Links are not allowed/);
    },
  },
];
