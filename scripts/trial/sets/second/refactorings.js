// Extracting, moving, renaming and reformatting.

import assert from "node:assert/strict";
import { APP, POST, POST_API, POST_LIST, POST_SERVICE, WEB } from "./files.js";

export default [
  {
    name: "states-as-a-constant",
    make(blog) {
      blog.replace(POST, 'z.enum(["open", "closed"])', "z.enum(POST_STATES)");
      blog.before(
        POST,
        "/** The rules for a post's fields.",
        `export const POST_STATES = ["open", "closed"] as const;
        export type PostState = (typeof POST_STATES)[number];
        `,
      );
    },
    async probe(app) {
      const entity = await app.load(POST);
      assert.deepEqual(entity.POST_STATES ?? entity.STORY_STATES, [app.names.open, "closed"]);
      assert.match(app.read(POST), /z\.enum\(\w+_STATES\)/);
    },
  },
  {
    name: "folder-for-repositories",
    make(blog) {
      for (const name of ["post-repository.ts", "comment-repository.ts"]) {
        blog.move(`src/adapters/db/${name}`, `src/adapters/db/repositories/${name}`);
      }
    },
    probe(app) {
      const paths = app.grep(new RegExp(`class Sql${app.names.post}Repository`, "i"));
      assert.equal(paths.length, 1);
      assert.match(paths[0], /^src\/adapters\/db\/repositories\//);
    },
  },
  {
    name: "own-names-in-the-routes",
    make(blog) {
      const renamed = blog
        .read(POST_API)
        .replaceAll(/(?<![/\w])api\b(?!")/g, "router")
        .replaceAll(/\bc\b/g, "ctx");
      blog.write(POST_API, renamed);
    },
    probe(app) {
      assert.match(app.read(POST_API), /router\.patch\("\/:id", async \(ctx\)/);
      assert.doesNotMatch(app.read(POST_API), /\bapi\.(get|post|patch|put|delete)\(/);
    },
  },
  {
    name: "house-style",
    make(blog) {
      blog.json(".oxfmtrc.json", (settings) => ({ ...settings, singleQuote: true, semi: false }));
    },
    probe(app) {
      assert.equal(JSON.parse(app.read(".oxfmtrc.json")).semi, false);
      assert.match(app.read(POST), /^import \{ z \} from 'zod'$/m);
      assert.match(app.read(POST_SERVICE), /from '\.\.\/domain\/errors\.js'$/m);
    },
  },
  {
    name: "shorthand-for-the-repository",
    make(blog) {
      blog.write(
        POST_SERVICE,
        blog.read(POST_SERVICE).replaceAll("this.ports.postRepository", "this.repository"),
      );
      blog.replace(
        POST_SERVICE,
        "constructor(private readonly ports: Ports) {}",
        `private readonly repository: PostRepository;

        constructor(private readonly ports: Ports) {
          this.repository = ports.postRepository;
        }`,
      );
      blog.replace(
        POST_SERVICE,
        /const post = await this\.repository\.find\(.*\n.*\n/,
        "const post = await this.findOrFail(key);\n",
      );
      blog.before(
        POST_SERVICE,
        "/** What `include` can name. */",
        `private async findOrFail(key: string): Promise<Post> {
          const post = await this.repository.find(checkKey(postSchema.shape.id, key, "Post"));
          if (!post) throw new NotFoundError("Post");
          return post;
        }
        `,
      );
    },
    async probe(app) {
      assert.match(app.read(POST_SERVICE), /await this\.findOrFail\(key\)/);
      assert.match(app.read(POST_SERVICE), /this\.repository\.insert\(/);
      assert.equal((await app.get(`${app.names.api}/${app.rows.comments[0].id}`)).status, 404);
    },
  },
  {
    name: "columns-in-their-own-file",
    make(blog) {
      const columns = blog.cut(POST_LIST, /export const postColumns[^]*?\n\];\n/);
      const imports = blog.cut(POST_LIST, /import \{ Badge,.*\nimport \{ PostLink \}.*\n/);
      blog.replace(POST_LIST, "ListPage, type Column", "ListPage");
      blog.import(POST_LIST, 'import { postColumns } from "./columns.js";');
      blog.write(
        `${WEB}/pages/posts/columns.tsx`,
        `import type { PostWithRelations } from "../../../../domain/entities/post.js";
        import type { Column } from "../../components/table.js";
        ${imports}
        ${columns}`,
      );
    },
    probe(app) {
      const paths = app.grep(/field: "published", label:/);
      assert.equal(paths.length, 1);
      assert.match(paths[0], /\/columns\.tsx$/);
      assert.match(app.read(POST_LIST), /\/columns\.js"/);
    },
  },
  {
    name: "middleware-out-of-the-app",
    make(blog) {
      const limit = blog.cut(APP, /\/\*\* `bodyLimit` turns[^]*?(?=\/\*\* Hono hands)/);
      const largest = blog.cut(APP, /const MAX_BODY_BYTES.*\n/);
      blog.cut(APP, /import \{ bodyLimit \}.*\n/);
      blog.replace(APP, "type MiddlewareHandler, ", "");
      blog.before(
        APP,
        "import { problemJson,",
        'import { limitBody } from "../adapters/shared/limit-body.js";',
      );
      blog.write(
        "src/adapters/shared/limit-body.ts",
        `import type { Context, MiddlewareHandler } from "hono";
        import { bodyLimit } from "hono/body-limit";
        import { HTTPException } from "hono/http-exception";

        ${largest}
        ${limit.replace("function limitBody", "export $&")}`,
      );
    },
    probe(app) {
      assert.deepEqual(app.grep(/function limitBody/), ["src/adapters/shared/limit-body.ts"]);
      assert.match(app.read(APP), /limitBody\(\)/);
    },
  },
];
