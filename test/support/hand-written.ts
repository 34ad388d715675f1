// What a developer has added to a generated blog, with traps for a rename by spelling.

export const BLOG = [
  "Post title body:text:optional status:enum=open,done",
  "Comment post:references body:text",
  "Book title status:enum=open,done",
];

export const FILES = {
  "src/application/digest.ts": `import type { Post, PostInput } from "../domain/entities/post.js";
import type { Book } from "../domain/entities/book.js";
import type { CommentService } from "./comment-service.js";
import type { PostService } from "./post-service.js";

interface Ports {
  readonly postService: PostService;
  readonly commentService: CommentService;
}

interface Chapter {
  title: string;
  status: "open" | "done";
}

export type Teaser = Pick<Post, "id" | "title">;
export type Untitled = Omit<Post, "title">;
export type Title = Post["title"];

const COLUMNS = ["id", "title"] as const;
const LABELS: Record<Post["status"], string> = { open: "Open", done: "Done" };

export class Digest {
  constructor(private readonly ports: Ports) {}

  async lines(): Promise<string[]> {
    const { postService } = this.ports;
    const { data } = await postService.list({ sort: ["-title"], filter: { status: "open" } });
    return data.map(({ title, status }) => \`\${title}: \${LABELS[status]}\`);
  }

  async discussed(): Promise<(string | undefined)[]> {
    const { data } = await this.ports.commentService.list({ include: ["post"] });
    return data.filter((comment) => comment.postId !== "").map((comment) => comment.post?.title);
  }

  async draft(title: string): Promise<Post> {
    const input = { title, status: "open" } as const;
    return this.ports.postService.create(input);
  }
}

export const shout = (post: Post): Post => ({ ...post, title: post.title.toUpperCase() });
export const csv = (post: Post): string => COLUMNS.map((column) => post[column]).join(",");
export const copyOf = (book: Book): PostInput => ({ title: book.title, status: "done" });
export const isFresh = (post: Post, book: Book) => post.status === "open" && book.status === "open";

export function weightOf(post: Post, chapter: Chapter): number {
  switch (post.status) {
    case "open":
      return chapter.status === "open" ? chapter.title.length : post["title"].length;
    case "done":
      return 0;
  }
}
`,
  "src/adapters/db/popular.ts": `import type { SqlDatabase } from "./database.js";

export async function popular(db: SqlDatabase, word: string): Promise<string[]> {
  const rows = await db.query
    .selectFrom("posts")
    .innerJoin("comments", "comments.postId", "posts.id")
    .select(["posts.title", "comments.body as remark"])
    .where("title", "like", \`%\${word}%\`)
    .where("status", "=", "open")
    .orderBy("posts.title")
    .execute();
  const books = await db.query.selectFrom("books").select("title").where("status", "=", "open").execute();
  return [...rows.map((row) => row.title), ...books.map((row) => row.title)];
}

export async function retitle(db: SqlDatabase, id: string, title: string): Promise<void> {
  await db.query.updateTable("posts").set({ title }).where("id", "=", id).execute();
}
`,
  "src/adapters/web/pages/posts/card.tsx": `import type { Post } from "../../../../domain/entities/post.js";
import { postPath } from "./link.js";

function Heading({ title }: { title: string }) {
  return <h2 title="Heading">{title}</h2>;
}

export function Card({ post }: { post: Post }) {
  return (
    <a href={postPath(post)}>
      <Heading title={post.title} />
    </a>
  );
}
`,
  "src/adapters/web/digest.tsx": `import { Hono } from "hono";
import type { PostService } from "../../application/post-service.js";
import { Card } from "./pages/posts/card.js";

export function digestRoutes({ postService }: { postService: PostService }): Hono {
  return new Hono()
    .get("/", async (c) => {
      const { data } = await postService.list();
      return c.html(<main>{data.map((post) => <Card post={post} />)}</main>);
    })
    .post("/", async (c) => {
      const post = await postService.create({ title: c.req.query("title") ?? "", status: "open" });
      return c.json({ title: post.title });
    });
}
`,
  "test/digest.test.ts": `import { expect, test } from "vitest";
import { popular, retitle } from "../src/adapters/db/popular.js";
import { Digest } from "../src/application/digest.js";
import type { PostInput } from "../src/domain/entities/post.js";
import { testApp } from "./support/app.js";

function aPost(overrides: Partial<PostInput> = {}): PostInput {
  return { title: "Alpha", status: "open", ...overrides };
}

test("the digest lists what is under way", async () => {
  const { services, db } = await testApp();
  const digest = new Digest(services);
  const first = await services.postService.create(aPost());
  const rows = [
    {
      title: "Beta",
      status: "done" as const, // Not listed.
    },
  ];
  for (const row of rows) await services.postService.create(row);
  await services.postService.create(aPost({ title: "Gamma" }));
  await services.commentService.create({ postId: first.id, body: "Good" });

  expect(first).toMatchObject({ title: "Alpha" });
  expect(first.status).toBe("open");
  expect(await digest.lines()).toEqual(["Gamma: Open", "Alpha: Open"]);
  expect(await digest.discussed()).toEqual(["Alpha"]);
  await retitle(db, first.id, "Aleph");
  expect(await popular(db, "lep")).toEqual(["Aleph"]);
  expect(await digest.draft("Delta")).toHaveProperty("title", "Delta");
});
`,
};

export function writeOwnCode(app) {
  for (const [path, text] of Object.entries(FILES)) app.write(path, text);
  const router = "src/bootstrap/router.ts";
  app.replace(
    router,
    "  return router;",
    '  router.route("/digest", digestRoutes(services));\n  return router;',
  );
  app.replace(
    router,
    "import type { Services }",
    'import { digestRoutes } from "../adapters/web/digest.js";\nimport type { Services }',
  );
  const detail = "src/adapters/web/pages/posts/detail.tsx";
  app.write(detail, `${app.read(detail)}\nexport { Card } from "./card.js";\n`);
}
