import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { KEYWORDS } from "../../src/model/names/reserved-words.js";
import { parseCron, parseInterval } from "../../src/features/worker/schedules.js";
import { parseSignature } from "../../src/model/signatures/parse.js";
import { valueOrRefusal } from "../support/refusals.js";

test.each([
  [
    "send( to:string ,n ?: number,)",
    "send(to: string, n?: number): Promise<void>",
    ["string", "number", "Promise", "void"],
  ],
  [
    "get<T extends Base>(\n  key: keyof T\n): T[] | null;",
    "get<T extends Base>(key: keyof T): T[] | null",
    ["Base", "null"],
  ],
  [
    "on(f: (e: { readonly a?: 'x' }) => void): z.ZodType",
    "on(f: (e: { readonly a?: 'x' }) => void): z.ZodType",
    ["void", "z"],
  ],
])("%j is read", (source, text, names) => {
  expect(parseSignature(source)).toMatchObject({ text, names });
});

test.each([
  ["send(to)", 8],
  ["send(a: string b: string)", 16],
  ["send(class: string)", 6],
  ["send(a?: A, b: B)", 13],
  ["send(a: A, a: A)", 12],
  ["send<class>(a: A)", 6],
  ["send(a: string<A>)", 15],
  ["send(): void } class X {", 14],
  ["send(): void // note", 14],
  [`send(): ${"A<".repeat(10_000)}`, 75],
])("signature %# is refused at its fault's column", (source, column) => {
  expect(() => parseSignature(source)).toThrow(`at column ${column}:`);
});

const textOf = (words, separator = "") =>
  fc.array(fc.constantFrom(...words), { maxLength: 7 }).map((parts) => parts.join(separator));

test("any signature is refused clearly, or is one method that reads back the same", () => {
  const words =
    "A b ( ) [ ] < > { } : ; , | & ? => ... . 'x' 1 readonly keyof typeof ' /* \n".split(" ");
  let accepted = 0;
  const holds = fc.property(textOf(words, " "), fc.boolean(), (type, isParameter) => {
    const signature = valueOrRefusal(() =>
      parseSignature(isParameter ? `m(p: ${type})` : `m(): ${type}`),
    );
    if (!signature) return;
    accepted++;
    expect(parseSignature(signature.text).text).toBe(signature.text);
    expect(parseSync("a.ts", `interface I { ${signature.text}; }`).errors, signature.text).toEqual(
      [],
    );
  });

  fc.assert(holds, { seed: 1, numRuns: 20_000 });
  expect(accepted).toBeGreaterThan(200);
});

test("a signature with any text put in anywhere is refused clearly, or is still one method", () => {
  const valid = "find<T extends A>(a: T, b?: { c: 'x' | 1 }, ...d: A[]): Promise<[A, () => void]>";
  const words = [
    // An error that repeated this word would seem unclear.
    ...[...KEYWORDS].filter((word) => word !== "undefined"),
    ..."get set infer unique is asserts abstract accessor async declare out override intrinsic -1 1n `a` # @ = * !".split(
      " ",
    ),
  ];
  const text = fc.oneof(fc.string({ unit: "binary", maxLength: 3 }), fc.constantFrom(...words));
  const tokens = valid.split(/\b/);
  let accepted = 0;

  const holds = fc.property(fc.nat(tokens.length), fc.nat(2), text, (at, cut, inserted) => {
    const source = tokens.toSpliced(at, cut, inserted).join("");
    const signature = valueOrRefusal(() => parseSignature(source));
    if (!signature) return;
    accepted++;
    const { errors } = parseSync("a.ts", `interface I { ${signature.text}; }`);
    expect(errors, signature.text).toEqual([]);
  });

  fc.assert(holds, { seed: 3, numRuns: 5000 });
  expect(accepted).toBeGreaterThan(500);
});

test("intervals add up, and cron expressions are checked field by field", () => {
  expect(["500ms", "1h 30M", "1.5s", "1d"].map(parseInterval)).toEqual([
    500, 5_400_000, 1500, 86_400_000,
  ]);
  expect([" */5  1-3,7 * JAN mon-fri", "@daily"].map(parseCron)).toEqual([
    "*/5 1-3,7 * JAN mon-fri",
    "0 0 * * *",
  ]);
  for (const text of ["", "5", "0s", "25d", "-1s", "5constructor"])
    expect(() => parseInterval(text), text).toThrow("at column");
  for (const [text, column] of [
    ["* * *", 6],
    ["0 1,24 * * *", 5],
    ["0 0 30 feb *", 5],
    ["*/0 * * * *", 1],
    ["5-1 * * * *", 1],
  ]) {
    expect(() => parseCron(text), text).toThrow(`at column ${column}:`);
  }
  const anything = textOf(["*", "/", "-", ",", " ", " 1", "60", "m", "ms", ".", "mon", "\0"]);
  fc.assert(
    fc.property(
      anything,
      (text) => void [parseInterval, parseCron].map((parse) => valueOrRefusal(() => parse(text))),
    ),
    { seed: 2, numRuns: 2000 },
  );
});
