import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { run } from "../../../src/engine/programs/run.js";

const node = (script: string, timeoutSeconds = 30, ...args: string[]) =>
  run(process.execPath, ["-e", script, ...args], {
    cwd: tmpdir(),
    env: process.env,
    timeoutSeconds,
    withoutTerminal: true,
  });

test("arguments reach a program as they are, with no shell between", async () => {
  const argument = `$HOME %PATH% "a b" && 'c' *`;
  const failure = await node("console.log(process.argv[1]); process.exitCode = 1", 30, argument);
  expect(failure?.reason).toBe(argument);
});

test("a program that reads its input gets none, and does not wait", async () => {
  expect(await node("process.stdin.resume()")).toBeUndefined();
});

test("a program that never ends is stopped", async () => {
  expect((await node("setInterval(() => {}, 1000)", 0.2))?.reason).toContain("did not finish");
});

test("a process left behind with the output open does not hold gen up", async () => {
  // It writes until its output is closed, which ends it.
  const lingerer = "setInterval(() => process.stdout.write('.'), 50)";
  const script = `child_process.spawn(process.execPath, ["-e", process.argv[1]], { stdio: "inherit" }).unref()`;
  expect(await node(script, 30, lingerer)).toBeUndefined();
});

test.each([
  ["npm warn old\nnpm error code E404\nnpm error 404 Not Found\nnpm error A log", "404 Not Found"],
  [
    "Progress: 1\n\u2009ERR_PNPM_FETCH_404\u2009 Not Found\nMore",
    "ERR_PNPM_FETCH_404\u2009 Not Found",
  ],
  ["➤ YN0000: Yarn\n➤ YN0035: Not found\n➤ YN0000: Failed", "➤ YN0035: Not found"],
  ["\u001B[31merror\u001B[0m No such package.\r\ninfo Visit", "No such package"],
  ["Checking\nLint failed\n", "Lint failed"],
  ["", "ended with exit code 1"],
])("the reason given for %j is its useful line", async (output, reason) => {
  const failure = await node("console.error(process.argv[1]); process.exitCode = 1", 30, output);
  expect(failure?.reason.replace(`${process.execPath} `, "")).toBe(reason);
});
