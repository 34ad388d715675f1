// `.gen.yaml` as gen itself writes it. Plain entries are written here, and the YAML library prints
// the rest. With the library alone, `g scaffold` takes 5% more instructions in a small app, and 23%
// more time beside 500 resources. test/model/model-text.test.ts holds the two to the same text.

import { Document, isSeq, type Node } from "yaml";
import type { Data } from "./data-values.js";

export const SCHEMA_PATH = ".gen/schema.json";

export const HEADER = `# yaml-language-server: $schema=${SCHEMA_PATH}
# What gen knows about this app. After editing it, run \`gen apply\`.

`;

/** YAML reads it as text, without quotes. */
const PLAIN = /^(?!(?:true|false|null)$)[a-z](?:[\w=,.@/-]|[: ](?=\w))*$/i;
/** The same, also in a list on one line. */
const WORD = /^(?!(?:true|false|null)$)[a-z][\w-]{0,99}$/i;

export function modelText(data: Data): string {
  return HEADER + entries(data, "");
}

function entries(data: Data, indent: string): string {
  return Object.entries(data)
    .map(([key, value]) => {
      const isWord = WORD.test(key);
      if (isWord && isData(value) && Object.keys(value).length > 0)
        return `${indent}${key}:\n${entries(value, `${indent}  `)}`;
      const plain = isWord ? plainText(value) : undefined;
      if (plain !== undefined) return `${indent}${key}: ${plain}\n`;
      const document = new Document();
      document.contents = nodeOf(document, { [key]: value });
      return print(document).replaceAll(/(?<=^|\n)(?=[^\n])/g, indent);
    })
    .join("");
}

function plainText(value: Data[string]): string | undefined {
  if (typeof value === "string") return PLAIN.test(value) ? value : undefined;
  if (typeof value === "boolean" || Number.isSafeInteger(value)) return String(value);
  const isWords =
    Array.isArray(value) && value.every((item) => typeof item === "string" && WORD.test(item));
  return isWords ? `[${value.join(", ")}]` : undefined;
}

export function print(document: Document, indent = 2): string {
  return document.toString({ indent, lineWidth: 0, flowCollectionPadding: false });
}

export function nodeOf(document: Document, value: Data[string]): Node {
  if (!isData(value)) {
    const node = document.createNode(value);
    // A list of signatures reads better with one on each line.
    if (isSeq(node)) node.flow = !String(value).includes(" ");
    return node;
  }
  const map = document.createNode({});
  for (const [key, item] of Object.entries(value)) {
    map.items.push(document.createPair(key, nodeOf(document, item)));
  }
  return map;
}

export function isData(value: Data[string] | undefined): value is Data {
  return typeof value === "object" && !Array.isArray(value);
}
