// The router, settings, package.json, style and documents.

import assert from "node:assert/strict";
import { ROUTER } from "./paths.js";

const CSS = "public/app.css";

export default [
  {
    name: "redirect-old-addresses",
    make(blog) {
      blog.before(
        ROUTER,
        "return router;",
        `// The addresses of the old site.
        router.get("/blog", (c) => c.redirect("/posts", 301));
        router.get("/blog/:id", (c) => c.redirect(\`/posts/\${c.req.param("id")}\`, 301));
        `,
      );
    },
    async probe(app) {
      const { id } = app.rows.posts[0];
      for (const rest of ["", `/${id}`]) {
        const { headers } = await app.get(`/blog${rest}`);
        assert.equal(headers.get("Location"), app.names.pages + rest);
      }
    },
  },
  {
    name: "quieter-request-log",
    format: false,
    make(blog) {
      blog.replace(
        "src/adapters/shared/request-log.ts",
        "await next();",
        "await next();\n    if (c.req.path.startsWith('/health') && c.res.ok) return // too noisy",
      );
    },
    async probe(app) {
      await app.page("/health/live");
      await app.page("/robots.txt");
      await app.eventually(() => assert.match(app.log(), /robots\.txt/));
      assert.doesNotMatch(app.log(), /health\/live/);
    },
  },
  {
    name: "another-port-and-page-size",
    make(blog) {
      blog.replace("src/bootstrap/config.ts", ".default(3000)", ".default(4000)");
      blog.replace("src/domain/listing.ts", "DEFAULT_PER_PAGE = 25", "DEFAULT_PER_PAGE = 10");
      blog.replace("test/resources/posts/api.test.ts", "perPage: 25", "perPage: 10");
      blog.replace("test/resources/comments/api.test.ts", "perPage: 25", "perPage: 10");
      for (const path of ["README.md", ".env.example"]) {
        blog.write(path, blog.read(path).replaceAll("3000", "4000"));
      }
    },
    async probe(app) {
      assert.equal((await app.json(app.names.api)).perPage, 10);
      const { loadConfig } = await app.load("src/bootstrap/config.ts");
      assert.equal(loadConfig({}).PORT, 4000);
      assert.match(app.read("README.md"), /is then at <http:\/\/localhost:4000>/);
      assert.match(app.read(".env.example"), /PORT=4000/);
    },
  },
  {
    name: "scripts-and-stricter-checks",
    make(blog) {
      blog.replace("package.json", '"version": "0.1.0",', '"version": "1.2.0", "license": "MIT",');
      blog.after("package.json", '"test": "vitest run",', '"test:watch": "vitest",');
      blog.after("package.json", '"typecheck": "tsc",', '"check": "tsc && oxlint && vitest run",');
      blog.after("tsconfig.json", '"strict": true,', '"noUnusedLocals": true,');
    },
    probe(app) {
      const { version, license, scripts } = JSON.parse(app.read("package.json"));
      assert.deepEqual(
        [version, license, scripts["test:watch"], scripts.check],
        ["1.2.0", "MIT", "vitest", "tsc && oxlint && vitest run"],
      );
      assert.match(app.read("tsconfig.json"), /"noUnusedLocals": true/);
    },
  },
  {
    name: "own-colours-and-type",
    make(blog) {
      blog.replace(CSS, "light-dark(#f6f7f9, #0f1218)", "light-dark(#faf6ee, #17140f)");
      blog.after(CSS, "--pico-font-size: 100%;", "--pico-font-family: Georgia, serif;");
      blog.replace(CSS, "15rem minmax(0, 1fr)", "12.5rem minmax(0, 1fr)");
      blog.replace(CSS, "padding: 2.25rem 2.5rem 4rem;", "padding: 3rem 4rem;");
    },
    async probe(app) {
      const css = await app.page("/app.css");
      for (const text of ["#faf6ee", "Georgia", "12.5rem", "padding: 3rem 4rem"]) {
        assert.ok(css.includes(text), text);
      }
    },
  },
  {
    name: "print-styles",
    make(blog) {
      blog.append(
        CSS,
        `/* Printing */

        @media print {
          body > .sidebar, .actions, .toolbar { display: none; }
          body { display: block; background: none; }
        }`,
      );
    },
    async probe(app) {
      assert.match(await app.page("/app.css"), /@media print \{\s+body > \.sidebar,/);
    },
  },
  {
    name: "own-readme",
    make(blog) {
      blog.replace("README.md", "# Blog", "# Field Notes\n\nThe journal of our smallholding.");
      blog.replace(
        "README.md",
        "`docker compose up --build` runs the production image on this machine.",
        "Push to `main`, and the server pulls it within five minutes. Backups run each night.",
      );
      blog.cut("README.md", /## Layout[^]*?(?=## Migrations)/);
      blog.append(
        "README.md",
        "## Writing\n\nKeep a post's title short, and close it after a year.",
      );
    },
    probe(app) {
      const readme = app.read("README.md");
      assert.match(readme, /# Field Notes[^]*the server pulls it[^]*## Writing/);
      assert.doesNotMatch(readme, /## Layout/);
    },
  },
  {
    name: "deployment-files",
    make(blog) {
      blog.after("compose.yaml", "build: .", "    restart: unless-stopped");
      blog.after("compose.yaml", 'PORT: "3000"', "      TZ: Europe/Lisbon");
      blog.after(
        ".github/workflows/ci.yml",
        "- run: npm run lint",
        "      - run: npx oxfmt --check",
      );
      blog.append(".gitignore", "/backups/\n.idea/");
    },
    probe(app) {
      assert.match(app.read("compose.yaml"), /restart: unless-stopped[^]*TZ: Europe\/Lisbon/);
      assert.match(app.read(".github/workflows/ci.yml"), /oxfmt --check/);
      assert.match(app.read(".gitignore"), /\/backups\//);
    },
  },
];
