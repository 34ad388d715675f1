// The app's own addresses, where the user has written them out: in pages, redirects and tests.
// No type says that a string is one, so this goes by where it stands.

import { ts } from "ts-morph";
import { applyEdits, outermostOf, type Edit } from "../../merge/source-text.js";
import { isTest } from "../sources.js";
import { nodesIn, withoutYourSides } from "../types/compiler.js";

type Pair = readonly [from: string, to: string];
type Text = ts.StringLiteralLike | ts.TemplateExpression;

export interface Readdressing {
  readonly routes: readonly Pair[];
  /** The keys of each resource's parameters and forms, or with `field` that one's values. */
  readonly keys: readonly { route: string; pair: Pair; field?: string }[];
}

/** A record's key in a path, as it is or as code. */
const KEY = "(?:\\$\\{[^}]*\\}|[^/?#\"'`]+)";
const END = "(?=[/?#\"'`]|$)";
const ROUTING = /\.(get|post|put|patch|delete|all|on|route|use|basePath)$/;

/** The files in which an address changes. A name that passes from one thing to another is left to the user. */
export function withLinksMoved(
  texts: ReadonlyMap<string, string>,
  change: Readdressing,
): Map<string, string> {
  const routes = change.routes.filter(([from]) => !change.routes.some(([, to]) => to === from));
  const keys = change.keys.filter(
    ({ route, pair: [from] }) =>
      !change.keys.some((other) => other.route === route && other.pair[1] === from),
  );
  const signs = [
    ...routes.map(([from]) => from.split("/:")[0] ?? ""),
    ...keys.map(({ route }) => route),
  ];
  const files = [...texts]
    .filter(([, text]) => signs.some((sign) => text.includes(sign)))
    .map(([path, text]) =>
      ts.createSourceFile(path, withoutYourSides(text), ts.ScriptTarget.Latest, true),
    );
  // What the user answers at an old address stays there.
  const kept = files
    .flatMap((file) => (isTest(file.fileName) ? [] : nodesIn(file, ts.isStringLiteralLike)))
    .filter((node) => isRoute(node) && routes.some(([from]) => node.getText().match(startOf(from))))
    .map(({ text }) => startOf(text.replace(/\/\*$/, "")));

  const moved = (source: string): string => {
    if (kept.some((route) => source.match(route))) return source;
    const path = routes.reduce((now, pair) => withRoute(now, pair), source);
    // A value is found by its field's old name.
    const valuesFirst = keys.toSorted((a, b) => Number(!a.field) - Number(!b.field));
    return valuesFirst.reduce(withParameter, path);
  };
  return new Map(
    files.map((file) => {
      const edits = nodesIn(file, isText).flatMap((node): Edit[] => {
        const [start, source] = [node.getStart(), node.getText()];
        const text = isLink(node) ? moved(source) : withControlName(node, moved, keys);
        return text === source ? [] : [{ start, end: node.end, text }];
      });
      return [file.fileName, applyEdits(texts.get(file.fileName) ?? "", outermostOf(edits))];
    }),
  );
}

function isText(node: ts.Node): node is Text {
  return ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
}

function isRoute({ parent }: Text): boolean {
  return (
    ts.isCallExpression(parent) &&
    parent.arguments.length > 1 &&
    ROUTING.test(parent.expression.getText())
  );
}

/** Elsewhere, such as after a host's name, the same path may be another service's. */
function isLink(node: Text): boolean {
  const { parent } = node;
  const { fileName, text } = node.getSourceFile();
  if (!/["'`]\//.test(node.getText())) return false;
  if (isTest(fileName)) return /\b(testApp|signedInApp)\b/.test(text);
  if (ts.isCallExpression(parent))
    return /\b(redirect|locationOf)$/.test(parent.expression.getText());
  const holder = ts.findAncestor(
    parent,
    (one) =>
      !ts.isConditionalExpression(one) &&
      !ts.isJsxExpression(one) &&
      !ts.isParenthesizedExpression(one),
  );
  if (holder && ts.isJsxAttribute(holder)) return true;
  return (
    holder !== undefined &&
    ts.isPropertyAssignment(holder) &&
    /^(path|href)$/.test(holder.name.getText()) &&
    /(^|\/)web\//.test(fileName)
  );
}

/** Finds a route at the start of a string, or of a quoted part of it. */
function startOf(route: string): RegExp {
  const parts = route.split(/:\w+/).map((part) => `(${escaped(part)})`);
  return new RegExp(`(?<=["'\`])${parts.join(`(${KEY})`)}${END}`, "g");
}

function withRoute(source: string, [from, to]: Pair): string {
  return source.replace(startOf(from), (_, __, key: unknown) =>
    to.replace(":id", () => String(key)),
  );
}

/** Only in the query of a resource's list, record or form, which are gen's routes. */
function withParameter(
  source: string,
  { route, pair, field }: Readdressing["keys"][number],
): string {
  const address = new RegExp(
    `(?<=["'\`](?:/api)?${escaped(route)}(?:/new|/\\$\\{[^}]*\\})?)\\?[^#"'\`]*`,
    "g",
  );
  const [from = "", to = ""] = pair.map(encodeURIComponent);
  const place =
    field === undefined
      ? `(?<=[?&](?:filter\\[)?)${escaped(from)}(?=[=[\\]])|(?<=[?&](?:sort|include)=(?:[^&]*,)?-?)${escaped(from)}(?=[,&]|$)`
      : `(?<=[?&]${escaped(field)}(?:\\[ne\\])?=)${escaped(from)}(?=&|$)`;
  return source.replace(address, (query) =>
    query.replaceAll(new RegExp(place, "g"), () => to.replaceAll("'", "%27")),
  );
}

/** A plain control's name, in a form that is sent to a resource's own route. */
function withControlName(
  node: Text,
  moved: (source: string) => string,
  keys: Readdressing["keys"],
): string {
  const source = node.getText();
  const { parent } = node;
  if (!ts.isJsxAttribute(parent) || parent.name.getText() !== "name") return source;
  if (!/^(input|select|textarea|button)$/.test(parent.parent.parent.tagName.getText()))
    return source;
  const form = ts.findAncestor(
    node,
    (one): one is ts.JsxElement =>
      ts.isJsxElement(one) && one.openingElement.tagName.getText() === "form",
  );
  const action = form?.openingElement.attributes.properties.find(
    ({ name }) => name?.getText() === "action",
  );
  const [, route] =
    /^action=\{?["'`](\/[\w-]+)(?:\/\$\{[^}]*\})?["'`]/.exec(moved(action?.getText() ?? "")) ?? [];
  const key = keys.find(
    ({ pair, ...one }) =>
      one.route === route && one.field === undefined && pair[0] === source.slice(1, -1),
  );
  return key ? source.replace(...key.pair) : source;
}

function escaped(text: string): string {
  return text.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
