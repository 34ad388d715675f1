import fc from "fast-check";
import { expect, test } from "vitest";
import { UsageError } from "../../src/model/errors.js";
import { fullSpecOf } from "../../src/model/fields/field-spec.js";
import { splitFieldList } from "../../src/model/fields/field-splitting.js";
import { parseField, TYPE_WORDS } from "../../src/model/fields/field-syntax.js";
import { valueOrRefusal } from "../support/refusals.js";

const parse = (spec) => parseField(spec, { owner: "Post", resourceNamed: () => undefined });

test.each([
  ["title", "title:string"],
  ["bio:optional", "bio:string:optional"],
  ["Due_Date:DATE:Not_Null", "dueDate:date"],
  ["age:uint", "age:int:min=0"],
  ["at:timestamp:index", "at:time:index"],
  ["text:string", "text:string"],
  ["price:decimal:min=1:scale=3", "price:decimal:scale=3:min=1.000"],
  ["status:Enum=Draft, live", "status:enum=Draft,live"],
  [
    "site:url:default=https://a.example:8080/x:optional:unique",
    "site:url:optional:unique:default=https://a.example:8080/x",
  ],
  ["note:default=optional", "note:string:default=optional"],
  ["note:default=references:references", "note:string:default=references:references"],
  ["note:default=a:index:b", "note:string:default=a:index:b"],
  ["users:belongs_to", "user:references"],
  ["user_id:references", "user:references"],
  [
    "author:users:references:optional:on_delete=RESTRICT",
    "author:user:references:optional:on_delete=restrict",
  ],
  ["first:index:references", "first:index:references"],
  ["when:date:references", "when:date:references"],
  ["parent:post:references", "parent:post:references:optional"],
])("%s is read as %s", (typed, spec) => {
  expect(fullSpecOf(parse(typed))).toBe(spec);
});

test.each([
  ["string:title", "title:string"],
  ["int:views:optional", "views:int:optional"],
  ["text:body", "body:text"],
  ["date:due", "due:date"],
  ["email:strng", "email:string"],
  ["title:strng", "title:string"],
  ["price:decimal10", "price:decimal:precision=10:scale=2"],
  ["price:decimal{10,3}", "price:decimal:precision=10:scale=3"],
  ["title:string{40}", "title:string:max=40"],
  ["title:string:uniq", "Did you mean unique?"],
  ["title:string:max", "Did you mean max=…?"],
  ["title:optional:text", "right after the name"],
  ["größe:int", "letter from a to z"],
  ["2fa:bool", "Try fa."],
  ["kind:enum", "kind:enum=draft,live"],
  ["kind:enum=a,b:default=c", "Use one of: a, b."],
  ["kind:enum=new,old:key", '"new"'],
  ["n:int:default=1.5", "not a valid int"],
  ["n:int:min=5:default=1", "min: 5"],
  ["n:int:min=5:max=1", "above max=1"],
  ["n:int:max=3000000000", "not a valid int"],
  ["s:min=300", "above max=255"],
  ["day:date:default=2026-02-30", "default=2026-03-01"],
  ["day:date:min=1", "text and numbers"],
  ["p:decimal:precision=2:scale=3", "scale= from 0 to the precision"],
  ["on:bool:key", "Use unique"],
  ["code:key:optional", "Use unique"],
  ["user:references:on_delete=nullify", ":optional"],
  ["parent:post:references:required", "Use optional"],
  ["note:default=a\nb", "control character"],
  ['meta:json:default={"a":"\\u0000"}', "not a valid json"],
  ['meta:json:default={"\\ud800":1}', "not a valid json"],
  ["meta:json:default=[1e999]", "not a valid json"],
  [`meta:json:default=${"[".repeat(65)}${"]".repeat(65)}`, "not a valid json"],
])("%s is refused with %s", (spec, advice) => {
  expect(() => parse(spec)).toThrow(UsageError);
  try {
    parse(spec);
  } catch (error) {
    expect(`${error.message} ${error.hint}`).toContain(advice);
  }
});

test.each([
  ["a:string,b:int, c", ["a:string", "b:int", "c"]],
  ["s:enum=a,b,n:int", ["s:enum=a,b", "n:int"]],
  ["s:enum=a,b:optional,title", ["s:enum=a,b:optional", "title"]],
  ["s:enum=a,b,by:user:references,", ["s:enum=a,b", "by:user:references"]],
  ['j:json:default={"a":1,"b":[1,2]},n', ['j:json:default={"a":1,"b":[1,2]}', "n"]],
])("--fields %s is %j", (list, specs) => {
  expect(splitFieldList(list)).toEqual(specs);
});

test("any text is a field that reads back from its spec, or a usage error", () => {
  const words = [
    ...TYPE_WORDS,
    "optional",
    "required",
    "unique",
    "index",
    "key",
    "enum=a,b",
    "post",
    "a_id",
    ..."auto list readonly hidden one nested slug=title".split(" "),
  ];
  const settings = fc.tuple(
    fc.constantFrom(
      "default",
      "min",
      "max",
      "scale",
      "on_delete",
      "column",
      "inverse",
      "through",
      "table",
    ),
    fc.constantFrom("", "1", "a", "-0", "1e3", " x ", "restrict", "a,b", "now()"),
  );
  const part = fc.oneof(
    fc.constantFrom(...words),
    settings.map((pair) => pair.join("=")),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  let accepted = 0;
  fc.assert(
    fc.property(
      fc.constantFrom("name", "a_id_id", "key", "posts"),
      fc.array(part, { maxLength: 4 }),
      (name, parts) => {
        const field = valueOrRefusal(() => parse([name, ...parts].join(":")), UsageError);
        if (!field) return;
        accepted++;
        expect(parse(fullSpecOf(field))).toEqual(field);
      },
    ),
    { seed: 1, numRuns: 20_000 },
  );
  expect(accepted).toBeGreaterThan(2000);
});

test("any list of any names, types and defaults gives fields that read back, or a clear error", () => {
  const text = fc.string({ unit: "binary", maxLength: 4 });
  const values = `-0 1e999 0x1 1. .5 2026-02-30 2026-01-01T24:00Z a@b.co http://a TRUE null {"a":[1,2]} "`;
  const value = fc.oneof(text, fc.constantFrom(...values.split(" ")));
  const setting = fc.tuple(fc.constantFrom("default", "min", "max", "precision", "enum"), value);
  const spec = fc.tuple(
    fc.oneof(text, fc.stringMatching(/^[a-zA-Z][\w -]{0,6}$/)),
    fc.constantFrom(...TYPE_WORDS),
    fc.array(
      setting.map((pair) => pair.join("=")),
      { maxLength: 2 },
    ),
  );
  const list = fc.array(
    spec.map((parts) => parts.flat().join(":")),
    { maxLength: 3 },
  );
  let accepted = 0;

  const holds = fc.property(list, (specs) => {
    for (const one of splitFieldList(specs.join(","))) {
      const field = valueOrRefusal(() => parse(one), UsageError);
      if (!field) continue;
      accepted++;
      expect(parse(fullSpecOf(field))).toEqual(field);
    }
  });

  fc.assert(holds, { seed: 2, numRuns: 4000 });
  expect(accepted).toBeGreaterThan(500);
});

test.each(["signup", "profile"])("in .gen.yaml, %s after a default is a part of it", (word) => {
  const scope = { owner: "Post", resourceNamed: () => undefined, isStored: true };

  expect(parseField(`note:default=a:${word}`, scope)).toMatchObject({ default: `a:${word}` });
});
