// Rules and defaults in entities.

import assert from "node:assert/strict";
import { addComment, assertRefused, COMMENT, IN_COMMENT, POST } from "./common.js";

export default [
  {
    name: "title-trimmed-and-long-enough",
    make(blog) {
      blog.replace(
        POST,
        "rule.text().max(255)",
        'rule.text().trim().min(4, "Use four letters or more.").max(255)',
      );
    },
    async probe(app) {
      assert.match(await assertRefused(app, { title: " Hi " }), /four letters/);
      assert.equal((await app.create({ title: "  Frost  " }))[app.names.title], "Frost");
    },
  },
  {
    name: "rating-out-of-a-hundred",
    make(blog) {
      blog.before(POST, "/** The rules for", "export const TOP_RATING = 100;\n");
      blog.replace(POST, "z.int32()", "z.int32().min(0).max(TOP_RATING)");
    },
    async probe(app) {
      await assertRefused(app, { rating: 101 });
      await assertRefused(app, { rating: -1 });
      await app.create({ rating: 100 });
    },
  },
  {
    name: "state-starts-open",
    make(blog) {
      blog.replace(
        POST,
        'z.enum(["open", "closed"])',
        'z.enum(["open", "closed"]).default("open")',
      );
    },
    async probe(app) {
      assert.equal((await app.create({ state: undefined })).state, app.names.open);
    },
  },
  {
    name: "summary-fits-a-search-result",
    impossible: { "destroy-field": "The rule is on the summary." },
    make(blog) {
      blog.replace(
        POST,
        "summary: rule.text()",
        "// Search engines cut off what is longer.\nsummary: rule.text().max(160)",
      );
    },
    probe: (app) => assertRefused(app, { summary: "x".repeat(161) }),
  },
  {
    name: "body-has-a-ceiling",
    make(blog) {
      blog.replace(
        POST,
        "body: rule.text()",
        'body: rule.text().max(50_000, "Split this into a series.")',
      );
    },
    async probe(app) {
      assert.match(await assertRefused(app, { body: "x".repeat(50_001) }), /into a series/);
    },
  },
  {
    name: "few-links-in-a-comment",
    impossible: IN_COMMENT,
    make(blog) {
      blog.replace(
        COMMENT,
        "body: rule.text()",
        'body: rule.text().refine((text) => text.split("://").length <= 3, "Has too many links.")',
      );
    },
    async probe(app) {
      const { id } = await app.create();
      const body = "https://example.com ".repeat(3);
      assert.equal((await addComment(app, id, { body })).status, 422);
    },
  },
  {
    name: "takes-replies-predicate",
    make(blog) {
      blog.append(
        POST,
        `
        /** Whether readers can still reply. */
        export function takesReplies(post: Pick<Post, "published" | "state">): boolean {
          return post.published && post.state === "open";
        }`,
      );
    },
    async probe(app) {
      const { takesReplies } = await app.load(POST);
      assert.equal(takesReplies(app.record()), true);
      assert.equal(takesReplies(app.record({ state: "closed" })), false);
    },
  },
  {
    name: "described-fields",
    make(blog) {
      blog.replace(
        POST,
        "z.boolean().default(false)",
        'z.boolean().default(false).describe("Whether readers can see it.")',
      );
      blog.replace(
        POST,
        "rule.text().max(255)",
        'rule.text().max(255).describe("Shown in the browser tab.")',
      );
    },
    async probe(app) {
      const { shape } = (await app.load(POST))[`${app.names.post}Fields`];
      assert.equal(shape.published.description, "Whether readers can see it.");
      assert.equal(shape[app.names.title].description, "Shown in the browser tab.");
    },
  },
];
