import { GenError } from "../errors.js";

/** How a file's characters are stored. A UTF-16 file always has a byte-order mark. */
export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

/** A file's text without its byte-order mark. Line endings are as the file has them. */
export interface Text {
  readonly text: string;
  readonly encoding: Encoding;
}

/** Reads bytes as an editor would. Refuses to guess a code page, which could damage the file. */
export function decodeText(bytes: Uint8Array, path: string): Text {
  const encoding = encodingOf(bytes);
  let text: string | undefined;
  try {
    const label = encoding === "utf-8-bom" ? "utf-8" : encoding;
    text = new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    // Reported below, together with UTF-16 that has no byte-order mark.
  }
  if (text === undefined || text.includes("\0")) {
    throw new GenError(
      "unreadable-encoding",
      `${path} is neither UTF-8 nor UTF-16 with a byte-order mark: ${likelyCause(bytes, encoding)}`,
      "Save it as UTF-8, then run the command again.",
    );
  }
  return { text, encoding };
}

function likelyCause(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding.startsWith("utf-16")) return "it starts as UTF-16, and does not go on so";
  if (bytes.includes(0)) return "it is binary, or UTF-16 without that mark";
  const text = new TextDecoder().decode(bytes);
  return `line ${lineAt(text, text.indexOf("\uFFFD"))} seems to be in a code page such as Windows-1252`;
}

/** For searching and comparing only: whatever the code page, its ASCII comes out right. */
export function searchableText(bytes: Buffer): string {
  try {
    return decodeText(bytes, "").text;
  } catch {
    return bytes.toString("latin1");
  }
}

/** The reverse of `decodeText`. */
export function encodeText({ text, encoding }: Text): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-8-bom") return Buffer.from(`\uFEFF${text}`);
  const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

function encodingOf([first, second, third]: Uint8Array): Encoding {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8-bom";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return "utf-8";
}

/** The text with every CRLF as LF. */
export function withLf(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

/** Equal for two texts that differ only in line endings, and in space at the end of a line or the file. */
export function tidied(text: string): string {
  const lines = text.trimEnd().split("\n");
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

/** Gives LF text the line endings that `sample` starts with. */
export function withLineEndingsOf(sample: string, text: string): string {
  return sample[sample.indexOf("\n") - 1] === "\r" ? text.replaceAll("\n", "\r\n") : text;
}

/** The 1-based line that holds a character offset. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** The line and column of a character offset, both from 1. */
export function placeAt(text: string, offset: number): { line: number; column: number } {
  return { line: lineAt(text, offset), column: offset - text.lastIndexOf("\n", offset) };
}
