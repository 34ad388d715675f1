import { expect, test } from "vitest";
import { Engine } from "../../src/templates/engine.js";

async function render(text, partial) {
  const partials = new Map([["p", () => ({ file: "p.hbs", text: partial })]]);
  const engine = await new Engine({ partials }).loadCompiler();
  return engine.render({ file: "t.hbs", text }, { list: [1, 2] }, { path: "", everywhere: {} });
}

test.each([
  ["{{> p}}\nnext", "a\nb\nnext"],
  ["  {{> p}} \nnext", "  a\n  b\nnext"],
  ["first\n\t{{> p}}\n{{> p}}\n", "first\n\ta\n\tb\na\nb\n"],
  ["{{!-- note --}}\n{{> p}}\nnext", "a\nb\nnext"],
  ["{{#each list}}\n{{> p}}\n{{/each}}\nnext", "a\nb\na\nb\nnext"],
])("a partial alone on its line needs no final newline: %j", async (text, result) => {
  expect(await render(text, "a\nb")).toBe(result);
  expect(await render(text, "a\nb\n")).toBe(result);
});

test.each([
  ["<{{> p}}\n>", "<a\n>"],
  ["{{> p}}>\n", "a>\n"],
  ["{{> p}}", "a"],
  ["{{> p ~}}\n>", "a>"],
  ["{{#if list}}{{> p}}\n{{/if}}>", "a\n>"],
])("a partial within a line gets no newline: %j", async (text, result) => {
  expect(await render(text, "a")).toBe(result);
});

test("a partial that gives nothing leaves no empty line, and one that is given values sees them", async () => {
  expect(await render("{{> p}}\nnext", "")).toBe("next");
  expect(await render("{{> p list size=3}}\nnext", "{{size}}")).toBe("3\nnext");
});
