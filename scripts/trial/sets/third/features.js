// Small features across layers.

import assert from "node:assert/strict";
import { API, firstPage, PAGES, PORT, REPOSITORY, SERVICE } from "./common.js";

export default [
  {
    name: "publish-button",
    make(blog) {
      blog.before(
        SERVICE,
        "/** Sets every field.",
        "publish(key: string): Promise<Post> {\nreturn this.update(key, { published: true });\n}\n",
      );
      blog.before(
        `${PAGES}/routes.tsx`,
        'pages.get("/:id/delete"',
        `pages.post("/:id/publish", async (c) => {
          const post = await postService.publish(c.req.param("id"));
          return redirect(c, postPath(post), "Published.");
        });
        `,
      );
      blog.after(
        `${PAGES}/detail.tsx`,
        "</Details>",
        '{!post.published && <form method="post" action={`${postPath(post)}/publish`}><button>Publish</button></form>}',
      );
    },
    async probe(app) {
      const { id } = await app.create({ published: false });
      const path = `${app.names.pages}/${id}`;
      assert.ok((await app.page(path)).includes(`action="${path}/publish"`));
      await app.submit(`${path}/publish`, {});
      assert.equal((await app.json(`${app.names.api}/${id}`)).published, true);
    },
  },
  {
    name: "read-next-links",
    make(blog) {
      const [detail, routes] = [`${PAGES}/detail.tsx`, `${PAGES}/routes.tsx`];
      blog.before(
        routes,
        "return render(c, <PostDetail",
        "const others = await postService.list({ filter: { published: true }, exclude: { id: post.id }, perPage: 3 });",
      );
      blog.replace(routes, "related={related}", "related={related} others={others.data}");
      blog.after(
        detail,
        "readonly post: PostWithRelations;",
        "readonly others: PostWithRelations[];",
      );
      blog.replace(detail, "{ post, related }", "{ post, others, related }");
      blog.replace(detail, "{ postLabel,", "{ postLabel, PostLink,");
      blog.before(
        detail,
        "</RecordPage>",
        "<h2>Read next</h2>\n<ul>{others.map((other) => <li><PostLink to={other} /></li>)}</ul>",
      );
    },
    async probe(app) {
      await app.create({ title: "Cider pressing" });
      assert.match(await firstPage(app), /Read next.*Cider pressing/s);
    },
  },
  {
    name: "counts-by-state",
    make(blog) {
      const signature = 'countByState(): Promise<{ state: Post["state"]; total: number }[]>';
      blog.before(PORT, "insert(post", `${signature};`);
      blog.before(
        REPOSITORY,
        "async insert(",
        `${signature} {
          return this.db.query.selectFrom("posts").select((eb) => ["state", eb.fn.countAll<number>().as("total")]).groupBy("state").execute();
        }
        `,
      );
      blog.before(
        SERVICE,
        "async create(",
        `${signature} {\nreturn this.ports.postRepository.countByState();\n}\n`,
      );
      blog.before(
        API,
        'api.post("/", async',
        'api.get("/counts", async (c) => c.json(await postService.countByState()));\n',
      );
    },
    async probe(app) {
      const { api, open } = app.names;
      const counts = await app.json(`${api}/counts`);
      const { total } = await app.json(`${api}?state=${open}`);
      assert.equal(Number(counts.find(({ state }) => state === open).total), total);
    },
  },
];
