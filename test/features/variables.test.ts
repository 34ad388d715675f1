import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sampleFiles } from "../../src/features/samples.js";

/** The variables that a template's first line lists, without their members. */
function listedBy(template) {
  const text = readFileSync(`templates/${template}.hbs`, "utf8");
  let [, list] = /Variables: (.+) --\}\}/.exec(text);
  while (list.includes("(")) list = list.replaceAll(/ ?\([^()]*\)/g, "");
  return list.split(", ").map((item) => /^\w+/.exec(item)[0]);
}

test("beside app, a template gets exactly the variables that its first line lists", () => {
  const own = (names) => [...new Set(names)].filter((name) => !/^(app|none)$/.test(name)).sort();

  for (const { template, context } of sampleFiles()) {
    expect.soft(own(Object.keys(context)), template).toEqual(own(listedBy(template)));
  }
});
