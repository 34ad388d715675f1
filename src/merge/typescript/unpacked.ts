// gen destructures a parameter, where the user may take it whole and write `props.post`. For the merge
// it is destructured again.

import { ts } from "ts-morph";
import type { Edit } from "../source-text.js";
import { readsAs } from "../tree/renamed.js";
import type { Rename } from "../types.js";
import { functionOf, functionsNamed, referencesTo } from "./aliases.js";
import { mentions, respelt } from "./renames.js";
import { topLevelOf } from "./scopes.js";

/** A parameter of one of gen's functions that the user takes whole. */
export interface Whole {
  readonly owner: string;
  readonly index: number;
  readonly name: string;
  /** The edits that destructure it. */
  readonly edits: readonly Edit[];
}

export function wholeParameters(base: ts.SourceFile, yours: ts.SourceFile): Whole[] {
  return topLevelOf(base).flatMap(({ name: owner }) =>
    (functionOf(owner)?.parameters ?? []).flatMap(({ name: pattern }, index) => {
      if (!ts.isObjectBindingPattern(pattern)) return [];
      const [mine] = functionsNamed(yours, owner.text);
      const name = mine?.parameters[index]?.name;
      if (!mine || !name || !ts.isIdentifier(name)) return [];
      const keys = pattern.elements.map((element) => element.getText());
      if (keys.some((key) => !/^\w+$/.test(key) || mentions(mine, key))) return [];
      const reads = referencesTo(name).flatMap(({ parent }) =>
        ts.isPropertyAccessExpression(parent) && keys.includes(parent.name.text) ? parent : [],
      );
      const edits = [
        { start: name.getStart(), end: name.end, text: pattern.getText() },
        ...reads.map((read) => ({ start: read.getStart(), end: read.end, text: read.name.text })),
      ];
      return { owner: owner.text, index, name: name.text, edits };
    }),
  );
}

/** The edits that have a merged file take those parameters whole again. */
export function toWhole(
  file: ts.SourceFile,
  wholes: readonly Whole[],
  renames: readonly Rename[],
): Edit[] {
  return wholes.flatMap(({ owner, index, name }) => {
    const declared = topLevelOf(file).find((one) => readsAs(owner, one.name.text, renames));
    const pattern = declared && functionOf(declared.name)?.parameters[index]?.name;
    if (!pattern || !ts.isObjectBindingPattern(pattern)) return [];
    const uses = pattern.elements.flatMap(({ name: local, propertyName = local }) =>
      ts.isIdentifier(local)
        ? referencesTo(local).map((use) => respelt(use, `${name}.${propertyName.getText()}`))
        : [],
    );
    return [{ start: pattern.getStart(), end: pattern.end, text: name }, ...uses];
  });
}
