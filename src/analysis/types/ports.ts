// Services that the user's code hands on by name, as in `addRoutes(api, { postService })`.

import { ts } from "ts-morph";
import { applyEdits, indentAt, type Edit } from "../../merge/source-text.js";
import { nodesIn, type Program } from "./compiler.js";
import { isPort } from "./evidence.js";

/** A file's text, where such a literal also hands on each service that it now needs and has at hand. */
export function withPortsHandedOn({ checker }: Program, file: ts.SourceFile): string {
  const edits = nodesIn(file, ts.isObjectLiteralExpression).flatMap((literal): Edit[] => {
    const last = literal.properties.findLast(
      (one) => ts.isShorthandPropertyAssignment(one) && isPort(one.name.text),
    );
    const wanted = last && checker.getContextualType(literal);
    if (!last || !wanted) return [];
    const given = checker.getTypeAtLocation(literal);
    const lacking = wanted.getProperties().filter(({ name, flags }) => {
      if (!isPort(name) || flags & ts.SymbolFlags.Optional || given.getProperty(name)) return false;
      return checker.resolveName(name, literal, ts.SymbolFlags.Variable, true) !== undefined;
    });
    const lineBreak = /\r?\n/.exec(file.text.slice(last.pos, last.getStart()))?.[0];
    const gap = lineBreak ? lineBreak + indentAt(file.text, last.getStart()) : " ";
    return [
      {
        start: last.end,
        end: last.end,
        text: lacking.map(({ name }) => `,${gap}${name}`).join(""),
      },
    ];
  });
  return applyEdits(file.text, edits);
}
