// Logic in services, and queries in repositories.

import assert from "node:assert/strict";
import {
  addComment,
  API,
  assertRefused,
  COMMENT_SERVICE,
  IN_COMMENT,
  PORT,
  postService,
  REPOSITORY,
  SERVICE,
} from "./common.js";

const BEFORE_HELPERS = "/** Makes a change if";

export default [
  {
    name: "closed-posts-take-no-comments",
    impossible: IN_COMMENT,
    make(blog) {
      blog.replace(COMMENT_SERVICE, "{ NotFoundError }", "{ ConflictError, NotFoundError }");
      blog.after(
        COMMENT_SERVICE,
        "await checkReferences(this.parents(), fields);",
        `const post = await this.ports.postRepository.find(fields.postId);
        if (post?.state !== "open") throw new ConflictError("The discussion has ended.");`,
      );
    },
    async probe(app) {
      assert.equal((await addComment(app, (await app.create({ state: "closed" })).id)).status, 409);
      assert.equal((await addComment(app, (await app.create()).id)).status, 201);
    },
  },
  {
    name: "unpublish-before-deleting",
    make(blog) {
      blog.replace(SERVICE, "{ NotFoundError }", "{ ConflictError, NotFoundError }");
      blog.before(
        SERVICE,
        "const deleted =",
        'if (post.published) throw new ConflictError("Unpublish it first.");',
      );
    },
    async probe(app) {
      const { id } = await app.create();
      assert.equal((await app.send("DELETE", `${app.names.api}/${id}`)).status, 409);
    },
  },
  {
    name: "summary-from-first-sentence",
    impossible: {
      "destroy-field": "The edit fills in the summary.",
      "change-fields": "It splits the body, which may then be null.",
    },
    make(blog) {
      blog.replace(
        SERVICE,
        "const post = { id: newId(), ...fields, ...timestamps() };",
        `const summary = fields.summary ?? fields.body.split(". ")[0] ?? null;
        const post = { id: newId(), ...fields, summary, ...timestamps() };`,
      );
    },
    async probe(app) {
      assert.equal(
        (await app.create({ summary: null, body: "It rained. We left." })).summary,
        "It rained",
      );
    },
  },
  {
    name: "no-placeholder-goes-out",
    make(blog) {
      blog.replace(SERVICE, "{ NotFoundError }", "{ NotFoundError, ValidationError }");
      blog.after(SERVICE, "const fields = validate(postFields, input);", "checkReady(fields);");
      blog.after(
        SERVICE,
        "const changes = validateChanges(postFields, post, input);",
        "checkReady({ ...post, ...changes });",
      );
      blog.append(
        SERVICE,
        `
        function checkReady({ title, published }: Pick<Post, "title" | "published">): void {
          if (published && title.startsWith("WIP")) {
            throw new ValidationError([{ field: "title", message: "Is still a placeholder." }]);
          }
        }`,
      );
    },
    async probe(app) {
      const text = await assertRefused(app, { title: "WIP bees" });
      assert.equal(JSON.parse(text).errors[0].field, app.names.title);
      const { id } = await app.create({ title: "WIP bees", published: false });
      assert.equal(
        (await app.send("PATCH", `${app.names.api}/${id}`, { published: true })).status,
        422,
      );
    },
  },
  {
    name: "duplicate-as-draft",
    make(blog) {
      blog.before(
        SERVICE,
        BEFORE_HELPERS,
        `async duplicate(key: string): Promise<Post> {
          const original = postFields.parse(await this.get(key));
          return this.create({ ...original, title: "Copy of " + original.title, published: false });
        }
        `,
      );
      blog.before(
        API,
        'api.patch("/:id"',
        `api.post("/:id/duplicate", async (c) => {
          const copy = await postService.duplicate(c.req.param("id"));
          return recordJson(c, postSchema, copy, 201, locationOf("/api/posts", copy.id));
        });
        `,
      );
    },
    async probe(app) {
      const { id } = await app.create({ title: "Quince" });
      const { json, headers } = await app.send("POST", `${app.names.api}/${id}/duplicate`, {});
      assert.deepEqual([json[app.names.title], json.published], ["Copy of Quince", false]);
      assert.equal(headers.get("Location"), `${app.names.api}/${json.id}`);
    },
  },
  {
    name: "skip-empty-updates",
    make(blog) {
      blog.after(
        SERVICE,
        "const changes = validateChanges(postFields, post, input);",
        "// Sync clients send empty patches, which should not look like edits.\nif (Object.keys(input).length === 0) return post;",
      );
    },
    async probe(app) {
      const path = `${app.names.api}/${app.rows.posts[1].id}`;
      const { updatedAt } = await app.json(path);
      assert.equal((await app.send("PATCH", path, {})).json.updatedAt, updatedAt);
    },
  },
  {
    name: "publish-several-at-once",
    make(blog) {
      blog.before(
        SERVICE,
        BEFORE_HELPERS,
        `/** Publishes all of them, or none. */
        publishAll(keys: readonly string[]): Promise<void> {
          return this.ports.transactions.run(async () => {
            for (const key of keys) await this.update(key, { published: true, state: "open" });
          });
        }
        `,
      );
    },
    async probe(app) {
      const { id } = await app.create({ published: false, state: "closed" });
      await (await postService(app)).publishAll([id]);
      const { published, state } = await app.json(`${app.names.api}/${id}`);
      assert.deepEqual([published, state], [true, app.names.open]);
    },
  },
  {
    name: "dashboard-service",
    make(blog) {
      blog.write(
        "src/application/dashboard-service.ts",
        `
        import { postSchema } from "../domain/entities/post.js";
        import { listQueryFor } from "../domain/listing.js";
        import type { PostRepository } from "../domain/ports/post-repository.js";

        export class DashboardService {
          constructor(private readonly ports: { readonly postRepository: PostRepository }) {}

          async countDrafts(): Promise<number> {
            const options = listQueryFor(postSchema).parse({ perPage: 1, filter: { published: false } });
            return (await this.ports.postRepository.list(options)).total;
          }
        }`,
      );
      const wiring = "src/bootstrap/wiring.ts";
      blog.before(
        wiring,
        "import { PostService }",
        'import { DashboardService } from "../application/dashboard-service.js";',
      );
      blog.after(
        wiring,
        "new PostService(ports),",
        "dashboardService: new DashboardService(ports),",
      );
    },
    async probe(app) {
      const { total } = await app.json(`${app.names.api}?published=false`);
      assert.equal(await (await app.services()).dashboardService.countDrafts(), total);
    },
  },
  {
    name: "best-rated-query",
    make(blog) {
      blog.before(PORT, "insert(post", "bestRated(limit: number): Promise<Post[]>;");
      blog.before(
        REPOSITORY,
        "async insert(",
        `bestRated(limit: number): Promise<Post[]> {
          return this.rows().where("published", "=", true).where("rating", "is not", null).orderBy("rating", "desc").orderBy("title").limit(limit).execute();
        }
        `,
      );
      blog.before(
        SERVICE,
        "async create(",
        "bestRated(): Promise<Post[]> {\nreturn this.ports.postRepository.bestRated(5);\n}\n",
      );
      blog.before(
        API,
        'api.get("/:id", async',
        'api.get("/best", async (c) => c.json(await postService.bestRated()));\n',
      );
    },
    async probe(app) {
      const { id } = await app.create({ rating: 90 });
      assert.equal((await app.json(`${app.names.api}/best`))[0].id, id);
    },
  },
  {
    name: "close-old-discussions",
    make(blog) {
      blog.after(
        PORT,
        "delete(key: Key): Promise<boolean>;",
        "closeOlderThan(time: string): Promise<void>;",
      );
      blog.before(
        REPOSITORY,
        "/** Every read starts here. */",
        `async closeOlderThan(time: string): Promise<void> {
          await this.db.query.updateTable("posts").set({ state: "closed" }).where("state", "=", "open").where("createdAt", "<", time).execute();
        }
        `,
      );
      blog.before(
        SERVICE,
        BEFORE_HELPERS,
        `closeOld(days = 90): Promise<void> {
          return this.ports.postRepository.closeOlderThan(new Date(Date.now() - days * 86_400_000).toISOString());
        }
        `,
      );
    },
    async probe(app) {
      const { id } = await app.create();
      app.sql(
        `update ${app.names.posts} set created_at = '2001-01-01T00:00:00.000Z' where id = ?`,
        id,
      );
      await (await postService(app)).closeOld();
      assert.equal((await app.json(`${app.names.api}/${id}`)).state, "closed");
    },
  },
  {
    name: "months-in-raw-sql",
    impossible: { "rename-resource": "Raw SQL names the table." },
    make(blog) {
      blog.before(PORT, "insert(post", "months(): Promise<string[]>;");
      blog.before(REPOSITORY, "import { postSchema", 'import { sql } from "kysely";');
      blog.before(
        REPOSITORY,
        "async insert(",
        `async months(): Promise<string[]> {
          const { rows } = await sql<{ month: string }>\`select distinct substr(created_at, 1, 7) as month from posts order by 1 desc\`.execute(this.db.query);
          return rows.map(({ month }) => month);
        }
        `,
      );
      blog.before(
        SERVICE,
        "async create(",
        "months(): Promise<string[]> {\nreturn this.ports.postRepository.months();\n}\n",
      );
    },
    async probe(app) {
      const { createdAt } = await app.create();
      assert.equal((await (await postService(app)).months())[0], createdAt.slice(0, 7));
    },
  },
  {
    name: "search-leaves-out-state",
    make(blog) {
      blog.replace(REPOSITORY, '"summary", "state"]', '"summary"]');
    },
    async probe(app) {
      assert.equal((await app.json(`${app.names.api}?q=closed`)).total, 0);
    },
  },
];
