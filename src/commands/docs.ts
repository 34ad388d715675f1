import { dirname, relative, resolve } from "node:path";
import { GenError, messageOf, UsageError } from "../model/errors.js";
import { nearest } from "../model/nearest.js";
import { decodeText, withLf } from "../model/text/text.js";
import { shellWord } from "../model/text/typed-line.js";
import { readAtMost } from "../disk/read-file.js";
import { NO_CHANGES, type Context, type Report } from "../engine/context.js";
import { manualPages, pageText, topics, type Topic } from "./docs-manual.js";
import { kindOf } from "./path-kind.js";

export interface DocsOptions {
  /** A topic of the manual, a Markdown file, or `-` for stdin. Without it, the topics are listed. */
  readonly topic?: string;
}

export interface TopicsReport extends Report {
  readonly topics: readonly Topic[];
}

export interface DocumentReport extends Report {
  /** Null unless it is a page of the manual. */
  readonly topic: string | null;
  /** Null for stdin. */
  readonly path: string | null;
  readonly markdown: string;
}

export type DocsReport = TopicsReport | DocumentReport;

const MOST_MEGABYTES = 4;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
const MOST_SUGGESTED = 3;

/** `gen docs`. A topic wins over a file of its name, which `./NAME` reaches. */
export async function docs({ topic: typed }: DocsOptions, context: Context): Promise<DocsReport> {
  if (typed === undefined) {
    const summary = "Read one with `gen docs TOPIC`, or any Markdown file with `gen docs FILE`.";
    return { ...NO_CHANGES, summary, topics: topics() };
  }
  if (typed === "-") {
    const markdown = markdownOf(await context.readStdin(), "stdin");
    return { ...NO_CHANGES, summary: "stdin", topic: null, path: null, markdown };
  }

  const pages = manualPages();
  const file = resolve(context.cwd, typed);
  const kind = pages.has(typed) ? undefined : kindOf(file);
  if (kind === "file") {
    const markdown = markdownOf(readDocument(file, typed), typed);
    return { ...NO_CHANGES, summary: typed, topic: null, path: file, markdown };
  }
  // The manual's own links and error messages spell a topic as `fields.md#types` or `docs/fields.md`.
  const topic = typed.toLowerCase().replaceAll(/^docs\/|(\.md)?(#.*)?$/g, "");
  const path = pages.get(topic);
  if (path) return { ...NO_CHANGES, summary: topic, topic, path, markdown: pageText(path) };
  if (kind === "folder") {
    const hint = "Name a Markdown file in it. `gen docs` lists the topics of the manual.";
    throw new UsageError("not-a-file", `${typed} is a folder`, hint);
  }
  const problem = `"${typed}" is neither a topic of the manual nor a file`;
  throw new UsageError(
    "unknown-topic",
    problem,
    `${guess(topic, pages)}\`gen docs\` lists the topics.`,
  );
}

/** For the links of a document, the command that shows the Markdown that each points to. */
export function linkCommands(
  { path }: DocumentReport,
  cwd: string,
): (href: string) => string | undefined {
  const names = new Map(Array.from(manualPages(), ([name, file]) => [file, name]));
  return (href) => {
    const target = /^([^:?#/][^:?#]*\.md)(#.*)?$/i.exec(href)?.[1];
    if (!target) return undefined;
    const file = resolve(path ? dirname(path) : cwd, target.replaceAll("%20", " "));
    const word = names.get(file) ?? relative(cwd, file).replace(/^-/, "./-");
    // The reader may paste this into a shell.
    return `gen docs ${shellWord(word)}`;
  };
}

/** A topic that the word starts or misspells, or else those that use the word most. */
function guess(word: string, pages: ReadonlyMap<string, string>): string {
  if (word === "") return "";
  const names = [...pages.keys()];
  const near = nearest(word, names);
  const alike = names.filter((name) => name.includes(word));
  if (alike.length > 0) return `Did you mean ${alike.slice(0, MOST_SUGGESTED + 1).join(" or ")}? `;
  const mentions = Array.from(pages, ([name, path]) => ({
    name,
    count: pageText(path).toLowerCase().split(word).length - 1,
  }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_SUGGESTED)
    .map(({ name }) => name);
  return [
    near ? `Did you mean ${near}? ` : "",
    mentions.length > 0 ? `The word is in ${mentions.join(", ")}. ` : "",
  ].join("");
}

function readDocument(file: string, name: string): Buffer | undefined {
  try {
    return readAtMost(file, MOST_BYTES);
  } catch (error) {
    const hint = "Give yourself access to it, then run the command again.";
    throw new GenError("read-failed", `Cannot read ${name}: ${messageOf(error)}`, hint, {
      cause: error,
    });
  }
}

function markdownOf(bytes: Buffer | undefined, name: string): string {
  if (!bytes || bytes.length > MOST_BYTES) {
    throw new GenError(
      "too-large",
      `${name} is larger than ${MOST_MEGABYTES} MB, the most that gen docs shows`,
      "Show a part of it, as in `head -n 5000 FILE | gen docs -`.",
    );
  }
  return withLf(decodeText(bytes, name).text);
}
