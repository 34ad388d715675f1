// Follows a page of the manual: runs its commands, and makes its edits.

import { mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject } from "vitest";
import { TestApp } from "./app.js";
import { connectMcp } from "./mcp.js";
import { runGen } from "./project.js";

const BLOCK = /^([^\n]*)\n\n```(\w+)\n([^]*?)^```$/gm;

/** The packages are installed already, in a folder above the app. */
export async function followTutorial(page, name) {
  const folder = mkdtempSync(join(inject("appsFolder"), "tutorial "));
  const app = new TestApp(join(folder, name));
  mkdirSync(app.root);
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  let mcp;
  try {
    for (const [, lead, language, body] of text.replaceAll("\r\n", "\n").matchAll(BLOCK)) {
      // A transcript shows the finished app at work, and changes no file.
      if (language === "console") continue;
      const path = /`([^`]+)`:$/.exec(lead)?.[1];
      // What is for no file is an example.
      if (["ts", "text"].includes(language) && !path) continue;
      if (language === "sh") for (const line of body.trim().split("\n")) await runLine(app, line);
      else if (language === "json")
        await runCalls(app, (mcp ??= await connectMcp(folder)), JSON.parse(body));
      else if (language === "diff")
        for (const hunk of body.split("@@\n")) applyHunk(app, path, hunk);
      else app.replace(path, /[^]+/, () => body);
    }
  } finally {
    await mcp?.close();
  }
  return app;
}

async function runLine(app, line) {
  const [program, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  if (program === "cd") return expect(app.path(`../${words[0]}`)).toBe(app.root);
  if (program === "npm") {
    const manifest = JSON.parse(app.read("package.json"));
    manifest[words.includes("--save-dev") ? "devDependencies" : "dependencies"][words.at(-1)] = "*";
    return app.write("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
  }
  if (words[0] !== "new") return app.gen(words);
  expect((await runGen(app.path(".."), [...words, "--no-install", "--no-git"])).exitCode).toBe(0);
}

async function runCalls(app, mcp, calls) {
  for (const { name, arguments: given } of [calls].flat()) {
    const more = name === "new" ? { install: false, git: false } : { working_directory: app.root };
    expect(await mcp.call(name, { ...given, ...more })).toMatchObject({ ok: true });
  }
}

function applyHunk(app, path, hunk) {
  const side = (sign) =>
    hunk
      .split("\n")
      .filter((line) => line[0] === " " || line[0] === sign)
      .map((line) => `${line.slice(1)}\n`)
      .join("");
  app.replace(path, side("-"), () => side("+"));
}
