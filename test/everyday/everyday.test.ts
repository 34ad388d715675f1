import { basename } from "node:path";
import { expect, test } from "vitest";
import { generateBlogs } from "./blog.js";
import type { Change } from "./changes.js";
import { make, type Edit } from "./edit.js";
import { DROPPED, EDITS } from "./edits.js";
import { expectRightMerge } from "./judge.js";

const { before, changesTo, copy } = await generateBlogs();

/** A file is merged apart from the others, so one blog can try one edit of each file. */
const roundOf = (edit: Edit) => EDITS.filter(({ path }) => path === edit.path).indexOf(edit);
const runs = new Map<string, ReturnType<typeof run>>();

/** Makes a round of edits and runs a command. Gives each file's text unless it conflicts, and the notes. */
async function run(round: number, { command, prepare }: Change) {
  const blog = copy("edited");
  const edits = EDITS.filter((edit) => roundOf(edit) === round);
  for (const edit of edits) {
    const { text } = await make(edit, before.read(edit.path));
    for (const file of Object.entries({ ...edit.creates, [edit.path]: text })) blog.write(...file);
  }
  prepare?.(blog);

  const { json } = await blog.gen(`${command} --skip --json`);

  const skipped = json.files.filter(({ action }) => action === "skip").map(({ path }) => path);
  const merged = edits.filter(({ path }) => !skipped.includes(path));
  const texts = new Map(merged.map(({ path }) => [path, blog.read(path)]));
  return { texts, notes: json.warnings?.join() };
}

for (const edit of EDITS) {
  const { name, path } = edit;

  test(`${basename(path)}: ${name}`, async () => {
    const base = before.read(path);
    const { text: yours, complete } = await make(edit, base);
    expect(complete, "every step of the edit finds its place").toBe(true);
    expect(changesTo(path), "a command changes the file").not.toHaveLength(0);

    for (const change of changesTo(path)) {
      const key = `${roundOf(edit)} ${change.name}`;
      if (!runs.has(key)) runs.set(key, run(roundOf(edit), change));
      const { texts, notes } = await runs.get(key);
      const merged = texts.get(path);
      expect(merged, `no conflict with ${change.name}`).toBeDefined();

      const next = change.after.read(path);
      const ideal = (await make(edit, next, change.spelling)).text;
      const isDropped = DROPPED[name] === change.name;
      if (isDropped) expect(notes).toContain(`${path}.bak`);
      await expectRightMerge(path, { base, yours, next, ideal, merged }, isDropped);
    }
  });
}
