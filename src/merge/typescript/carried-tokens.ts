// gen's words in code that the user has rewritten or built on. Types reach few of them.

import { ts } from "ts-morph";
import type { Versions } from "../tree/context.js";
import { reachedFrom } from "../tree/links.js";
import { descendants, lineage, partOf, same, type Node } from "../tree/node.js";
import { leafOf, nodesOf, type Bundle } from "./bundle.js";
import { isImport } from "./import-table.js";
import { kindOf } from "./reader.js";
import { mentions } from "./renames.js";
import { namesOf } from "./scopes.js";

/** A leaf of base, and the leaf of next that has its new name. */
export interface Token {
  readonly from: Node;
  readonly to: Node;
}

type Trees = Versions & { readonly yours: Bundle };
type Carried = [leaf: Node, text: string];

const STRING = kindOf(ts.SyntaxKind.StringLiteral);
/** The path at the start of a string or template. */
const PATH = /^["'`](\/[\w/-]*\w)/;

export function carriedTokens(versions: Trees, tokens: readonly Token[]): Carried[] {
  const leaves = nodesOf(versions.yours).filter(
    (node) => node.label !== undefined && !lineage(node).some(isImport),
  );
  return tokens.flatMap((token) => [
    ...inItsPlace(versions, token),
    ...asItsKey(versions, token),
    ...besideItsControl(versions, token, leaves),
    ...belowItsPath(versions, token, leaves),
  ]);
}

/** A word that is gone from its place, and that stands in the same role in what the user wrote there. */
function inItsPlace(versions: Trees, { from, to }: Token): Carried[] {
  const { yours, inYours } = versions;
  const role = roleOf(from);
  const mine = inYours.contentOf(from);
  const [place] = lineage(from.parent)
    .filter(({ parent }) => parent?.list?.lines || parent?.list?.movable)
    .flatMap((outer) => inYours.placeOf(outer) ?? inYours.contentOf(outer) ?? []);
  if ((mine && same(mine, from)) || role === undefined || !place) return [];
  return [place, ...reachedFrom(yours, place)]
    .flatMap((node) => descendants(node))
    .filter((leaf) => leaf.label === from.label && inYours.originOf(leaf)?.label !== leaf.label)
    .filter((leaf) =>
      leaf.kind === "text" ? role === "label" : same(leaf, from) && roleOf(leaf) === role,
    )
    .map((leaf) => respelt(versions, leaf, from, to));
}

/** The key of a member that has another form now. A variable that stands for it as a shorthand is renamed too. */
function asItsKey(versions: Trees, { from, to }: Token): Carried[] {
  const { yours, inYours } = versions;
  const member = from.role === "name" ? from.parent : undefined;
  const place = member?.parent?.list?.order === "none" ? inYours.placeOf(member) : undefined;
  const key = place?.kind === member?.kind ? undefined : partOf(place, "name");
  if (!key || !same(key, from)) return [];
  if (place?.kind !== kindOf(ts.SyntaxKind.ShorthandPropertyAssignment))
    return [respelt(versions, key, from, to)];
  const variable = yours.parts
    .flatMap(({ file }) => namesOf(file).bindings)
    .find(({ references }) => references.some(({ end }) => end === key.end));
  const isFree =
    variable &&
    ts.isVariableDeclaration(variable.name.parent) &&
    !ts.isSourceFile(variable.scope) &&
    !mentions(variable.scope, to.label ?? "");
  const declaration = isFree ? leafOf(yours, variable.name) : undefined;
  if (!declaration) return [[key, `${to.label}: ${from.label}`]];
  return [key, declaration].map((leaf) => respelt(versions, leaf, from, to));
}

/** For `post.title`, `post`. For a string, the key, attribute or method that takes it. */
function roleOf(leaf: Node): string | undefined {
  const { parent } = leaf;
  if (leaf.role === "method") return parent?.parent?.children[parent.index - 1]?.print;
  if (leaf.kind !== STRING) return undefined;
  const owner = lineage(parent).find((outer) => !outer.list && outer.children.length > 1);
  return owner?.children[0]?.label;
}

/** The name of a control's field, wherever it is given along with the same form, as in `form.text("title")`. */
function besideItsControl(
  versions: Trees,
  { from, to }: Token,
  leaves: readonly Node[],
): Carried[] {
  const control = lineage(from).find(({ kind }) => kind === "element");
  if (control?.name?.key !== `name=${from.label}`) return [];
  const variables = versions.base.links?.variablesIn(control) ?? [];
  const hasForm = (leaf: Node): boolean => {
    const owner = lineage(leaf).find(({ kind }) => kind === "chain" || kind === "attributes");
    const isName = owner?.kind === "chain" || partOf(leaf.parent, "name")?.label === "name";
    return (
      !!owner && isName && descendants(owner).some(({ label = "" }) => variables.includes(label))
    );
  };
  return leaves
    .filter((leaf) => same(leaf, from) && hasForm(leaf))
    .map((leaf) => respelt(versions, leaf, from, to));
}

/** An address at or below one that moves, such as `/posts?sort=title` or a guard's `/api/posts/*`. */
function belowItsPath(
  { base, yours, next, inYours }: Trees,
  { from, to }: Token,
  leaves: readonly Node[],
): Carried[] {
  const textOf = ({ start, end }: Node, { text } = yours as { text: string }): string =>
    text.slice(start, end);
  const [old, path] = [PATH.exec(textOf(from, base))?.[1], PATH.exec(textOf(to, next))?.[1]];
  if (!old || !path || old === path) return [];
  const isBelow = (leaf: Node): boolean => `${PATH.exec(textOf(leaf))?.[1]}/`.startsWith(`${old}/`);
  const mine = inYours.contentOf(from);
  if (!mine || isBelow(mine))
    return leaves.filter(isBelow).map((leaf) => [leaf, textOf(leaf).replace(old, path)]);

  // The user has chosen another address, which stays, or has mounted its start elsewhere.
  const rest = PATH.exec(textOf(mine))?.[1];
  const start = rest && old.endsWith(rest) ? old.slice(0, -rest.length) : undefined;
  return rest && start && path.startsWith(start)
    ? [[mine, textOf(mine).replace(rest, path.slice(start.length))]]
    : [];
}

function respelt(
  { yours }: Trees,
  leaf: Node,
  { label: from = "" }: Node,
  { label: to = "" }: Node,
): Carried {
  return [leaf, yours.text.slice(leaf.start, leaf.end).replace(from, () => to)];
}
