// Extracting, moving, renaming and reformatting.

import assert from "node:assert/strict";
import { API, APP, PAGES, POST, REPOSITORY, SERVICE } from "./common.js";

export default [
  {
    name: "states-as-a-constant",
    make(blog) {
      blog.replace(POST, '["open", "closed"]', "STATES");
      blog.before(
        POST,
        "/** The rules for",
        'export const STATES = ["open", "closed"] as const;\nexport type State = (typeof STATES)[number];\n',
      );
    },
    async probe(app) {
      assert.deepEqual((await app.load(POST)).STATES, [app.names.open, "closed"]);
      assert.match(app.read(POST), /z\.enum\(STATES\)/);
    },
  },
  {
    name: "searched-columns-on-top",
    make(blog) {
      const list = '["title", "body", "summary", "state"]';
      blog.replace(REPOSITORY, list, "SEARCHED");
      blog.before(REPOSITORY, "export class", `const SEARCHED = ${list} as const;\n`);
    },
    probe: (app) => assert.match(app.read(REPOSITORY), /const SEARCHED = .*search: .*SEARCHED/s),
  },
  {
    name: "columns-in-their-own-file",
    make(blog) {
      const list = `${PAGES}/list.tsx`;
      const imports = [/^import \{ Badge.*\n/m, /^import \{ PostLink.*\n/m].map((line) =>
        blog.cut(list, line),
      );
      const columns = blog.cut(list, /export const postColumns[^]*?\n\];\n/);
      blog.write(
        `${PAGES}/columns.tsx`,
        [
          'import type { PostWithRelations } from "../../../../domain/entities/post.js";',
          'import type { Column } from "../../components/table.js";',
          imports.join(""),
          columns,
        ].join("\n"),
      );
      blog.replace(list, ", type Column", "");
      blog.import(list, 'import { postColumns } from "./columns.js";');
    },
    probe(app) {
      assert.match(app.read(`${PAGES}/columns.tsx`), /field: "rating"/);
      assert.doesNotMatch(app.read(`${PAGES}/list.tsx`), /field: "rating"/);
    },
  },
  {
    name: "security-headers-module",
    make(blog) {
      const line = blog.cut(APP, /^import \{ secureHeaders.*\n/m);
      const call = blog.cut(APP, /secureHeaders\(\{[^]*?\n {4}\}\),/);
      blog.replace(APP, /app\.use\(\s*\);/, "app.use(security());");
      blog.import(APP, 'import { security } from "./security.js";');
      blog.write(
        "src/bootstrap/security.ts",
        `import type { MiddlewareHandler } from "hono";\n${line}\nexport function security(): MiddlewareHandler {\nreturn ${call.slice(0, -1)};\n}`,
      );
    },
    async probe(app) {
      assert.match(app.read(APP), /app\.use\(security\(\)\)/);
      assert.equal((await app.get("/")).headers.get("X-Frame-Options"), "DENY");
    },
  },
  {
    name: "repositories-in-a-folder",
    make(blog) {
      for (const name of ["post", "comment"]) {
        blog.move(
          `src/adapters/db/${name}-repository.ts`,
          `src/adapters/db/repositories/${name}-repository.ts`,
        );
      }
    },
    probe(app) {
      assert.match(
        app.read("src/bootstrap/wiring.ts"),
        new RegExp(`db/repositories/(post|${app.names.post})-repository`),
      );
    },
  },
  {
    name: "key-is-called-id",
    make(blog) {
      blog.write(SERVICE, blog.read(SERVICE).replaceAll(/\bkey\b/g, "id"));
      blog.write(API, blog.read(API).replaceAll(/(?<!\/)\bapi\b/g, "routes"));
    },
    probe(app) {
      assert.match(app.read(SERVICE), /async get\(id: string/);
      assert.match(app.read(API), /routes\.patch\(/);
    },
  },
  {
    name: "single-quotes-and-wider-lines",
    make(blog) {
      blog.json(".oxfmtrc.json", (settings) => ({
        ...settings,
        singleQuote: true,
        printWidth: 120,
      }));
    },
    probe(app) {
      assert.match(app.read(POST), /from 'zod'/);
      assert.doesNotMatch(app.read(SERVICE), /from "/);
    },
  },
];
