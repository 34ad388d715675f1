// The records that the user has written out, which have to gain or lose a field with their resource.

import { ts } from "ts-morph";
import { applyEdits, indentAt, outermostOf, type Edit } from "../../merge/source-text.js";
import { nodesIn, type Program } from "./compiler.js";
import { Slots } from "./slots.js";

export interface FieldChange {
  /** `Post.views`. */
  readonly label: string;
  /** The variable in the entity that has the resource's rules. */
  readonly schema: string;
  readonly property: string;
  readonly isRemoved?: boolean;
  /** A valid value, if one can be written without an import. */
  readonly value?: unknown;
  /** For a field that must be given, the others that must. A literal with them all is probably a record. */
  readonly companions: readonly string[];
  /** The words, in lower case, of which a file that speaks of its resource has one. */
  readonly topics: readonly string[];
}

export interface Fitted {
  readonly text: string;
  /** The literals that are left without a new field. */
  readonly gaps: readonly { readonly field: FieldChange; readonly line: number }[];
}

type Literal = ts.ObjectLiteralExpression;

/** Only the files that `isSample` are changed: in production code, no value is gen's to invent or drop. */
export function fitRecords(
  program: Program,
  paths: readonly string[],
  fields: readonly FieldChange[],
  isSample: (path: string) => boolean,
): Map<string, Fitted> {
  const slots = new Slots(program.checker);
  const files = paths.flatMap((path) => program.fileAt(path) ?? []);
  const flows = slots.flowsIn(files);

  const fitted = (file: ts.SourceFile, mayChange: boolean): Fitted => {
    const edits: Edit[] = [];
    const gaps: { field: FieldChange; offset: number }[] = [];
    const lower = file.text.toLowerCase();
    for (const literal of nodesIn(file, ts.isObjectLiteralExpression)) {
      if (literal.properties.length === 0 || isExpectation(literal, slots)) continue;
      const type = program.checker.getTypeAtLocation(literal);
      const arrivals = flows
        .filter(([source]) => source.symbol?.valueDeclaration === literal)
        .map(([, slot]) => slot);
      const wanted = [...slots.of(literal), ...arrivals]
        .map((slot) => slots.membersOf(slot).filter((member) => isRecord(member, literal, slots)))
        .filter((members) => members.length > 0);
      const keyOf = (name: string): ts.ObjectLiteralElementLike | undefined =>
        literal.properties.find((one) => one.name?.getText() === name);

      const added: FieldChange[] = [];
      for (const field of fields.filter(
        ({ isRemoved, property }) => !isRemoved && !isRequired(type.getProperty(property)),
      )) {
        const isNeeded = wanted.some((members) => needs(members, type, field));
        const looksLike =
          wanted.length === 0 &&
          field.companions.length > 0 &&
          field.companions.every(keyOf) &&
          field.topics.some((topic) => lower.includes(topic));
        if (isNeeded && mayChange && field.value !== undefined) added.push(field);
        else if (isNeeded || looksLike) gaps.push({ field, offset: literal.getStart() });
      }
      const dropped = fields
        .filter(
          ({ isRemoved, schema, property }) =>
            isRemoved &&
            mayChange &&
            wanted.flat().some((one) => isOf(one, schema)) &&
            !wanted.flat().some((one) => one.getProperty(property)),
        )
        .flatMap(({ property }) => keyOf(property) ?? []);
      edits.push(...insertion(literal, dropped, added), ...dropped.map(removal));
    }
    const outermost = outermostOf(edits);
    const lineOf = (end: number): number =>
      applyEdits(
        file.text,
        outermost.filter((edit) => edit.end <= end),
        { start: 0, end },
      ).split("\n").length;
    return {
      text: applyEdits(file.text, outermost),
      gaps: gaps.map(({ field, offset }) => ({ field, line: lineOf(offset) })),
    };
  };
  return new Map(
    files.map((file) => [
      program.pathOf(file) ?? "",
      fitted(file, isSample(program.pathOf(file) ?? "")),
    ]),
  );
}

/** A type with properties, other than the literal's own. */
function isRecord(type: ts.Type, literal: Literal, { checker }: Slots): boolean {
  const isObject = (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
  return (
    isObject &&
    type.symbol?.valueDeclaration !== literal &&
    !checker.isArrayLikeType(type) &&
    type.getProperties().length > 0
  );
}

/** Whether one member of a slot requires the field, and the literal fits no other. */
function needs(
  members: readonly ts.Type[],
  given: ts.Type,
  { property, schema }: FieldChange,
): boolean {
  const lacks = (member: ts.Type): boolean =>
    isRequired(member.getProperty(property)) ||
    member
      .getProperties()
      .some(
        (one) =>
          isRequired(one) &&
          !given.getProperties().some(({ escapedName }) => escapedName === one.escapedName),
      );
  return (
    members.some((member) => isRequired(member.getProperty(property)) && isOf(member, schema)) &&
    members.every(lacks)
  );
}

function isRequired(property: ts.Symbol | undefined): boolean {
  return property !== undefined && !(property.flags & ts.SymbolFlags.Optional);
}

function isOf(type: ts.Type, schema: string): boolean {
  return type
    .getProperties()
    .some(
      ({ declarations: [first] = [] }) =>
        ts.findAncestor(first, ts.isVariableDeclaration)?.name.getText() === schema,
    );
}

/** What a test expects need not be a whole record, unless it is to be equal to one. */
function isExpectation(literal: Literal, slots: Slots): boolean {
  const call = ts.findAncestor(literal, ts.isCallExpression);
  const callee = call?.expression.getText() ?? "";
  const isArgument = call?.arguments.some(
    (one) => one.pos <= literal.pos && literal.end <= one.end,
  );
  return Boolean(
    call &&
    isArgument &&
    (callee.startsWith("expect.") ||
      (slots.expectedBy(call).length > 0 && !/\.to(Strict)?Equal$/.test(callee))),
  );
}

/** After the last property that stands before a closing spread, so that what is spread can still override it. */
function insertion(
  { properties }: Literal,
  dropped: readonly ts.Node[],
  fields: readonly FieldChange[],
): Edit[] {
  const last = properties.findLast((one) => !ts.isSpreadAssignment(one) && !dropped.includes(one));
  const neighbour = last ?? properties[0];
  if (!neighbour || fields.length === 0) return [];
  const { text } = neighbour.getSourceFile();
  const start = neighbour.getStart();
  const lineBreak = /\r?\n/.exec(text.slice(neighbour.pos, start))?.[0];
  const gap = lineBreak ? lineBreak + indentAt(text, start) : " ";
  const isSingle = text.split("'").length > text.split('"').length;
  const entries = fields.map(({ property, value }) => {
    const code = JSON.stringify(value);
    return `${property}: ${isSingle && /^"[^'\\]*"$/.test(code) ? `'${code.slice(1, -1)}'` : code}`;
  });
  if (!last)
    return [
      {
        start: neighbour.pos,
        end: neighbour.pos,
        text: entries.map((entry) => `${gap}${entry},`).join(""),
      },
    ];
  // A comment at the end of the line stays with its property.
  const at = last.end + (/^,[ \t]*\/\/[^\r\n]*/.exec(text.slice(last.end))?.[0].length ?? 0);
  return [
    {
      start: at,
      end: at,
      text: entries
        .map((entry) => (at > last.end ? `${gap}${entry},` : `,${gap}${entry}`))
        .join(""),
    },
  ];
}

/** With its comma and the space before it. A comment there stays. */
function removal(property: ts.ObjectLiteralElementLike): Edit {
  const { text } = property.getSourceFile();
  const start = text.slice(0, property.getStart()).trimEnd().length;
  const comma = /^\s*,/.exec(text.slice(property.end))?.[0].length ?? 0;
  const isLastInLine =
    comma === 0 &&
    text[start - 1] === "," &&
    !text.slice(start, property.getStart()).includes("\n");
  const followsComment =
    text.slice(property.pos, start).includes("//") &&
    !/^\s*$/.test(/^.*/.exec(text.slice(property.end + comma))?.[0] ?? "");
  return {
    start: followsComment ? property.getStart() : start - Number(isLastInLine),
    end: property.end + comma,
    text: "",
  };
}
