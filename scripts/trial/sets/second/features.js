// Small features across layers.

import assert from "node:assert/strict";
import {
  POST,
  POST_DETAIL,
  POST_FORM,
  POST_LIST,
  POST_PAGES,
  POST_SERVICE,
  ROUTER,
  WEB,
  WIRING,
} from "./files.js";
import { assertInOrder } from "./probes.js";

export default [
  {
    name: "json-feed",
    impossible: { "destroy-field": "The feed's own logic reads the summary." },
    make(blog) {
      blog.write(
        `${WEB}/feed.ts`,
        `import { Hono } from "hono";
        import type { PostService } from "../../application/post-service.js";
        import { appName } from "./navigation.js";
        import { postPath } from "./pages/posts/link.js";

        /** The latest posts, in the JSON Feed format. */
        export function feed({ postService }: { postService: PostService }): Hono {
          const routes = new Hono();
          routes.get("/feed.json", async (c) => {
            const { data } = await postService.list({ filter: { published: true }, perPage: 20 });
            return c.json({
              version: "https://jsonfeed.org/version/1.1",
              title: appName,
              items: data.map((post) => ({
                id: post.id,
                url: new URL(postPath(post), c.req.url).href,
                title: post.title,
                content_text: post.summary ?? post.body,
                date_published: post.createdAt,
              })),
            });
          });
          return routes;
        }`,
      );
      blog.before(ROUTER, "import { homePage }", 'import { feed } from "../adapters/web/feed.js";');
      blog.after(ROUTER, 'router.route("/", homePage());', 'router.route("/", feed(services));');
      blog.after(
        `${WEB}/components/layout.tsx`,
        '<link rel="icon" href="/favicon.svg" />',
        '<link rel="alternate" type="application/feed+json" href="/feed.json" />',
      );
    },
    async probe(app) {
      const { id } = await app.create({ title: "Bees", summary: "They swarmed." });
      // The format fixes these keys, whatever the fields are called.
      const { title, items } = await app.json("/feed.json");
      assert.deepEqual(
        [title, items[0].title, items[0].content_text],
        ["Blog", "Bees", "They swarmed."],
      );
      assert.ok(items[0].url.endsWith(`${app.names.pages}/${id}`));
      assert.match(await app.page("/"), /href="\/feed\.json"/);
    },
  },
  {
    name: "publish-button-that-announces",
    make(blog) {
      blog.write(
        "src/domain/ports/announcer.ts",
        `import type { Post } from "../entities/post.js";

        /** Tells readers about a post. */
        export interface Announcer {
          announce(post: Post): Promise<void>;
        }`,
      );
      blog.write(
        "src/adapters/announcing/console-announcer.ts",
        `import type { Post } from "../../domain/entities/post.js";
        import type { Announcer } from "../../domain/ports/announcer.js";

        export class ConsoleAnnouncer implements Announcer {
          async announce(post: Post): Promise<void> {
            console.log(\`Just out: \${post.title}\`);
          }
        }`,
      );
      blog.before(
        WIRING,
        "import { SqlCommentRepository }",
        'import { ConsoleAnnouncer } from "../adapters/announcing/console-announcer.js";',
      );
      blog.after(WIRING, "transactions: db,", "announcer: new ConsoleAnnouncer(),");
      blog.before(
        POST_SERVICE,
        "import type { CommentRepository }",
        'import type { Announcer } from "../domain/ports/announcer.js";',
      );
      blog.after(
        POST_SERVICE,
        "readonly transactions: Transactions;",
        "readonly announcer: Announcer;",
      );
      blog.before(
        POST_SERVICE,
        "async delete(",
        `async publish(key: string): Promise<Post> {
          const post = await this.get(key);
          if (post.published) return post;
          const published = await this.update(post.id, { published: true });
          await this.ports.announcer.announce(published);
          return published;
        }
        `,
      );
      blog.before(
        POST_PAGES,
        'pages.get("/:id/delete"',
        `pages.post("/:id/publish", async (c) => {
          const post = await postService.publish(c.req.param("id"));
          return redirect(c, postPath(post), "Readers can see it now.");
        });
        `,
      );
      blog.before(
        POST_DETAIL,
        "<Details>",
        `{!post.published && (
          <form action={\`\${postPath(post)}/publish\`} method="post">
            <button>Publish now</button>
          </form>
        )}`,
      );
    },
    async probe(app) {
      const { id } = await app.create({ title: "First swallows", published: false });
      const path = `${app.names.pages}/${id}`;
      assert.ok((await app.page(path)).includes(`action="${path}/publish"`));
      assert.equal((await app.submit(`${path}/publish`, {})).status, 303);
      assert.doesNotMatch(await app.page(path), /Publish now/);
      await app.eventually(() => assert.match(app.log(), /Just out: First swallows/));
    },
  },
  {
    name: "reading-time",
    impossible: { "change-fields": "It counts the words of the body, which may then be null." },
    make(blog) {
      blog.append(
        POST,
        String.raw`const WORDS_A_MINUTE = 200;

        export function readingMinutes(post: Post): number {
          return Math.ceil(post.body.trim().split(/\s+/).length / WORDS_A_MINUTE);
        }`,
      );
      blog.replace(
        POST_DETAIL,
        "import type { PostWithRelations }",
        "import { readingMinutes, type PostWithRelations }",
      );
      blog.before(
        POST_DETAIL,
        '<Row label="Created">',
        '<Row label="Reading time">{readingMinutes(post)} min</Row>',
      );
    },
    async probe(app) {
      const { id } = await app.create({ body: "word ".repeat(450) });
      assertInOrder(await app.page(`${app.names.pages}/${id}`), "Reading time", ">3 min<");
    },
  },
  {
    name: "featured-flag-by-hand",
    make(blog) {
      blog.write(
        "migrations/00003_add_featured_to_posts.sql",
        `
        -- migrate:up
        ALTER TABLE "posts" ADD COLUMN "featured" BOOLEAN NOT NULL DEFAULT FALSE;

        -- migrate:down
        ALTER TABLE "posts" DROP COLUMN "featured";
        `,
      );
      blog.after(
        POST,
        "published: z.boolean().default(false),",
        "featured: z.boolean().default(false),",
      );
      blog.replace(POST_FORM, '"published", "rating"', '"published", "featured", "rating"');
      blog.before(
        POST_FORM,
        "<IntegerField form",
        '<Checkbox form={form} name="featured" label="Featured" />',
      );
      blog.before(
        POST_LIST,
        '{ field: "rating"',
        '{ field: "featured", label: "Featured", cell: (post) => <YesNo value={post.featured} /> },',
      );
    },
    async probe(app) {
      const { api, pages } = app.names;
      const { id } = await app.create({ featured: true });
      const { data } = await app.json(`${api}?featured=true`);
      assert.deepEqual(
        data.map((post) => [post.id, post.featured]),
        [[id, true]],
      );
      assert.match(await app.page(`${pages}/new`), /name="featured"/);
      assert.match(await app.page(pages), />Featured</);
    },
  },
  {
    name: "download-as-a-file",
    packages: { slugify: "^1.6.6" },
    make(blog) {
      blog.after(
        POST_PAGES,
        'import { Hono, type Context } from "hono";',
        'import slugify from "slugify";',
      );
      blog.before(
        POST_PAGES,
        'pages.get("/:id/edit"',
        `pages.get("/:id/download", async (c) => {
          const { title, body } = await postService.get(c.req.param("id"));
          const name = slugify(title, { lower: true, strict: true });
          c.header("Content-Disposition", \`attachment; filename="\${name}.md"\`);
          return c.text([\`# \${title}\`, body].join("\\n\\n"));
        });
        `,
      );
      blog.after(
        POST_DETAIL,
        "</Details>",
        `<p>
          <a href={\`\${postPath(post)}/download\`}>Download as Markdown</a>
        </p>`,
      );
    },
    async probe(app) {
      const { id } = await app.create({ title: "Crème brûlée", body: "Burn it." });
      const path = `${app.names.pages}/${id}`;
      assert.ok((await app.page(path)).includes(`href="${path}/download"`));
      const { headers, text } = await app.get(`${path}/download`);
      assert.match(headers.get("Content-Disposition"), /"creme-brulee\.md"/);
      assert.equal(text, "# Crème brûlée\n\nBurn it.");
      assert.ok(JSON.parse(app.read("package.json")).dependencies.slugify);
    },
  },
];
