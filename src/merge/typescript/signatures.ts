// Where both sides add parameters to a function, its declaration and its calls get one order. A
// required parameter of the user's goes first, and an optional one last.

import { ts } from "ts-morph";
import { tryParse } from "../refusals.js";
import { applyEdits, collapseSpace, type Edit } from "../source-text.js";
import type { Versions } from "../tree/context.js";
import type { Trio } from "../tree/counterpart.js";
import { codeOf, descendants, lineage, partOf, type Node } from "../tree/node.js";
import { additionsTo, bothShift } from "../tree/positions.js";
import type { Project, Shift } from "../types.js";
import { functionsNamed } from "./aliases.js";
import type { Bundle } from "./bundle.js";
import { importedName } from "./declarations.js";
import { parseFile, type Scripts } from "./parse.js";
import { topLevelOf } from "./scopes.js";

type Leader = "yours" | "next";
type Parameters = readonly ts.ParameterDeclaration[];

export interface Signatures {
  readonly leaders: ReadonlyMap<Node, Leader>;
  readonly shifts: readonly Shift[];
}

export async function signaturesOf(
  versions: Scripts & Versions & { yours: Bundle },
  project: Project | undefined,
): Promise<Signatures> {
  const leaders = new Map<Node, Leader>();
  const shifts: Shift[] = [];
  for (const base of descendants(versions.base.root)) {
    if (base.role !== "parameters" && base.role !== "arguments") continue;
    const [yours, next] = [versions.inYours.contentOf(base), versions.inNext.contentOf(base)];
    if (!yours || !next || !bothShift(versions, { base, yours, next })) continue;
    const name = base.role === "arguments" ? calleeOf(base) : ownerOf(base);
    const added = additionsTo(versions.inYours, base, yours)?.flat() ?? [];
    const declared = name && (await declarationsOf(name, yours, versions, project));
    if (!declared) continue;

    const own = added.map((item) => declared.yours[codeOf(yours).indexOf(item)]);
    const leader = leaderOf(own, declared);
    // Without types, the calls of a method cannot be found to shift their arguments.
    if (!leader || (leader === "next" && declared.isMethod)) continue;
    leaders.set(base, leader);
    if (base.role === "parameters")
      shifts.push(...shiftsIn(versions, { base, yours, next }, name, leader));
  }
  return { leaders, shifts };
}

/** Undefined unless the user has added these parameters, and is not passing one of gen's. */
function leaderOf(
  own: readonly (ts.ParameterDeclaration | undefined)[],
  { base, yours }: Record<"base" | "yours", Parameters>,
): Leader | undefined {
  const gens = new Set(base.map(({ name }) => name.getText()));
  const added = own.flatMap((one) => (one && !gens.has(one.name.getText()) ? one : []));
  if (added.length < own.length || yours.length < base.length + own.length) return undefined;
  if (!added.some(isOptional)) return "yours";
  const isLast = added.every((one) => isOptional(one) && yours.indexOf(one) >= base.length);
  return isLast ? "next" : undefined;
}

function isOptional({
  questionToken,
  initializer,
  dotDotDotToken,
}: ts.ParameterDeclaration): boolean {
  return Boolean(questionToken ?? initializer ?? dotDotDotToken);
}

function shiftsIn(
  { inYours, inNext }: Versions,
  lists: Trio,
  name: string,
  leader: Leader,
): Shift[] {
  if (leader === "yours") return [];
  const before = codeOf(lists.base);
  const added = additionsTo(inNext, lists.base, lists.next)?.at(-1) ?? [];
  const kept = before.filter((item) => inNext.placeOf(item) && inYours.placeOf(item)).length;
  const mayBeLeftOut = (item: Node): boolean =>
    Boolean(partOf(item, "initializer") ?? partOf(item, "questionToken"));
  if (kept < before.length) return [{ name, index: kept, by: kept - before.length }];
  const by = added.filter(mayBeLeftOut).length;
  return by > 0 && by === added.length ? [{ name, index: kept, by }] : [];
}

/** The name that is called with these arguments, as in `wire(…)`, `new Mailer(…)` and `this.find(…)`. */
function calleeOf({ parent: call }: Node): string | undefined {
  if (call?.kind !== "link") return partOf(call, "expression")?.label;
  const [head] = call.index === 1 ? (call.parent?.children ?? []) : [];
  const method = partOf(call, "method");
  return !method || head?.label === "this" ? (method ?? head)?.label : undefined;
}

/** The name of the function or class that has these parameters. A callback has none. */
function ownerOf({ parent: owner }: Node): string | undefined {
  const isValue = owner?.role === "initializer" && owner.parent?.kind === "VariableDeclaration";
  const named =
    owner?.name?.key === "constructor" ? lineage(owner)[2] : isValue ? owner.parent : owner;
  return partOf(named, "name")?.label;
}

/** The parameters of a function in base and in yours, whether it is declared here or imported. */
async function declarationsOf(
  name: string,
  at: Node,
  { base, yours }: Scripts & { yours: Bundle },
  project: Project | undefined,
): Promise<(Record<"base" | "yours", Parameters> & { isMethod: boolean }) | undefined> {
  const part = yours.parts.findLast(({ start }) => start <= at.start);
  let files = [base.file, part?.file];
  let declared = name;
  const imported = part && topLevelOf(part.file).find((one) => one.name.text === name)?.name;
  const from = ts.findAncestor(imported, ts.isImportDeclaration)?.moduleSpecifier;
  if (part && imported && from && ts.isStringLiteral(from)) {
    const module = await project?.open(part.path, from.text);
    declared = importedName(imported);
    files = [module?.base, module?.text].map((text) =>
      module && text ? tryParse(text, () => parseFile(module.path, text)) : undefined,
    );
  }
  const [[old, rival] = [], [mine] = []] = files.map(
    (file) => file && functionsNamed(file, declared),
  );
  if (!old || !mine || rival) return undefined;
  return { base: old.parameters, yours: mine.parameters, isMethod: ts.isMethodDeclaration(mine) };
}

/**
 * A text in which the calls that pass an argument of the user's still pass it for the same
 * parameter. `before` is the file before the command, and `isHome` says whether an import's
 * specifier, or no import at all, stands for the file that declares the function.
 */
export function withArgumentsShifted(
  path: string,
  { before, after }: Record<"before" | "after", string>,
  { name, index, by }: Shift,
  isHome: (specifier: string | undefined) => boolean,
): string {
  const argumentsIn = (text: string): (readonly ts.Expression[])[] => {
    const file = tryParse(text, () => parseFile(path, text));
    return (file ? topLevelOf(file) : [])
      .filter((binding) => {
        const from = ts.findAncestor(binding.name, ts.isImportDeclaration)?.moduleSpecifier;
        const exported = from ? importedName(binding.name) : binding.name.text;
        return exported === name && isHome(from?.getText().slice(1, -1));
      })
      .flatMap(({ references }) => references)
      .flatMap((use) =>
        ts.isCallOrNewExpression(use.parent) && use.parent.expression === use
          ? [use.parent.arguments ?? []]
          : [],
      );
  };
  const textOf = (argument?: ts.Node): string => collapseSpace(argument?.getText() ?? "");
  const usersOwn = new Set(argumentsIn(before).map((all) => textOf(all[index])));
  const edits = argumentsIn(after).flatMap((all): Edit[] => {
    const start = all[index]?.getStart();
    if (start === undefined) return [];
    if (by > 0)
      return usersOwn.has(textOf(all[index]))
        ? [{ start, end: start, text: "undefined, ".repeat(by) }]
        : [];
    const end = all[index - by]?.getStart();
    const areHoles = all.slice(index, index - by).every((one) => textOf(one) === "undefined");
    return end !== undefined && areHoles ? [{ start, end, text: "" }] : [];
  });
  return applyEdits(after, edits);
}
