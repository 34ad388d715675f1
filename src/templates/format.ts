import { extname } from "node:path";
import type { format } from "oxfmt";
import { lineAt } from "../model/text/text.js";

const FORMATTED = new Set([".ts", ".tsx", ".js", ".json", ".css", ".yaml", ".yml", ".md"]);

/** Each call under way holds a thread and its memory, and a large app has thousands of files. */
const queues: Promise<unknown>[] = Array.from({ length: 4 }, async () => {});
let formatter: Promise<{ format: typeof format }> | undefined;

export type Formatted =
  | { text: string }
  | { problem: string; line: number; column: number; excerpt: string };

/** Formats a file as the app's own `format` script would, which also proves that it parses. */
export async function formatFile(path: string, text: string): Promise<Formatted> {
  if (!FORMATTED.has(extname(path))) return { text };
  const { code, errors } = await inTurn(path, text);
  const [error] = errors;
  if (!error) return { text: code };

  // oxfmt counts in bytes.
  const before = Buffer.from(text).toString("utf8", 0, error.labels[0]?.start ?? 0);
  const line = lineAt(before, before.length);
  return {
    problem: error.message,
    line,
    column: before.length - before.lastIndexOf("\n"),
    excerpt: text.split("\n")[line - 1]?.trim() ?? "",
  };
}

/** Whether two texts are one file as two formatters would save it. */
export async function differsInFormatOnly(
  path: string,
  one: string,
  other: string,
): Promise<boolean> {
  if (!FORMATTED.has(extname(path))) return false;
  const [a, b] = await Promise.all(
    [one, other].map((text) => inTurn(path, text, { objectWrap: "collapse" })),
  );
  return a?.errors.length === 0 && a.code === b?.code;
}

function inTurn(...args: Parameters<typeof format>): ReturnType<typeof format> {
  const turn = Promise.all([(formatter ??= import("oxfmt")), queues.shift()]).then(([oxfmt]) =>
    oxfmt.format(...args),
  );
  queues.push(turn.catch(() => {}));
  return turn;
}
