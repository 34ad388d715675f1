// The commands of the trial. Each has its words, what it does to the model, and a probe that its
// change took effect. `standIn` has the same meaning, for a gen that has no `rename`.

import assert from "node:assert/strict";
import { COMMENTS, POSTS } from "./model.js";

const [FIRST] = POSTS;

export const COMMANDS = [
  {
    name: "add-fields",
    line: "g attribute Post views:int status:enum=draft,live",
    adds: { views: 7351, status: "live" },
    async probe(app, { rewrites = [] }) {
      const { api, pages } = app.names;
      const { id } = await app.create();
      const old = await app.json(`${api}/${FIRST.id}`);
      assert.deepEqual([old.views, old.status], [0, "draft"]);
      assert.equal((await app.send("POST", api, app.record({ status: "gone" }))).status, 422);
      assert.ok((await app.json(`${api}?q=live`)).data.some((post) => post.id === id));
      if (!rewrites.includes("list")) assert.match(await app.page(pages), /7351/);
      if (rewrites.includes("detail")) return;
      assert.match(await app.page(`${pages}/${id}`), /7351/);
      assert.match(await app.page(`${pages}/${id}`), />live</);
    },
  },
  {
    name: "rename-field",
    line: "rename Post.title headline",
    standIn: { line: "g attribute Post --rename title:headline" },
    renames: { title: "headline" },
    async probe(app) {
      const { data } = await app.json("/api/posts?q=planting&sort=headline");
      assert.equal(data[0]?.headline, FIRST.title);
      assert.ok(!("title" in data[0]));
      assert.doesNotMatch(await app.page("/posts/new"), control("title"));
      assert.doesNotMatch(await app.page("/posts"), /sort=-?title/);
      assert.ok((await app.page("/comments/new")).includes(FIRST.title));
    },
  },
  {
    name: "change-fields",
    line: "g attribute Post --change body:text:optional rating:float:optional",
    async probe(app, { rewrites = [] }) {
      const post = await app.create({ body: null, rating: 2.5 });
      assert.deepEqual([post.body, post.rating], [null, 2.5]);
      const [detail, form] = [`/posts/${post.id}`, `/posts/${post.id}/edit`];
      assert.match(await app.page(detail), rewrites.includes("detail") ? /./ : /2\.5/);
      await app.page("/posts");
      assert.match(await app.page(form), /<input[^>]*name="rating"[^>]*step="any"/);
      assert.doesNotMatch(await app.page(form), /<textarea[^>]*name="body"[^>]*required/);
    },
  },
  {
    name: "destroy-field",
    line: "d attribute Post summary",
    removes: ["summary"],
    async probe(app) {
      assert.ok(!("summary" in (await app.json(`/api/posts/${FIRST.id}`))));
      assert.doesNotMatch(await app.page("/posts/new"), control("summary"));
      for (const path of ["/posts", `/posts/${FIRST.id}`]) {
        assert.doesNotMatch(await app.page(path), />Summary</);
      }
      assert.ok((await app.json("/api/posts?q=planting")).total > 0);
    },
  },
  {
    name: "add-resource",
    line: "g scaffold Review post:references stars:int",
    async probe(app, { rewrites = [] }) {
      const made = await app.send("POST", `/api/posts/${FIRST.id}/reviews`, { stars: 4 });
      assert.equal(made.status, 201, made.text);
      const { reviews } = await app.json(`/api/posts/${FIRST.id}?include=reviews`);
      assert.deepEqual(reviews, [await app.json(`/api/reviews/${made.json.id}`)]);
      assert.match(await app.page("/"), /href="\/reviews"/);
      assert.match(await app.page("/reviews/new"), control("stars"));
      const link = `href="/reviews/${made.json.id}"`;
      assert.ok((await app.page("/reviews")).includes(link));
      if (!rewrites.includes("detail")) {
        assert.ok((await app.page(`/posts/${FIRST.id}`)).includes(link));
      }
    },
  },
  {
    name: "destroy-resource",
    line: "d scaffold Comment",
    removes: ["comments"],
    deletes: "test/resources/comments/",
    async probe(app) {
      for (const path of ["/comments", "/api/comments", `/api/posts/${FIRST.id}/comments`]) {
        assert.equal((await app.get(path)).status, 404, path);
      }
      assert.doesNotMatch(await app.page(`/posts/${FIRST.id}`), /(href|action)="\/comments/);
      assert.deepEqual(app.sql("select name from sqlite_schema where name = 'comments'"), []);
    },
  },
  {
    name: "upgrade",
    line: "upgrade",
    overrides: {
      "app/package.json": (files, path) => {
        files.after(path, '"typecheck": "tsc",', '    "types:watch": "tsc --watch",');
        files.replace(path, "^20.19.0 || >=22.12.0", "^20.19.0 || >=22.14.0");
      },
      "app/README.md": (files, path) => {
        const row = "| `{{app.pm.run}} types:watch` | Checks the types on each save |";
        files.after(path, "Checks the types, lints, formats |", row);
        files.before(path, "## Layout", "## Support\n\nAsk the platform team.\n");
      },
      "app/public/app.css": (files, path) => {
        files.replace(path, "max-width: 72rem;", "max-width: 80rem;");
        files.before(path, "/* Forms */", ".visually-hidden {\n  clip-path: inset(50%);\n}\n");
      },
    },
    async probe(app) {
      const { scripts, engines } = JSON.parse(app.read("package.json"));
      assert.equal(scripts["types:watch"], "tsc --watch");
      assert.match(engines.node, /22\.14/);
      assert.match(app.read("README.md"), /types:watch.*on each save/);
      assert.match(app.read("README.md"), /Ask the platform team/);
      assert.match(await app.page("/app.css"), /max-width: 80rem/);
      assert.match(await app.page("/app.css"), /\.visually-hidden/);
    },
  },
  {
    name: "rename-resource",
    line: "rename Post Story",
    standIn: {
      line: "apply --rename Post:Story --rename Comment.post:story",
      prepare(files) {
        files.replace(".gen.yaml", /^ +Post:/m, "  Story:");
        files.replace(".gen.yaml", "post: references", "story: references");
      },
    },
    renames: { post: "story", posts: "stories" },
    async probe(app) {
      assert.equal((await app.get("/api/posts")).status, 404);
      const comment = await app.json(`/api/comments/${COMMENTS[0].id}?include=story`);
      assert.equal(comment.story.id, FIRST.id);
      assert.equal((await app.json(`/api/stories/${FIRST.id}/comments`)).total, 2);
      assert.match(await app.page("/"), /href="\/stories"/);
      assert.match(await app.page("/comments/new"), control("storyId"));
    },
  },
  {
    name: "rename-value",
    line: "rename Post.state.open pending",
    standIn: { line: "g attribute Post --rename state.open:pending" },
    renames: { open: "pending" },
    async probe(app) {
      const stale = await app.send("POST", "/api/posts", { ...app.record(), state: "open" });
      assert.equal(stale.status, 422);
      assert.match(await app.page("/posts/new"), /value="pending"/);
      assert.doesNotMatch(await app.page("/posts/new"), /value="open"/);
    },
  },
  {
    name: "auth",
    line: "g auth",
    async probe(app) {
      assert.ok(JSON.parse(app.read("package.json")).dependencies.nodemailer);
      assert.equal((await app.get("/api/auth/me")).status, 401);
      assert.match(await app.page("/posts"), /href="\/auth\/login"/);
      assert.match(await app.page("/auth/login"), control("password"));
      assert.match(await app.page("/app.css"), /\.account/);

      const account = { email: "ann@example.com", password: "correct horse battery" };
      const { status, headers, text } = await app.send("POST", "/api/auth/signup", account);
      assert.equal(status, 201, text);
      const cookies = headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
      const session = { Cookie: cookies.join("; ") };
      assert.equal((await app.get("/api/auth/me", session)).json.email, account.email);
      assert.match((await app.get("/posts", session)).text, /action="\/auth\/logout"/);
    },
  },
  {
    name: "protocols",
    line: "g protocol graphql sse",
    async probe(app) {
      assert.ok(JSON.parse(app.read("package.json")).dependencies.graphql);
      const query = `{ post(id: "${FIRST.id}") { title comments { author } } }`;
      const { json, text } = await app.send("POST", "/graphql", { query });
      assert.equal(json?.data?.post?.title, FIRST.title, text);
      assert.equal(json.data.post.comments.length, 2);

      const heard = await app.listen("/sse");
      const { id } = await app.create({ published: false });
      await app.send("PATCH", `/api/posts/${id}`, { rating: 2 });
      await app.send("DELETE", `/api/posts/${id}`);
      for (const event of ["created", "updated", "deleted"]) {
        const pattern = new RegExp(`event: post.${event}\ndata: .*${id}`);
        await app.eventually(() => assert.match(heard(), pattern));
      }
    },
  },
];

/** Stands for no command, where an edit is checked by itself. */
export const NO_COMMAND = { name: "none", probe() {} };

/** What holds after every command: the rows are there, and posts can be made and seen. */
export async function probeBlog(app) {
  const { api, pages, postId, title } = app.names;
  for (const row of POSTS) assertHas(await app.json(`${api}/${row.id}`), app.translate(row));
  for (const { postId: parent, ...row } of app.has.comments ? COMMENTS : []) {
    assertHas(await app.json(`/api/comments/${row.id}`), { ...row, [postId]: parent });
  }

  const post = await app.create();
  assertHas(post, app.record());
  for (const path of [pages, `${pages}/${post.id}`]) {
    assert.ok((await app.page(path)).includes(post[title]), `${path} does not show the post`);
  }

  const typed = app.record({ title: "Typed into the form" });
  const form = await app.page(`${pages}/new`);
  for (const field of Object.keys(typed)) assert.match(form, control(field));
  assert.equal((await app.submit(pages, typed)).status, 303);
  const { data } = await app.json(`${api}?${new URLSearchParams({ [title]: typed[title] })}`);
  assertHas(data[0], typed);
}

function control(name) {
  return new RegExp(`<(input|select|textarea)[^>]* name="${name}"`);
}

function assertHas(record, values) {
  const found = Object.keys(values).map((field) => [field, record?.[field]]);
  assert.deepEqual(Object.fromEntries(found), values);
}
