// The places in a file that spell an old name, and how each is written with a new one.

import { ts } from "ts-morph";
import { applyEdits, type Edit } from "../../merge/source-text.js";
import { namesOf } from "../../merge/typescript/scopes.js";
import { nodesIn } from "./compiler.js";

export type Token = ts.Identifier | ts.StringLiteralLike;

/** The new names that an old one may have. */
export type NewNames = ReadonlyMap<string, readonly string[]>;

/** The name of a property or an export, or a string. Variables are not among them. */
export interface Site {
  /** In the file as it was before any site changed. */
  readonly token: Token;
  readonly choices: readonly string[];
}

/** A column, an order or an event, as in `posts.title as name`, `-title` and `post.created`. */
const PATH = /^(-?[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*)( as \S+| asc| desc)?$/u;

export function sitesIn(file: ts.SourceFile, names: NewNames): Site[] {
  return nodesIn(file, isToken).flatMap((token) => {
    const choices =
      names.get(token.text) ?? (ts.isIdentifier(token) ? [] : respelled(token.text, names));
    return choices.length > 0 && (!ts.isIdentifier(token) || isMemberName(token))
      ? { token, choices }
      : [];
  });
}

export function isToken(node: ts.Node): node is Token {
  return ts.isIdentifier(node) || ts.isStringLiteralLike(node);
}

function respelled(text: string, names: NewNames): string[] {
  const [, path = "", rest = ""] = PATH.exec(text) ?? [];
  return path
    .split(/([-.])/)
    .reduce(
      (starts, word) =>
        starts.flatMap((start) => [...(names.get(word) ?? []), word].map((one) => start + one)),
      [""],
    )
    .filter((one) => one !== path)
    .map((one) => one + rest);
}

function isMemberName(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent))
    return (
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.dotDotDotToken &&
      (parent.propertyName ?? parent.name) === name
    );
  if (ts.isImportOrExportSpecifier(parent)) {
    const isLocal = ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier;
    return !isLocal && (parent.propertyName ?? parent.name) === name;
  }
  if (ts.isQualifiedName(parent)) return parent.right === name;
  if (ts.isImportTypeNode(parent)) return true;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isPropertySignature(parent) ||
    ts.isPropertyDeclaration(parent);
  return isMember && parent.name === name;
}

/** The variable that stands beside a key, or is the key, as in `{ title }` and `{ Post as Entry }`. */
function variableBeside({ parent }: Token): ts.Node | undefined {
  if (ts.isPropertyAssignment(parent)) return parent.initializer;
  const isPair =
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isBindingElement(parent) ||
    ts.isImportOrExportSpecifier(parent);
  return isPair ? parent.name : undefined;
}

export function isKey(token: Token): boolean {
  const { name, propertyName = name } = token.parent as Partial<ts.BindingElement>;
  return propertyName === token;
}

function pair(parent: ts.Node, key: string, variable: string): string {
  if (key === variable) return key;
  return ts.isImportOrExportSpecifier(parent) ? `${key} as ${variable}` : `${key}: ${variable}`;
}

/** A shorthand is spelt out, or becomes one, so that no variable changes its name. */
export function editOf({ token }: Site, to: string): Edit {
  const [start, { end, parent }] = [token.getStart(), token];
  const isWord = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(to);
  if (!ts.isIdentifier(token)) {
    const quote = token.getText().charAt(0);
    const escaped = ts.isJsxAttribute(parent)
      ? to.replaceAll(/[&"']/g, (char) => `&#${char.charCodeAt(0)};`)
      : to.replaceAll(new RegExp(`[\\\\${quote}]|\\$(?=\\{)`, "g"), "\\$&");
    return { start, end, text: quote + escaped + quote };
  }
  // Only a value of an enum can be other than a word.
  const key = isWord ? to : JSON.stringify(to);
  if (!isWord && ts.isPropertyAccessExpression(parent))
    return { start: parent.questionDotToken ? start : start - 1, end, text: `[${key}]` };
  const variable = variableBeside(token);
  const isJoined =
    variable && ts.isIdentifier(variable) && (variable === token || variable.text === to);
  return isJoined
    ? { start, end: variable.end, text: pair(parent, key, variable.text) }
    : { start, end, text: key };
}

/** A file's text with some sites renamed, and where each site's token then starts. */
export function withSites(
  text: string,
  sites: readonly Site[],
  chosen: ReadonlyMap<Site, string>,
): { text: string; starts: number[] } {
  const edits: Edit[] = [];
  let shift = 0;
  const starts = sites.map((site) => {
    const to = chosen.get(site);
    if (to === undefined) return site.token.getStart() + shift;
    const edit = editOf(site, to);
    const start = edit.start + shift + (edit.text.startsWith("[") ? 1 : 0);
    edits.push(edit);
    shift += edit.text.length - (edit.end - edit.start);
    return start;
  });
  return { text: applyEdits(text, edits), starts };
}

/** Gives the variables beside these keys the keys' names, where the file has no other use for one. */
export function withVariablesRenamed(file: ts.SourceFile, keys: readonly Token[]): string {
  const { bindings, unbound } = namesOf(file);
  const taken = new Set([...unbound, ...bindings.map(({ name }) => name)].map(({ text }) => text));
  const edits = keys.flatMap((key) => {
    const binding = bindings.find(({ name }) => name === variableBeside(key));
    if (!binding || taken.has(key.text)) return [];
    const declaration = { start: key.getStart(), end: binding.name.end, text: key.text };
    return [declaration, ...binding.references.map((use) => variableEdit(use, key.text))];
  });
  return applyEdits(file.text, edits);
}

/** The name by which others know it stays. */
function variableEdit(use: ts.Identifier, to: string): Edit {
  const { parent } = use;
  if (ts.isExportSpecifier(parent))
    return { start: use.getStart(), end: parent.end, text: pair(parent, to, parent.name.text) };
  const isPair =
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.name.getText() === to);
  if (isPair)
    return {
      start: parent.getStart(),
      end: use.end,
      text: pair(parent, parent.name.getText(), to),
    };
  return { start: use.getStart(), end: use.end, text: to };
}
