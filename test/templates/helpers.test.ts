import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Engine } from "../../src/templates/engine.js";
import { HELPERS } from "../../src/templates/helpers.js";

const engine = await new Engine({ partials: new Map() }).loadCompiler();
const surround = { path: "src/application/a.ts", everywhere: { year: 2026, author: "Ann" } };
const render = (text, data = {}) =>
  engine.render({ file: "t.hbs", text }, { colours: ["red", "blue"], ...data }, surround);

test.each(Object.entries(HELPERS))(
  "%s gives what the manual's table says",
  (_, { example: [use, result], note = "" }) => {
    const rows = readFileSync("docs/templates.md", "utf8")
      .split("\n")
      .map((line) =>
        line
          .split("|")
          .map((cell) => cell.trim())
          .join("|"),
      );

    expect(render(`{{${use}}}`)).toBe(result);
    expect(rows).toContain(`|\`{{${use}}}\`|\`${result}\`|${note}|`);
  },
);

test.each([
  ["{{title}} {{default}} {{json}}", { title: "a", default: "b", json: "c" }, "a b c"],
  ["{{title title}}", { title: "a b" }, "A B"],
  ["{{a}}{{b}}", { a: 1, b: 2 }, "12"],
  ["{{a}}|{{b}}|{{c}}", { a: null, b: false, c: "<&>" }, "|false|<&>"],
  ["{{#each colours}}{{year}}{{upper author}}{{/each}}", {}, "2026ANN2026ANN"],
  ["{{#each books}}{{author}}{{/each}}", { books: [{ author: "Bo" }] }, "Bo"],
  [
    '{{#each books as |b|}}{{default b.a.c "-"}}{{../n}}{{@root.n}}{{@index}}{{/each}}',
    { books: [{}], n: 7 },
    "-770",
  ],
  ["{{colours.length}} {{colours.[0]}}", {}, "2 red"],
  ["{{#if (and (gt n 1) (not (hasContent blank)))}}y{{else}}n{{/if}}", { n: 2, blank: " \n" }, "y"],
  ['{{default n 5}} {{default no "x"}}', { n: 0, no: false }, "0 false"],
  ['{{truncate text 2 ""}}', { text: "👩‍👩‍👧é́x" }, "👩‍👩‍👧é́"],
  [
    '{{formatDate at "[Day] DD.MM.YY HH:mm:ss"}}',
    { at: "2026-03-01T23:30:05-02:00" },
    "Day 02.03.26 01:30:05",
  ],
  [
    '{{plural "person"}} {{singular "Series"}} {{snake "APIKey"}} {{pascal "s3_bucket"}}',
    {},
    "people Series api_key S3Bucket",
  ],
  ["{{sql a}} {{sql b}} {{sql c}}", { a: null, b: true, c: 1.5 }, "NULL TRUE 1.5"],
  ['{{#*inline "row"}}<{{this}}>{{/inline}}{{#each colours}}{{> row}}{{/each}}', {}, "<red><blue>"],
  ["\\{{kept}}", {}, "{{kept}}"],
])("%s", (text, data, result) => {
  expect(render(text, data)).toBe(result);
});

test.each([
  ["a\n  {{colors}}", 't.hbs:2:5: there is no variable "colors". Did you mean colours?'],
  ["{{upper colours.first.name}}", 't.hbs:1:9: there is no variable "first"'],
  ["{{#each books as |b|}}{{b.author}}{{/each}}", 'there is no variable "author"'],
  ["{{constructor}}", 'there is no variable "constructor"'],
  ["{{#if false}}{{snak a}}{{/if}}", 't.hbs:1:16: there is no helper "snak". Did you mean snake?'],
  ["{{#if false}}{{> nope}}{{/if}}", 't.hbs:1:18: there is no partial "nope"'],
  ["\n{{truncate colours}}", "t.hbs:2:1: truncate: it needs 2 arguments"],
  ['{{formatDate "01/02/2026"}}', "is not a date"],
  ['{{formatDate "2026-02-30"}}', "is not a date"],
  ['{{pascal "a" "b"}}', "t.hbs:1:1: pascal: it takes at most one argument"],
  ["{{#if (eq 1 2 1)}}{{/if}}", "t.hbs:1:7: eq: it takes at most 2 arguments"],
  ["{{json colours indent=2}}", "json: it takes no named arguments"],
  ["{{#if colours}}\n", "a block is not closed"],
  ["{{#if colours}}{{/each}}", "t.hbs:1:4: if doesn't match each"],
  ["a\nb {{upper (}}", "t.hbs:2:"],
  ['{{#*inline "a"}}{{> a}}{{/inline}}{{> a}}', "includes itself"],
])("%j is an error with its place", (text, message) => {
  expect(() => render(text, { books: [{}] })).toThrow(message);
});
