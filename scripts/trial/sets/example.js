// A set is a file like this one, or a folder of them. Write its edits from the generated code alone
// (../model.js has the commands that make the blog), and run only `npm run trial -- --set NAME
// --check` until it is finished: a set whose results you have seen no longer gives a fair figure.
//
// An edit has:
//   name        like-this
//   make(blog)  changes the files, which are then formatted unless the edit has `format: false`
//   probe(app)  throws unless the edit has its effect, or for a refactoring, its structure
//   impossible  { COMMAND: reason }, only where no tool could do it alone: the command destroys what
//               the edit is for, makes optional what it dereferences, needs a value that production
//               code lacks, or renames what its raw SQL names
// and where it needs them, `packages` to depend on, `env` for the app, `headers` for each request,
// and `rewrites: ["list", "detail"]` for a page of Post that no longer goes through its fields.
// The test files that it writes or changes are run too.
//
// blog: read(path), write(path, text), append(path, text), remove(path), move(from, to),
//   import(path, ...lines), json(path, alter), cut(path, anchor), and replace, before and
//   after(path, anchor, text). An anchor is a text or a RegExp that matches exactly once.
//
// app: the probe runs after each command, so it takes names from here, and never spells them.
//   names    title, open, post, posts (also the table), postId, pages (/posts), api (/api/posts)
//   has      summary, comments
//   records  record(changes) is a valid post, create(changes) stores one, and translate(values)
//            only renames. All three take the original names. rows.posts and rows.comments are
//            stored from the start, and other probes add more.
//   HTTP     get(path, headers), send(method, path, json, headers) and submit(path, form) give
//            { status, headers, text, json }. page(path) and json(path) insist on a 200.
//   other    services(), load(module), script("name args", env), sql(text, ...values), log(),
//            read(path), grep(regexp) for the code files that match, eventually(check)

import assert from "node:assert/strict";

export default [
  {
    name: "plain-text-teaser",
    impossible: { "destroy-field": "The teaser is there to give the summary." },
    make(blog) {
      blog.before(
        "src/adapters/api/post-routes.ts",
        'api.patch("/:id"',
        `api.get("/:id/teaser", async (c) => {
          const post = await postService.get(c.req.param("id"));
          return c.text([post.title, post.summary].join(": "));
        });
        `,
      );
    },
    async probe(app) {
      const { id } = await app.create({ title: "Bees", summary: "They swarmed." });
      assert.equal(await app.page(`${app.names.api}/${id}/teaser`), "Bees: They swarmed.");
    },
  },
];
