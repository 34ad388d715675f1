import { expect, test } from "vitest";
import { projectWith } from "../support/project.js";

const CLAIM =
  /\b(Took|Kept|Replaced|Rebuilt|Added|Removed|Applied|now|is saved|is pending|was brought)\b/;

test("a dry run never says that it did something", async () => {
  const app = await projectWith(["Post title summary"]);
  const wordsOf = async (command) => {
    const { json } = await app.gen(`${command} --dry-run --json`);
    const words = [json.summary, ...json.warnings].join("\n");
    expect(words).not.toMatch(CLAIM);
    return words;
  };
  app.replace("src/domain/entities/post.ts", /summary: .*,/, "summary: rule.text().max(7),");

  expect(await wordsOf("g attribute Post summary:int --change --force")).toContain(
    "Would take gen's side",
  );
  expect(await wordsOf("g attribute Post summary:int --change --skip")).toContain(
    "Would keep your",
  );
  expect(await wordsOf("d attribute Post summary")).toContain("would be saved");
  expect(await wordsOf("g scaffold Tag name")).toBe("Dry run: nothing was written.");
  expect(await wordsOf("g scaffold Post title summary")).toContain("already exists");

  await app.gen("g scaffold User email:email:unique name");
  expect(await wordsOf("g auth")).toContain("so it would be name:");

  app.remove(".gen/base/src/main.ts.base");
  expect(await wordsOf("apply")).toContain("Would rebuild the base");
});
