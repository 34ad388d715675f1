import { readFileSync } from "node:fs";
import { expect } from "vitest";

/** Gives a project one of the generators that the manual builds, file for file. */
export function writeManualsGenerator(app, name) {
  const blocks = readFileSync("docs/generators.md", "utf8").matchAll(
    /^`(\.gen\/generators\/.+)`:\n\n```\w+\n([^]*?)^```/gm,
  );
  const files = [...blocks].filter(([, path]) => path.startsWith(`.gen/generators/${name}/`));
  expect(files.length).toBeGreaterThan(1);
  for (const [, path, text] of files) app.write(path, text);
}
