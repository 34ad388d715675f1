import { stringify } from "yaml";
import { inert } from "../terminal.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Data as one document, in which no character can drive a terminal. */
export function serialize(data: object, language: "json" | "yaml" | "xml"): string {
  if (language === "xml") return toXml(data);
  if (language === "json") return withoutC1(`${JSON.stringify(data, null, 2)}\n`);
  // `compat` also quotes what an older parser would take for a boolean or a date.
  const options = { aliasDuplicateObjects: false, lineWidth: 0, compat: "yaml-1.1" };
  return withoutC1(stringify(data, options));
}

/** Both writers leave these control characters as they are, though only between double quotes. */
function withoutC1(text: string): string {
  return text.replaceAll(/[\u007F-\u009F]/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`);
}

/** A key is an element, and a list holds an `<item>` for each value. Null is an empty element. */
function toXml(data: unknown): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("result", data, "")}`;
}

function element(key: string, value: unknown, indent: string): string {
  const isName = /^[a-z_][\w.-]*$/i.test(key);
  const [start, end] = isName ? [key, key] : [`entry key="${escaped(key)}"`, "entry"];
  const content =
    typeof value === "object" && value !== null
      ? children(value, indent)
      : escaped(String(value ?? ""));
  return `${indent}${content ? `<${start}>${content}</${end}>` : `<${start}/>`}\n`;
}

function children(value: object, indent: string): string {
  const inner = Object.entries(value)
    .filter(([, child]) => child !== undefined)
    .map(([key, child]) => element(Array.isArray(value) ? "item" : key, child, `${indent}  `));
  return inner.length > 0 ? `\n${inner.join("")}${indent}` : "";
}

/** XML 1.0 cannot hold most control characters, even as references. */
function escaped(text: string): string {
  const visible = (line: string): string =>
    inert(line)
      .replaceAll(/[&<>"]/g, (char) => ENTITIES[char] ?? char)
      .replaceAll(/[\uFFFE\uFFFF]/g, "\uFFFD");
  return text.split("\r").map(visible).join("&#13;");
}
