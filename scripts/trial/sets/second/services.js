// Logic in services.

import assert from "node:assert/strict";
import { POST_SERVICE, WIRING } from "./files.js";
import { backdate, postService, sendComment } from "./probes.js";

const BEFORE_PRIVATE = "/** Makes a change if the stored post passes";

export default [
  {
    name: "comments-need-an-open-post",
    impossible: { "destroy-resource": "The check is on new comments." },
    make(blog) {
      const path = "src/application/comment-service.ts";
      blog.replace(path, "{ NotFoundError }", "{ ConflictError, NotFoundError }");
      blog.after(
        path,
        "await checkReferences(this.parents(), fields);",
        `const post = await this.ports.postRepository.find(fields.postId);
        if (post?.state !== "open") throw new ConflictError("The discussion has ended.");`,
      );
      blog.replace(
        "seeds/comment-samples.ts",
        "(await postSeeds(services))",
        '(await postSeeds(services)).filter((parent) => parent.state === "open")',
      );
    },
    async probe(app) {
      const [open, , closed] = app.rows.posts;
      assert.equal((await sendComment(app, closed.id)).status, 409);
      assert.equal((await sendComment(app, open.id)).status, 201);
    },
  },
  {
    name: "closed-posts-are-frozen",
    make(blog) {
      blog.replace(POST_SERVICE, "{ NotFoundError }", "{ ConflictError, NotFoundError }");
      blog.after(
        POST_SERVICE,
        "const changes = validateChanges(postFields, post, input);",
        `if (post.state === "closed" && changes.state !== "open") {
          throw new ConflictError("Reopen this post before you change it.");
        }`,
      );
    },
    async probe(app) {
      const { id } = await app.create({ state: "closed" });
      const patch = (changes) => app.send("PATCH", `${app.names.api}/${id}`, changes);
      assert.equal((await patch({ rating: 1 })).status, 409);
      assert.equal((await patch({ state: app.names.open })).status, 200);
      assert.equal((await patch({ rating: 1 })).status, 200);
    },
  },
  {
    name: "first-sentence-as-summary",
    impossible: {
      "destroy-field": "The logic reads and fills in the summary.",
      "change-fields": "It splits the body, which may then be null.",
    },
    make(blog) {
      blog.replace(
        POST_SERVICE,
        "const post = { id: newId(), ...fields, ...timestamps() };",
        `const summary = fields.summary ?? firstSentence(fields.body);
        const post = { id: newId(), ...fields, summary, ...timestamps() };`,
      );
      blog.append(
        POST_SERVICE,
        String.raw`function firstSentence(text: string): string | null {
          return text.trim().split(/(?<=[.!?])\s/)[0] || null;
        }`,
      );
    },
    async probe(app) {
      const post = await app.create({ summary: null, body: "It rained. Then it snowed." });
      assert.equal(post.summary, "It rained.");
    },
  },
  {
    name: "copy-as-a-draft",
    make(blog) {
      blog.before(
        POST_SERVICE,
        BEFORE_PRIVATE,
        `/** Starts a new draft from an existing post. */
        async copy(key: string): Promise<Post> {
          const original = await this.get(key);
          return this.create({
            ...original,
            title: \`\${original.title} (copy)\`,
            published: false,
            rating: null,
            state: "open",
          });
        }
        `,
      );
    },
    async probe(app) {
      const original = await app.create({ title: "Pruning", state: "closed" });
      const copy = await (await postService(app)).copy(original.id);
      assert.notEqual(copy.id, original.id);
      assert.deepEqual(
        [copy[app.names.title], copy.body, copy.published, copy.state],
        ["Pruning (copy)", original.body, false, app.names.open],
      );
    },
  },
  {
    name: "close-old-discussions",
    make(blog) {
      blog.replace(POST_SERVICE, "{ listQueryFor,", "{ listQueryFor, MAX_PER_PAGE,");
      blog.before(
        POST_SERVICE,
        BEFORE_PRIVATE,
        `/** Closes a batch of the published posts from before \`cutoff\`, and gives how many. */
        closeOlderThan(cutoff: Date): Promise<number> {
          return this.ports.transactions.run(async () => {
            const { data: posts } = await this.list({
              filter: { published: true, state: "open" },
              range: { createdAt: { lt: cutoff.toISOString() } },
              perPage: MAX_PER_PAGE,
            });
            for (const post of posts) await this.update(post.id, { state: "closed" });
            return posts.length;
          });
        }
        `,
      );
    },
    async probe(app) {
      const [old, recent] = [await app.create(), await app.create()];
      backdate(app, old.id, "2019-05-01T00:00:00.000Z");
      assert.equal(await (await postService(app)).closeOlderThan(new Date("2020-01-01")), 1);
      assert.equal((await app.json(`${app.names.api}/${old.id}`)).state, "closed");
      assert.equal((await app.json(`${app.names.api}/${recent.id}`)).state, app.names.open);
    },
  },
  {
    name: "search-needs-two-letters",
    make(blog) {
      blog.replace(POST_SERVICE, "{ NotFoundError }", "{ NotFoundError, ValidationError }");
      blog.after(
        POST_SERVICE,
        "const listRules = listQueryFor(postSchema);",
        "\n/** One letter matches nearly every row. */\nconst SHORTEST_SEARCH = 2;",
      );
      blog.after(
        POST_SERVICE,
        "const { include, ...options } = validate(listRules, query);",
        `const search = options.q.trim();
        if (search && search.length < SHORTEST_SEARCH) {
          throw new ValidationError([{ field: "q", message: "Type at least two letters." }]);
        }`,
      );
    },
    async probe(app) {
      assert.equal((await app.get(`${app.names.api}?q=a`)).status, 422);
      assert.ok((await app.json(`${app.names.api}?q=orchard`)).total > 0);
    },
  },
  {
    name: "weekly-digest-service",
    make(blog) {
      blog.write(
        "src/application/digest-service.ts",
        `import type { Post } from "../domain/entities/post.js";
        import type { PostService } from "./post-service.js";

        const WEEK_MS = 7 * 24 * 60 * 60 * 1000;

        /** Writes the text of the weekly newsletter. */
        export class DigestService {
          constructor(private readonly posts: PostService) {}

          async compose(until = new Date()): Promise<string> {
            const since = new Date(until.getTime() - WEEK_MS);
            const { data } = await this.posts.list({
              filter: { published: true },
              range: { createdAt: { gte: since.toISOString(), lt: until.toISOString() } },
              sort: ["title"],
            });
            return data.map(lineOf).join("\\n");
          }
        }

        function lineOf({ title, rating }: Post): string {
          return rating === null ? \`- \${title}\` : \`- \${title} (rated \${rating})\`;
        }`,
      );
      blog.before(
        WIRING,
        "import { PostService }",
        'import { DigestService } from "../application/digest-service.js";',
      );
      blog.replace(WIRING, "return {", "const postService = new PostService(ports);\n\nreturn {");
      blog.replace(
        WIRING,
        "postService: new PostService(ports),",
        "postService,\ndigestService: new DigestService(postService),",
      );
    },
    async probe(app) {
      for (const changes of [{ title: "Walnuts" }, { title: "Apples", rating: null }]) {
        backdate(app, (await app.create(changes)).id, "2021-03-03T00:00:00.000Z");
      }
      const { digestService } = await app.services();
      const text = await digestService.compose(new Date("2021-03-05"));
      assert.equal(text, "- Apples\n- Walnuts (rated 4)");
    },
  },
];
