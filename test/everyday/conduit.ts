// A blog of the RealWorld kind, extended by hand: slugs, favourites and a feed, with edits inside
// generated methods, and markup and mounts moved to other files.

import { above, addImport, append, editsOf, move, swap, wrap } from "./edit.js";

export const CONDUIT = [
  "Author name:string bio:text:optional",
  "Post title:string slug:string:unique:optional body:text published:bool author:references:optional",
  "Comment post:references body:text",
  "Favourite post:references author:references",
];

const PAGES = "src/adapters/web/pages/posts";

export const CONDUIT_EDITS = [
  ...editsOf("src/domain/entities/post.ts", {
    "a tighter title, slugs and a summary type": [
      swap(
        "title: rule.text().max(255),",
        "/** Shown in feeds. */\n  title: rule.text().trim().min(3).max(120),",
      ),
      append(`export type PostSummary = Pick<Post, "id" | "slug"> & { favourites: number };

export function slugOf(text: string): string {
  return text.toLowerCase().replaceAll(/\\W+/g, "-");
}`),
    ],
  }),
  ...editsOf("src/domain/ports/post-repository.ts", {
    "queries for slugs and feeds": [
      above(
        "findMany(",
        "findBySlug(slug: string): Promise<Post | undefined>;\nfeed(authors: string[]): Promise<Post[]>;",
      ),
      swap("insert(post: Post): Promise<void>", "insert(post: Readonly<Post>): Promise<void>"),
    ],
  }),
  ...editsOf("src/adapters/db/post-repository.ts", {
    "queries, and a rewritten delete": [
      above(
        "findMany(",
        `findBySlug(slug: string): Promise<Post | undefined> {
  return this.rows().where("slug", "=", slug).executeTakeFirst();
}

feed(authors: string[]): Promise<Post[]> {
  return this.rows().where("authorId", "in", authors).orderBy("createdAt", "desc").execute();
}
`,
      ),
      swap(/search: \[.*\]/, 'search: ["body", "title"]'),
      swap("async insert(post: Post)", "async insert(post: Readonly<Post>)"),
      swap(
        /const \{ numDeletedRows \}[^]*?0n;/,
        `const query = this.db.query.deleteFrom("posts").where("id", "=", key).returning("id");
    const gone = await query.execute().catch(explainDelete);
    return gone.length === 1;`,
      ),
    ],
  }),
  ...editsOf("src/application/post-service.ts", {
    "slugs, favourites and a feed": [
      swap("  postSchema,\n", "  postSchema,\n  slugOf,\n"),
      swap("  type PostWithRelations,\n", "  type PostSummary,\n$&"),
      swap(
        /const post = await this.ports.postRepository.find\(checkKey.*\n.*\n/,
        `const post =
      (await this.ports.postRepository.findBySlug(key)) ??
      (await this.ports.postRepository.find(checkKey(postSchema.shape.id, key, "Post")));
    if (post === undefined) {
      throw new NotFoundError("Post");
    }
`,
      ),
      swap(
        "const post = { id: newId(), ...fields, ...timestamps() };",
        "const slug = fields.slug ?? slugOf(fields.body);\n    const post: Post = { id: newId(), ...fields, slug, ...timestamps() };",
      ),
      swap(
        "await this.ports.postRepository.insert(post);",
        "await this.ports.transactions.run(() => this.ports.postRepository.insert(post));",
      ),
      swap(
        /const deleted = await this.ports.postRepository.delete\(post.id\);\n.*\n/,
        'if (!(await this.ports.postRepository.delete(post.id))) throw new NotFoundError("Post");\n',
      ),
      above(
        "/** Changes the given fields",
        `feed(authors: string[]): Promise<Post[]> {
  return this.ports.postRepository.feed(authors);
}

async summary(key: string): Promise<PostSummary> {
  const post = await this.get(key, ["favourites"]);
  return { id: post.id, slug: post.slug, favourites: post.favourites?.length ?? 0 };
}
`,
      ),
    ],
  }),
  ...editsOf("src/adapters/api/post-routes.ts", {
    "a feed, and handlers of its own": [
      above(
        'api.post("/", async',
        `api.get("/feed", async (c) => {
  const posts = await postService.feed(c.req.queries("author") ?? []);
  return c.json({ posts, postsCount: posts.length });
});
`,
      ),
      swap(
        /return recordJson\(c, postSchema, await postService.get\(.*/,
        `const post = await postService.get(c.req.param("id"), readInclude(c));
    c.header("Link", \`</api/authors/\${post.authorId}>; rel="author"\`);
    return recordJson(c, postSchema, post);`,
      ),
      swap(
        /const post = await postService.create\(await readJson\(c\)\);/,
        'const input = await readJson(c);\n    const post = await postService.create(input);\n    const article = { post };\n    c.header("X-Slug", article.post.slug ?? "");',
      ),
      swap('tag: "Posts"', 'tag: "Writing"'),
      above(
        "documentResource(api",
        `api.get("/:id/summary", async (c) => c.json(await postService.summary(c.req.param("id"))));\n`,
      ),
    ],
  }),
  ...editsOf("src/application/comment-service.ts", {
    "no comments on drafts": [
      above(
        "const comment = { id",
        `const post = await this.ports.postRepository.find(fields.postId);
if (post?.slug === "closed") throw new NotFoundError("Post");`,
      ),
    ],
  }),
  ...editsOf("src/bootstrap/wiring.ts", {
    "a repository in a variable": [
      above("const ports = {", "const postRepository = new SqlPostRepository(db);"),
      swap("postRepository: new SqlPostRepository(db),", "postRepository,"),
      move("postService: new", "authorService: new"),
    ],
  }),
  ...editsOf("src/bootstrap/router.ts", {
    "the API in a module, and a header for posts": {
      steps: [
        swap(/^import \{ \w+Api \} from .*-routes.js";\n/gm, ""),
        swap(/(^.*route\("\/api\/.*\n)+/m, "  mountApi(router, services);\n"),
        addImport('import { mountApi } from "./api.js";\nimport { etag } from "hono/etag";'),
        above('router.route("/posts"', 'router.use("/posts/*", etag());'),
      ],
      creates: {
        "src/bootstrap/api.ts": `import type { OpenAPIHono } from "@hono/zod-openapi";
import { authorApi } from "../adapters/api/author-routes.js";
import { commentApi } from "../adapters/api/comment-routes.js";
import { favouriteApi } from "../adapters/api/favourite-routes.js";
import { postApi } from "../adapters/api/post-routes.js";
import type { Services } from "./wiring.js";

export function mountApi(app: OpenAPIHono, all: Services): void {
  app.route("/api/posts", postApi(all));
  app.route("/api/authors", authorApi(all));
  app.route("/api/comments", commentApi(all));
  app.route("/api/favourites", favouriteApi(all));
}
`,
      },
    },
  }),
  ...editsOf("src/adapters/web/navigation.ts", {
    "the feed comes first": [move('"Posts"', '"Authors"'), swap('"Posts"', '"Global feed"')],
  }),
  ...editsOf(`${PAGES}/link.tsx`, {
    "a label of its own": [
      swap(
        /return shorten\(post.title\).*/,
        "const label = shorten(post.title);\n  return post.published ? label : `${label} (draft)`;",
      ),
    ],
  }),
  ...editsOf(`${PAGES}/list.tsx`, {
    "a column of its own for the title": [
      swap(
        'label: "Title", cell: (post) => <PostLink to={post} />',
        'label: "Story", cell: (row) => <strong><PostLink to={row} /></strong>',
      ),
      swap(/^.*field: "slug".*\n/m, ""),
      swap(/return (<ListPage .*);/, "const page = $1;\n  return page;"),
    ],
  }),
  ...editsOf(`${PAGES}/detail.tsx`, {
    "a heading, and a byline": {
      steps: [
        swap(
          /( +<Details>\n) +<Row label="Title">\n.*\n.*\n/,
          "      <h2>{post.title}</h2>\n      <Byline of={post} />\n$1",
        ),
        swap(/ +<Row label="Author">\n.*\n.*\n/, ""),
        swap(/import \{ AuthorLink.*\n/, ""),
        addImport('import { Byline } from "./byline.js";'),
        wrap(/^ +<Row label="Slug">\n.*\n.*\n/m, "{post.slug && (", ")}"),
      ],
      creates: {
        [`${PAGES}/byline.tsx`]: `import type { PostWithRelations } from "../../../../domain/entities/post.js";
import { AuthorLink } from "../authors/link.js";

export function Byline(props: { of: PostWithRelations }) {
  return (
    <p>
      By <AuthorLink to={props.of.author} />
    </p>
  );
}
`,
      },
    },
  }),
  ...editsOf(`${PAGES}/form.tsx`, {
    "a plain input for the title": [
      swap(
        /<TextField form=\{form\} name="title".*/,
        `<div class="field">
        <label>Title</label>
        <input name="title" value={form.text("title")} autofocus />
        {form.error("title") && <p id="error-title">{form.error("title")}</p>}
      </div>`,
      ),
      swap('post ? "Edit post" : "New post"', 'post ? `Edit ${postLabel(post)}` : "Write"'),
    ],
  }),
  ...editsOf(`${PAGES}/routes.tsx`, {
    "drafts are hidden, and a delete says so": [
      swap(
        "return render(c, <PostList found={await postService.list(query)} />);",
        "const found = await postService.list(query);\n    const page = <PostList found={found} />;\n    return render(c, page);",
      ),
      swap('redirect(c, "/posts", "Post deleted.")', 'redirect(c, "/posts?page=1", "It is gone.")'),
      swap(
        'return saved ? redirect(c, postPath(saved), "Post created.") : respond(c, form);',
        'if (!saved) return respond(c, form);\n    return redirect(c, postPath(saved), "Post created.");',
      ),
      swap(
        /const post = (.*\n +)return respond\(c, Form.of\(postForm, post\), post\)/,
        "const draft = $1return respond(c, Form.of(postForm, draft), draft)",
      ),
    ],
  }),
  ...editsOf("seeds/post-samples.ts", {
    "samples of its own": [
      swap("Getting started", "How to train your dragon"),
      swap("published: false", "published: true"),
    ],
  }),
  ...editsOf("test/resources/posts/api.test.ts", {
    "a test of the feed": [
      swap("GET /api/posts lists the posts", "the global feed has every post"),
      append(`test("an empty feed", async () => {
  const { request } = await testApp();

  const response = await request("GET", "/api/posts/feed?author=nobody");

  expect(await response.json()).toMatchObject({ postsCount: 0 });
});`),
    ],
  }),
  ...editsOf("test/resources/posts/service.test.ts", {
    "a service in a variable": [
      swap(
        /const post = await services.postService.create\(sample\);\n\n(.*\n).*\n/,
        "const { postService } = services;\n  const post = await postService.create(sample);\n\n$1  expect(await postService.get(post.slug ?? post.id)).toEqual(post);\n",
      ),
    ],
  }),
];
