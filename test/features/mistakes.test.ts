// What the author of a feature can get wrong, where no compiler notices.

import { Command } from "commander";
import { expect, onTestFinished, test } from "vitest";
import { addGenerators } from "../../src/cli/generators.js";
import { addNew } from "../../src/cli/new.js";
import * as takes from "../../src/engine/parameters.js";
import { GENERATORS, NEW_OPTIONS } from "../../src/features/index.js";
import { adding } from "../../src/features/parts/propose.js";
import { projectWith } from "../support/project.js";

function addTo(list, item) {
  list.push(item);
  onTestFinished(() => void list.pop());
}

const greeting = { name: "greeting", summary: "", examples: { generate: [], destroy: [] } };

test("a flag under another key than its name stops the build", () => {
  addTo(GENERATORS, {
    ...greeting,
    parameters: () => ({ words: takes.text("--the-text <words>", "") }),
  });
  addTo(NEW_OPTIONS, {
    name: "tone",
    kind: "choice",
    usage: "--mood <kind>",
    values: {},
    description: "",
  });

  expect(() => addGenerators(new Command(), () => {})).toThrow("Its key must be theText");
  expect(() => addNew(new Command(), () => {})).toThrow("Its key must be mood");
});

test.each([
  [{ author: ["Ann"] }, "author must be text"],
  [{ greeting: "Hi" }, 'No feature has "greeting" among its sections'],
])("adding %j, which gen could not read back, writes nothing", async (entries, words) => {
  const app = await projectWith([]);
  const add = (_, context) =>
    adding(context, (model) => ({ model: { ...model, ...entries }, what: "it" }));
  addTo(GENERATORS, { ...greeting, parameters: () => ({}), add });

  expect((await app.refused("g greeting")).text).toContain(words);
});
