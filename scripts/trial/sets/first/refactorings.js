// Edits that change no behaviour. Each probe looks for the structure.

import assert from "node:assert/strict";
import { API, DETAIL, REPOSITORY, SERVICE } from "./paths.js";

export default [
  {
    name: "rename-a-local",
    make(blog) {
      const text = blog
        .read(SERVICE)
        .replaceAll(/const post = await this\.get\(key\);[^]*?\n {2}\}/g, (body) =>
          body.replaceAll(/\bpost\b/g, "existing"),
        );
      blog.write(SERVICE, text);
    },
    probe(app) {
      assert.equal(app.read(SERVICE).match(/const existing = await this\.get\(/g)?.length, 2);
    },
  },
  {
    name: "extract-the-nested-routes",
    impossible: { "destroy-resource": "The new function holds only the routes of comments." },
    make(blog) {
      const routes = blog.cut(API, /api\.get\("\/:id\/comments"[^]*?(?=documentResource\(api)/);
      blog.before(
        API,
        "documentResource(api,",
        "addNestedRoutes(api, { commentService, postService });\n",
      );
      blog.append(
        API,
        `function addNestedRoutes(api: OpenAPIHono, { commentService, postService }: Services): void {
          ${routes}
        }`,
      );
    },
    async probe(app) {
      const source = app.read(API);
      assert.match(source, /function addNestedRoutes[^]*"\/:id\/comments"/);
      assert.equal(source.match(/"\/:id\/comments"/g).length, 2);
      assert.equal((await app.json(`${app.names.api}/${app.rows.posts[0].id}/comments`)).total, 2);
    },
  },
  {
    name: "extract-a-component",
    make(blog) {
      const details = blog.cut(DETAIL, /<Details>[^]*<\/Details>/);
      const values = blog.cut(DETAIL, /import .*components\/values\.js";\n/);
      blog.write(
        "src/adapters/web/pages/posts/facts.tsx",
        `import type { Post } from "../../../../domain/entities/post.js";
        import { Details, Row } from "../../components/details.js";
        ${values}
        export function Facts({ post }: { post: Post }) {
          return (${details});
        }`,
      );
      blog.replace(DETAIL, /\s+<Children/, "\n<Facts post={post} />\n<Children");
      blog.replace(DETAIL, "Children, Details, RecordPage, Row", "Children, RecordPage");
      blog.import(DETAIL, 'import { Facts } from "./facts.js";');
    },
    async probe(app) {
      assert.match(app.read(DETAIL), /<Facts /);
      assert.doesNotMatch(app.read(DETAIL), /<Details>/);
      const { id, body } = app.rows.posts[0];
      assert.ok((await app.page(`${app.names.pages}/${id}`)).includes(body));
    },
  },
  {
    name: "extract-a-method",
    make(blog) {
      blog.cut(
        SERVICE,
        /const post = await this\.ports\.postRepository\.find\([^]*?"Post"\);\n(?= +const \[)/,
      );
      blog.before(SERVICE, "const [loaded", "const post = await this.findOrFail(key);");
      blog.before(
        SERVICE,
        "/** What `include` can name. */",
        `private async findOrFail(key: string): Promise<Post> {
          const post = await this.ports.postRepository.find(checkKey(postSchema.shape.id, key, "Post"));
          if (!post) throw new NotFoundError("Post");
          return post;
        }
        `,
      );
    },
    async probe(app) {
      assert.match(app.read(SERVICE), /this\.findOrFail\(key\)[^]*private async findOrFail/);
      assert.equal((await app.get(`${app.names.api}/none`)).status, 404);
    },
  },
  {
    name: "repositories-in-a-folder",
    make(blog) {
      for (const path of [REPOSITORY, "src/adapters/db/comment-repository.ts"]) {
        blog.move(path, path.replace("/db/", "/db/repositories/"));
      }
    },
    probe(app) {
      const paths = app.grep(/class Sql(Post|Story|Comment)Repository/);
      assert.equal(paths.length, app.has.comments ? 2 : 1);
      for (const path of paths) assert.match(path, /\/db\/repositories\//);
    },
  },
  {
    name: "house-style",
    make(blog) {
      blog.json(".oxfmtrc.json", (options) => ({
        ...options,
        singleQuote: true,
        semi: false,
        printWidth: 80,
      }));
    },
    probe(app) {
      for (const path of [SERVICE, REPOSITORY, API, DETAIL, "src/bootstrap/wiring.ts"]) {
        assert.match(app.read(path), /from '[^']+'$/m);
      }
      assert.match(app.read(".oxfmtrc.json"), /"singleQuote": true/);
    },
  },
];
