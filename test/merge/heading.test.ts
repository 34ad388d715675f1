import { expect, test } from "vitest";
import { merge } from "../../src/merge/merge.js";

const CODE = 'import { b } from "b";\n\nb();\n';
const MINE = 'import "a";\n';
const LICENCE = "// Copyright Ada\n\n";

test.each([
  ["an import on the first line", "a.ts", CODE, `${MINE}${CODE}`, LICENCE],
  ["an import with a comment", "a.tsx", CODE, `// First!\n${MINE}${CODE}`, LICENCE],
  ["a directive", "a.ts", CODE, `"use strict";\n\n${CODE}`, "// Ada\n\n// MIT\n\n"],
  ["an import in JavaScript", "a.js", CODE, `${MINE}${CODE}`, LICENCE],
  ["an import in CSS", "a.css", "a {\n}\n", '@import "b.css";\na {\n}\n', "/*\n * Ada\n */\n\n"],
  [
    "code above gen's comment",
    "a.ts",
    `// Runs b.\n\n${CODE}`,
    `${MINE}// Runs b.\n\n${CODE}`,
    LICENCE,
  ],
])("a new licence header goes above %s", async (_, path, base, yours, header) => {
  const result = await merge({ path, base, yours, next: header + base });

  expect(result).toEqual({ ok: true, text: header + yours });
});

test.each([
  ["a shebang", "#!/usr/bin/env node\n"],
  ["the user's own heading", "// Written by Bo.\n\n"],
])("it goes below %s, and above the code", async (_, top) => {
  const yours = top + MINE + CODE;

  const result = await merge({ path: "a.ts", base: CODE, yours, next: LICENCE + CODE });

  expect(result).toEqual({ ok: true, text: top + LICENCE + MINE + CODE });
});

test("a header that the user has added already is not doubled", async () => {
  const yours = LICENCE + MINE + CODE;

  const result = await merge({ path: "a.ts", base: CODE, yours, next: LICENCE + CODE });

  expect(result).toEqual({ ok: true, text: yours });
});
