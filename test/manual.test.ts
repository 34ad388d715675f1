import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";

const TOPICS = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

/** A page's relative links and pictures, and the anchors that GitHub gives its headings. */
function outlineOf(page: string): { links: string[]; anchors: string[] } {
  const links: string[] = [];
  const anchors: string[] = [];
  marked.walkTokens(marked.lexer(readFileSync(page, "utf8")), (token) => {
    if (token.type === "heading") anchors.push(anchorOf(token.text));
    if (token.type === "link" || token.type === "image") links.push(token.href);
  });
  return { links: links.filter((href) => !URL.canParse(href)), anchors };
}

function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function leadsSomewhere(href: string, page: string): boolean {
  const [path, anchor] = href.split("#");
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return existsSync(target) && (!anchor || outlineOf(target).anchors.includes(anchor));
}

test.each(["README.md", "CONTRIBUTING.md", ...TOPICS])(
  "every link and anchor in %s leads somewhere",
  (page) => {
    expect(outlineOf(page).links.filter((href) => !leadsSomewhere(href, page))).toEqual([]);
  },
);

test("the README leads to every page of the manual", () => {
  const { links } = outlineOf("README.md");

  expect(TOPICS.filter((page) => !links.includes(page))).toEqual([]);
});
