import { expect, test } from "vitest";
import { wholeTree } from "../../src/cli/outline/whole-tree.js";
import { commandLineOf } from "../../src/mcp/arguments.js";
import { toolsOf } from "../../src/mcp/tools.js";

test("true is passed on as a flag, so that it overrules a setting", () => {
  const tool = toolsOf(wholeTree()).find(({ name }) => name === "new");

  expect(commandLineOf(tool, { name: "a", git: true, install: true, docker: true })).toEqual(
    expect.arrayContaining(["--git", "--install", "--docker"]),
  );
});
