// Logic in the services.

import assert from "node:assert/strict";
import { API, ENTITY, SERVICE, WIRING } from "./paths.js";

export default [
  {
    name: "publish-action",
    make(blog) {
      blog.before(
        SERVICE,
        "async delete(",
        `async publish(key: string): Promise<Post> {
          return this.update(key, { published: true });
        }
        `,
      );
      blog.before(
        API,
        'api.get("/:id/comments"',
        `api.post("/:id/publish", async (c) => {
          return recordJson(c, postSchema, await postService.publish(c.req.param("id")));
        });
        `,
      );
    },
    async probe(app) {
      const { id } = await app.create({ published: false });
      assert.equal((await app.send("POST", `${app.names.api}/${id}/publish`)).status, 200);
      assert.equal((await app.json(`${app.names.api}/${id}`)).published, true);
    },
  },
  {
    name: "published-cannot-be-deleted",
    make(blog) {
      blog.replace(SERVICE, "import { NotFoundError }", "import { ConflictError, NotFoundError }");
      blog.before(
        SERVICE,
        "const deleted =",
        'if (post.published) throw new ConflictError("Unpublish it before you delete it.");',
      );
    },
    async probe(app) {
      const remove = ({ id }) => app.send("DELETE", `${app.names.api}/${id}`);
      assert.equal((await remove(await app.create())).status, 409);
      assert.equal((await remove(await app.create({ published: false }))).status, 204);
    },
  },
  {
    name: "duplicate-action",
    make(blog) {
      blog.before(
        SERVICE,
        "/** Changes the given fields",
        `/** An unpublished copy, to start a similar post from. */
        async duplicate(key: string): Promise<Post> {
          const original = await this.get(key);
          return this.create({
            ...original,
            title: \`Copy of \${original.title}\`,
            published: false,
            state: "open",
          });
        }
        `,
      );
      blog.before(
        API,
        "documentResource(api,",
        `api.post("/:id/duplicate", async (c) => {
          const copy = await postService.duplicate(c.req.param("id"));
          return recordJson(c, postSchema, copy, 201);
        });
        `,
      );
    },
    async probe(app) {
      const { api, title, open } = app.names;
      const { id, body } = await app.create({ title: "Cider", state: "closed" });
      const { json = {} } = await app.send("POST", `${api}/${id}/duplicate`);
      assert.deepEqual(
        [json[title], json.body, json.published, json.state],
        ["Copy of Cider", body, false, open],
      );
    },
  },
  {
    name: "closed-posts-take-no-comments",
    impossible: { "destroy-resource": "The edit is a rule for new comments." },
    make(blog) {
      blog.append(
        ENTITY,
        `export function acceptsComments(post: Post): boolean {
          return post.state === "open";
        }`,
      );
      const service = "src/application/comment-service.ts";
      blog.replace(service, "import { NotFoundError }", "import { ConflictError, NotFoundError }");
      blog.import(service, 'import { acceptsComments } from "../domain/entities/post.js";');
      blog.after(
        service,
        "await checkReferences(this.parents(), fields);",
        `const post = await this.ports.postRepository.find(fields.postId);
        if (post && !acceptsComments(post)) throw new ConflictError("The discussion has ended.");`,
      );
      blog.replace(
        "seeds/comment-samples.ts",
        "(await postSeeds(services)).map(",
        "(await postSeeds(services)).filter(acceptsComments).map(",
      );
      blog.import(
        "seeds/comment-samples.ts",
        'import { acceptsComments } from "../src/domain/entities/post.js";',
      );
    },
    async probe(app) {
      const comment = ({ id }) =>
        app.send("POST", "/api/comments", { [app.names.postId]: id, author: "Jo", body: "Hello" });
      assert.equal((await comment(await app.create({ state: "closed" }))).status, 409);
      assert.equal((await comment(await app.create())).status, 201);
    },
  },
  {
    name: "notifier-port",
    make(blog) {
      blog.write(
        "src/domain/ports/notifier.ts",
        `import type { Post } from "../entities/post.js";

        export interface Notifier {
          announce(post: Post): Promise<void>;
        }`,
      );
      blog.write(
        "src/adapters/notify/console-notifier.ts",
        `import type { Post } from "../../domain/entities/post.js";
        import type { Notifier } from "../../domain/ports/notifier.js";

        // TODO: send this to the newsletter service.
        export class ConsoleNotifier implements Notifier {
          async announce(post: Post): Promise<void> {
            console.log(\`Just out: \${post.title}\`);
          }
        }`,
      );
      blog.import(SERVICE, 'import type { Notifier } from "../domain/ports/notifier.js";');
      blog.after(
        SERVICE,
        "readonly postRepository: PostRepository;",
        "readonly notifier: Notifier;",
      );
      blog.after(
        SERVICE,
        "await this.ports.postRepository.insert(post);",
        "if (post.published) await this.ports.notifier.announce(post);",
      );
      blog.import(
        WIRING,
        'import { ConsoleNotifier } from "../adapters/notify/console-notifier.js";',
      );
      blog.after(WIRING, "new SqlPostRepository(db),", "notifier: new ConsoleNotifier(),");
    },
    async probe(app) {
      await app.create({ title: "Kept quiet", published: false });
      await app.create({ title: "Told to all" });
      await app.eventually(() => assert.match(app.log(), /Just out: Told to all/));
      assert.doesNotMatch(app.log(), /Kept quiet/);
    },
  },
];
