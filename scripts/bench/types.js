// Times the commands that need types against a type check of the app. It needs the registry.
// Usage: npm run bench:types [-- ROUNDS]

import { execSync } from "node:child_process";
import { appendFileSync, cpSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ASSEMBLY, copyOf, gen, makeBlog, POST_FILES, scratch } from "./blog.js";
import { largeModel } from "./large-app.js";
import { machine, measure, runNode } from "./measure.js";

const rounds = Number(process.argv[2] ?? 3);
const COMMANDS = [
  "rename Post.title headline",
  "rename Post Story",
  "d attribute Post body",
  "g attribute Post views:int",
  "g scaffold Tag name --check",
];

/** A report, a query and a test of the user's own. */
const OWN_FILES = {
  "src/application/report.ts": `import type { PostService } from "./post-service.js";

export async function report({ postService }: { postService: PostService }): Promise<string[]> {
  const { data } = await postService.list({ sort: ["title"] });
  return data.map((post) => \`\${post.title}: \${post.body}\`);
}
`,
  "src/adapters/db/titles.ts": `import type { SqlDatabase } from "./database.js";

export const titles = async (db: SqlDatabase) =>
  (await db.query.selectFrom("posts").select("title").execute()).map((row) => row.title);
`,
  "test/report.test.ts": `import { expect, test } from "vitest";
import { report } from "../src/application/report.js";
import { testApp } from "./support/app.js";

test("reports", async () => {
  const { services } = await testApp();
  await services.postService.create({ title: "A", body: "B" });
  expect(await report(services)).toEqual(["A: B"]);
});
`,
};

const [blog, large, packages] = [makeBlog(), join(scratch, "large"), join(scratch, "node_modules")];
execSync("npm install --no-audit --no-fund", { cwd: blog, stdio: "ignore" });
renameSync(join(blog, "node_modules"), packages);
cpSync(blog, large, { recursive: true });
const more = Object.entries(largeModel(98).resources).map(
  ([name, entry]) => `  ${name}: ${JSON.stringify(entry)}\n`,
);
appendFileSync(join(large, ".gen.yaml"), more.join(""));
runNode(gen("apply --no-install"), large);

console.log(`${machine()}\nMedians of ${rounds} runs.`);
for (const [name, project] of Object.entries({ "The blog": blog, "100 resources": large })) {
  for (const [path, text] of Object.entries(OWN_FILES)) writeFileSync(join(project, path), text);
  const copy = copyOf(project, [...ASSEMBLY, ...POST_FILES]);
  const prepare = () => {
    const folder = copy();
    symlinkSync(packages, join(folder, "node_modules"), "junction");
    return folder;
  };
  const checker = [fileURLToPath(new URL("type-check.cjs", import.meta.url))];
  const cases = [checker, ...COMMANDS.map((command) => gen(`${command} --no-install`))].map(
    (args) => ({ args, prepare }),
  );
  const results = await measure(cases, rounds);
  console.log(`\n${name}`);
  for (const [index, { ms, megabytes }] of results.entries()) {
    const label = COMMANDS[index - 1] ?? "The type check";
    console.log(
      `${label.padEnd(30)}${ms.toFixed(0).padStart(7)} ms ${(ms / results[0].ms).toFixed(2).padStart(6)}× ${megabytes.toFixed(0).padStart(5)} MB`,
    );
  }
}
