// Makes the blog, its packages, and each edited copy of it.

import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { addRows } from "./database.js";
import { editorOf } from "./editor.js";
import { SCAFFOLDS } from "./model.js";
import { changedPaths, commit, genWords, run } from "./programs.js";

const MIGRATE = "tsx src/bootstrap/migrate.ts up".split(" ");

export function copy(from, to) {
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true, verbatimSymlinks: true });
}

/** Gives the folder of a committed blog with rows. `packages` are those that edits add. */
export async function makeBlog({ gen, scratch, cache }, packages) {
  const blog = join(scratch, "blog");
  await run(scratch, genWords(gen, "new blog --db sqlite --render both --no-git"));
  for (const line of SCAFFOLDS) await run(blog, genWords(gen, line));

  const widest = join(scratch, "widest");
  copy(blog, widest);
  for (const line of ["g auth", "g protocol graphql sse"]) await run(widest, genWords(gen, line));
  const manifest = JSON.parse(editorOf(widest).read("package.json"));
  Object.assign(manifest.dependencies, packages);
  symlinkSync(await install(manifest, cache), join(blog, "node_modules"));

  await run(blog, MIGRATE);
  addRows(blog);
  await run(blog, ["git", "init", "--quiet"]);
  await commit(blog, "Generate the blog");
  // One pack is quicker to copy than hundreds of objects.
  await run(blog, ["git", "gc", "--quiet"]);
  return blog;
}

/** Installs a set of packages once for all trials, and gives its node_modules. */
async function install(manifest, cache) {
  const text = JSON.stringify(manifest);
  const folder = join(cache, createHash("sha256").update(text).digest("hex").slice(0, 12));
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true });
    const partial = mkdtempSync(`${folder}-`);
    writeFileSync(join(partial, "package.json"), text);
    await execa("npm", ["install", "--include=dev", "--no-audit", "--no-fund"], { cwd: partial });
    renameSync(partial, folder);
  }
  return join(folder, "node_modules");
}

/** Makes the edit in a copy, as its author would commit it. Gives the paths that it touched. */
export async function makeEdited(blog, edit, folder) {
  copy(blog, folder);
  const editor = editorOf(folder);
  edit.make(editor);
  if (edit.packages) {
    editor.json("package.json", ({ dependencies }) => {
      Object.assign(dependencies, edit.packages);
    });
  }
  if (edit.format !== false) await run(folder, ["oxfmt"]);
  const paths = await changedPaths(folder);
  if (paths.some((path) => path.startsWith("migrations/"))) await run(folder, MIGRATE);
  await commit(folder, "Edit the blog");
  return paths;
}
