import { expect, test } from "vitest";
import { BLOG, CHANGES, type Change } from "../everyday/changes.js";
import { make } from "../everyday/edit.js";
import { DROPPED, EDITS } from "../everyday/edits.js";
import { appWith } from "../support/app.js";

const APPS = 5;

/** With these the app fails its own tests before gen does anything. */
const FAILING_ALONE = [
  "an endpoint removed",
  "a plain input for the title",
  "zod's own rule for the title",
];

/** With these, the edits that share a blog do not fit together. */
const ILL_FITTING = ["a field taken off the form", "the rules imported by name"];

const leftOut = [...Object.keys(DROPPED), ...FAILING_ALONE, ...ILL_FITTING];
const edits = EDITS.filter(({ name }) => !leftOut.includes(name));
const wordsOf = (text: string) => new Set(text.match(/\w+/g));

test.each([...Array(APPS).keys()])(
  "blog %i, with many edits, passes its checks after every kind of change",
  async (share) => {
    const app = await appWith(BLOG);
    const generated = app.snapshot();
    const made = [];
    for (const edit of edits.filter((_, index) => index % APPS === share)) {
      const { text, complete } = await make(edit, app.read(edit.path));
      // An earlier edit has rewritten the lines that this one is about.
      if (!complete) continue;
      for (const file of Object.entries({ ...edit.creates, [edit.path]: text })) app.write(...file);
      made.push(edit);
    }
    const edited = app.snapshot();

    for (const { command, prepare } of Object.values<Change>(CHANGES)) {
      prepare?.(app);
      await app.gen(command);
    }

    expect(made.length).toBeGreaterThan(edits.length / APPS - 5);
    for (const path of new Set(made.map((edit) => edit.path))) {
      const old = wordsOf(generated[path]);
      const written = [...wordsOf(edited[path])].filter(
        (word) => !old.has(word) && word !== "title",
      );
      expect([...wordsOf(app.read(path))], path).toEqual(expect.arrayContaining(written));
    }
    await app.passesItsChecks();
  },
);
