import { GenError } from "../../model/errors.js";
import * as shape from "../../model/file/shapes.js";
import type { Shape, ValueOf } from "../../model/file/shapes.js";
import type { Renaming } from "../../model/resources/rename-resource.js";
import type { NamedTypes } from "../../model/signatures/named-types.js";
import { parseSignature, parseType } from "../../model/signatures/parse.js";
import { isWord } from "../../model/signatures/tokens.js";

function parseWord(typed: string): string {
  if (isWord(typed)) return typed;
  throw new GenError(
    "invalid-model",
    `${JSON.stringify(typed)} is not a name in TypeScript`,
    "Spell it as the code does.",
  );
}

function parseModule(typed: string): string {
  if (/^[^"\\\p{Cc}]+$/u.test(typed)) return typed;
  throw new GenError(
    "invalid-model",
    `${JSON.stringify(typed)} is not a path`,
    "Write it like src/domain/ports/clock.",
  );
}

export function signatures(description: string): Shape<readonly string[]> {
  return shape.list(description, (typed) => parseSignature(typed).text);
}

export const METHOD_NAMES = shape.list("The port's own reads, as last read", parseWord);

export const NAMED_TYPES: Shape<NamedTypes> = shape.dictionary(
  "The types that its signatures name",
  shape.record({
    from: shape.optional(shape.text("Its file", parseModule)),
    is: shape.optional(shape.text("What it stands for", (typed) => parseType(typed).text)),
    schema: shape.optional(shape.text("Its zod schema", parseWord)),
  }),
  parseWord,
);

export const PORTS = shape.named(
  "port",
  shape.record({
    file: shape.optional(
      shape.text("For a port that you wrote, its file, without the extension", parseModule),
    ),
    exported: shape.optional(
      shape.text("Its name in that file, if that is spelled otherwise", parseWord),
    ),
    provided: shape.mark("The wiring has an adapter of your own for it"),
    methods: signatures("The signatures that gen writes. A port that you wrote has none"),
    declared: shape.optional(
      signatures("Its signatures as last read from its file, where they are others"),
    ),
    types: NAMED_TYPES,
  }),
);

export type Port = ValueOf<typeof PORTS>[number];

export function methodsOf({ declared, methods }: Port): readonly string[] {
  return declared ?? methods;
}

/** With a resource's new name in its signatures, and in what is known of their types. */
export function followed<T extends Pick<Port, "methods" | "types">>(
  part: T,
  { name, code, module }: Renaming,
): T {
  const types = Object.entries(part.types).map(([type, { from, is, schema }]) => [
    name(type),
    {
      ...(from && { from: module(from) }),
      ...(is && { is: code(is) }),
      ...(schema && { schema: name(schema) }),
    },
  ]);
  return { ...part, methods: part.methods.map(code), types: Object.fromEntries(types) };
}
