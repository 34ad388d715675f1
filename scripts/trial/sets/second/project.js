// Settings, scripts and the README.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { APP, CONFIG } from "./files.js";
import { assertInOrder } from "./probes.js";

export default [
  {
    name: "one-script-checks-all",
    make(blog) {
      blog.after("package.json", '"test": "vitest run",', '"test:watch": "vitest",');
      blog.replace(
        "package.json",
        '"typecheck": "tsc",',
        '"typecheck": "tsc",\n"check": "tsc && oxlint --deny-warnings && oxfmt --check",',
      );
      blog.replace("package.json", '"version": "0.1.0"', '"version": "1.2.0"');
      blog.before(
        "README.md",
        "| `npm run seed`",
        "| `npm run check` | Does all that before a push, and writes nothing |",
      );
    },
    probe(app) {
      const { version, scripts } = JSON.parse(app.read("package.json"));
      assert.deepEqual([version, scripts["test:watch"]], ["1.2.0", "vitest"]);
      assert.match(scripts.check, /oxfmt --check/);
      assert.match(app.read("README.md"), /npm run check.*before a push/);
    },
  },
  {
    name: "setting-for-asset-caching",
    env: { ASSET_MAX_AGE: "600" },
    make(blog) {
      blog.after(
        CONFIG,
        '.default("info"),',
        "ASSET_MAX_AGE: z.coerce.number().int().min(0).default(0),",
      );
      blog.before(
        APP,
        'app.get("/pico.css"',
        `app.get("*", async (c, next) => {
          await next();
          if (c.res.ok) c.header("Cache-Control", \`public, max-age=\${config.ASSET_MAX_AGE}\`);
        });`,
      );
      blog.after(".env.example", "# DATABASE_URL=file:data/app.db", "# ASSET_MAX_AGE=0");
      blog.after(
        "README.md",
        /^\| `LOG_LEVEL`.*/m,
        "| `ASSET_MAX_AGE` | `0`. The seconds for which browsers keep the files in `public/` |",
      );
    },
    async probe(app) {
      assert.equal((await app.get("/app.css")).headers.get("Cache-Control"), "public, max-age=600");
      for (const path of [".env.example", "README.md"])
        assert.match(app.read(path), /ASSET_MAX_AGE/);
    },
  },
  {
    name: "readme-for-the-team",
    make(blog) {
      blog.replace(
        "README.md",
        "# Blog",
        "# Hill Farm Notes\n\nThe farm's diary. Ask Marta for a copy of the live database.",
      );
      blog.replace(
        "README.md",
        "`docker compose up --build` runs the production image on this machine.",
        [
          "1. Tag the commit, and wait for CI.",
          "2. On the server, take a backup.",
          "3. Run `git pull && docker compose up --build --detach`.",
        ].join("\n"),
      );
      blog.append(
        "README.md",
        "## Licence\n\nThe code is ours alone. The photographs are Marta's.",
      );
      blog.before(
        "AGENTS.md",
        "- A field's rules stand once",
        "- Write British English in all that readers see.",
      );
    },
    probe(app) {
      assertInOrder(app.read("README.md"), "# Hill Farm Notes", "Tag the commit", "## Licence");
      assert.doesNotMatch(app.read("README.md"), /runs the production image/);
      assert.match(app.read("AGENTS.md"), /British English/);
    },
  },
  {
    name: "import-script",
    impossible: { "add-fields": "The script makes posts, and has no values for the new fields." },
    make(blog) {
      blog.write(
        "scripts/import-notes.ts",
        `import { readFileSync } from "node:fs";
        import { SqlDatabase } from "../src/adapters/db/database.js";
        import { loadConfig } from "../src/bootstrap/config.js";
        import { wire } from "../src/bootstrap/wiring.js";

        // Each file becomes a draft. Its first line is the heading.
        const db = new SqlDatabase(loadConfig().DATABASE_URL);
        const { postService } = wire(db);
        for (const file of process.argv.slice(2)) {
          const [first = "", ...rest] = readFileSync(file, "utf8").split("\\n");
          const post = await postService.create({
            title: first.replace(/^#+ /, ""),
            body: rest.join("\\n").trim(),
            state: "open",
          });
          console.log(post.id);
        }
        await db.close();`,
      );
      blog.json("package.json", ({ scripts }) => {
        scripts["import-notes"] = "tsx scripts/import-notes.ts";
      });
      blog.replace("tsconfig.json", '"seeds",', '"scripts", "seeds",');
    },
    async probe(app) {
      mkdirSync("data", { recursive: true });
      writeFileSync("data/note.md", "# Lambing\n\nThree by morning.\n");
      const id = app.script("import-notes data/note.md").trim();
      const post = await app.json(`${app.names.api}/${id}`);
      assert.deepEqual([post[app.names.title], post.body], ["Lambing", "Three by morning."]);
    },
  },
  {
    name: "stricter-tools",
    make(blog) {
      blog.after(
        "tsconfig.json",
        '"noImplicitOverride": true,',
        '"noUnusedLocals": true,\n"noFallthroughCasesInSwitch": true,',
      );
      blog.json(".oxlintrc.json", ({ rules }) => {
        rules.eqeqeq = "error";
      });
      blog.after("vitest.config.ts", "hookTimeout: 30_000,", "restoreMocks: true,");
      blog.append(".gitignore", "/.idea/\n*.log");
    },
    probe(app) {
      assert.match(app.read("tsconfig.json"), /"noUnusedLocals": true/);
      assert.match(app.read(".oxlintrc.json"), /"eqeqeq": "error"/);
      assert.match(app.read("vitest.config.ts"), /restoreMocks: true/);
      assert.match(app.read(".gitignore"), /^\/\.idea\/$/m);
    },
  },
  {
    name: "ready-for-the-server",
    make(blog) {
      blog.after("compose.yaml", "build: .", "    restart: unless-stopped");
      blog.replace("compose.yaml", "127.0.0.1:3000:3000", "127.0.0.1:8080:3000");
      blog.after("compose.yaml", 'PORT: "3000"', "      LOG_LEVEL: warn");
      blog.after("Dockerfile", "ENV NODE_ENV=production", "ENV TZ=Europe/Amsterdam");
      blog.after(
        ".github/workflows/ci.yml",
        "- run: npm run lint",
        "      - run: npx oxfmt --check",
      );
    },
    probe(app) {
      assertInOrder(app.read("compose.yaml"), "unless-stopped", ":8080:3000", "LOG_LEVEL: warn");
      assert.match(app.read("Dockerfile"), /^ENV TZ=/m);
      assert.match(app.read(".github/workflows/ci.yml"), /oxfmt --check/);
    },
  },
];
