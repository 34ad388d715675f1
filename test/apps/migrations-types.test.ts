import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toUnits } from "../../src/model/fields/exact-numbers.js";
import { FIELD_TYPES } from "../../src/model/fields/field-types.js";
import { fieldOf } from "../schema/models.js";
import { DATABASES } from "../support/app.js";
import { NASTY } from "../support/hard-models.js";
import { id, useDatabases } from "../support/migrations.js";

const UUID = "7c9e6679-7425-40de-944b-e07fc1f90ae7";
const WORDS = ["1", "true", "2026-03-01", "a@example.com", "https://example.com/a?b", UUID, NASTY];
const ENUM = "enum=1,true,2026-03-01,a@example.com";
const WIDE = "decimal:precision=30:scale=10";

/** Values of each type, as the app has them. */
const VALUES = {
  string: WORDS,
  text: WORDS,
  email: ["a@example.com", "b@example.com"],
  url: ["https://example.com/a?b"],
  uuid: [UUID],
  int: [0, 1, -7, 2147483647, -2147483648],
  bigint: ["0", "1", "-2147483649", "9007199254740993", "-9223372036854775808"],
  float: [0, 1, -2.5, 9.95, 0.125, 0.1 + 0.2, 3e9, 1e300],
  decimal: ["0.00", "1.00", "-0.50", "100.00", "9999999999.99"],
  "decimal:precision=2:scale=0": ["0", "1", "-90"],
  [WIDE]: ["1.0000000000", "-0.0000500000", "12345678901234567890.0000000001"],
  bool: [true, false],
  date: ["2026-03-01", "0001-01-01"],
  time: ["2026-03-01T00:00:00.000Z", "2026-03-01T23:59:59.999Z"],
  json: [...WORDS, 1, 2.5, true, [1]],
  [ENUM]: ["1", "true", "2026-03-01", "a@example.com"],
};

/** What a value means in another type, or undefined. It shares no code with the SQL. */
function converted(value, from, to) {
  const isNumber = ({ type }) => FIELD_TYPES[type].bounds === "value";
  const isFree = ({ type }) => type === "string" || type === "text";
  if (to.type === from.type && to.type !== "decimal") return value;
  if (to.type === "json") return isFree(from) ? FIELD_TYPES.json.parse(value) : value;
  if (isFree(to)) return from.type === "json" ? JSON.stringify(value) : String(value);
  let text = typeof value === "object" ? JSON.stringify(value) : String(value);
  if (from.type === "bool" && isNumber(to)) text = String(Number(value));
  if (to.type === "bool") {
    const word = isNumber(from) ? String(Number(text)) : text;
    return { 1: true, true: true, 0: false, false: false }[word];
  }
  if (to.type === "date") text = text.replace("T00:00:00.000Z", "");
  if (to.type === "time" && text.length === 10) text += "T00:00:00.000Z";
  const result = FIELD_TYPES[to.type].parse(text, to);
  const isRounded = to.type === "float" && toUnits(String(result), 40) !== toUnits(text, 40);
  return isRounded ? undefined : result;
}

/** Spellings that come close, as the text, and what it becomes or undefined where it is refused. */
const SPELLINGS = {
  int: [
    ["-12", -12],
    ["12.00", 12],
    ...refused("", "007", "+1", " 1", "1\n", "1.5", "12abc", "1e3", "--1", "1-", "2147483648"),
  ],
  bigint: [
    ["9223372036854775807.0", "9223372036854775807"],
    ...refused("9223372036854775808", "-9223372036854775809"),
  ],
  "decimal:precision=4:scale=2": [
    ["1", "1.00"],
    ["-0.5", "-0.50"],
    ["99.990", "99.99"],
    ...refused("100", "1.005", "1.", "1.2.3", "NaN", "1,5", "-"),
  ],
  "decimal:precision=2:scale=2": [["0.25", "0.25"], ...refused("1")],
  float: [
    ["1e+21", 1e21],
    ["1e-7", 1e-7],
    ["0.3333333333333333", 1 / 3],
    ["1e+300", 1e300],
    ...refused(
      "NaN",
      "Infinity",
      "1e999",
      "1e-999",
      "0x10",
      "9007199254740993",
      "0.1234567890123456789",
    ),
  ],
  bool: [["TRUE", true], ["0", false], ...refused("yes", "2", "")],
  uuid: [
    [UUID.toUpperCase(), UUID],
    ...refused(UUID.replaceAll("-", ""), `{${UUID}}`, UUID.replace("7", "-")),
  ],
  email: [
    ["O'Neil+x@mail.example.com", "O'Neil+x@mail.example.com"],
    ...refused("a@b", "a b@c.de", "a..b@c.de", "a@b@c.de"),
  ],
  url: [
    ["http://u:p@[::1]:80/a b", "http://u:p@[::1]:80/a b"],
    ...refused("example.com", "javascript:alert(1)", "http://", "http://a b", "http://a:b"),
  ],
  date: [
    ["2024-02-29", "2024-02-29"],
    ...refused(
      "2026-02-30",
      "2026-13-01",
      "0000-01-01",
      "now",
      "2460000",
      "2026-03-01T09:30:00.000Z",
    ),
  ],
  time: [
    ["2026-03-01T01:30+02:00", "2026-02-28T23:30:00.000Z"],
    ["2026-03-01T09:30:00.999000Z", "2026-03-01T09:30:00.999Z"],
    ...refused(
      "2026-03-01T09:30:00.1234Z",
      "2026-03-01T09:30:00",
      "2026-02-30T09:30:00Z",
      "2026-03-01T24:00:00Z",
      "2026-03-01T09:30:00+99:00",
      "0001-01-01T00:00:00+01:00",
      "9999-12-31T23:00:00-05:00",
    ),
  ],
  json: [['{"a": [1, "b"]}', { a: [1, "b"] }], ...refused("null", "", "{a: 1}", "word")],
};

function refused(...texts) {
  return texts.map((text) => [text, undefined]);
}

describe.each(DATABASES)("on %s", (dialect) => {
  const databaseWith = useDatabases(dialect);

  /** `cases` has each value and what it must become. */
  async function expectConversion(from, to, cases) {
    const db = await databaseWith([`Item value:${from}:optional`]);
    const store = (values) =>
      db.insert(
        "items",
        ...values.map((value, index) => ({
          id: id(index),
          value: from === "json" && value !== null ? JSON.stringify(value) : value,
        })),
      );
    const read = async () => (await db.rows("items")).map(({ value }) => value);
    const [migration] = await db.plan([`Item value:${to}:optional`]);
    const label = `${from} to ${to}\n${migration?.up.join("\n")}\n`;

    const unfit = cases.filter(([, result]) => result === undefined).map(([value]) => value);
    for (const value of unfit) {
      await store([value]);
      await expect(db.up(), label + value).rejects.toThrow(
        /was rolled back: .*(items\.value|items__value__check|invalid input|out of range)/,
      );
      expect(await read()).toEqual([value]);
      await db.sql("delete from items");
    }
    if (unfit.length > 0) expect(migration.destructive, label).toBe(true);

    const fit = [[null, null], ...cases.filter(([, result]) => result !== undefined)];
    await store(fit.map(([value]) => value));
    await db.up().catch((error) => expect.fail(label + error.message));
    // A float has more than one exact spelling.
    const exact = (value) => (from === "float" && /^[\d.]+e/.test(value) ? Number(value) : value);
    expect((await read()).map(exact), label).toEqual(fit.map(([, result]) => exact(result)));
  }

  test.each(Object.keys(VALUES))("%s converts exactly to each type, or stops", async (from) => {
    for (const to of Object.keys(VALUES).filter((type) => type !== from)) {
      const fields = [from, to].map((type) => fieldOf(`value:${type}`));
      const cases = VALUES[from].map((value) => [value, converted(value, ...fields)]);
      await expectConversion(from, to, cases);
    }
  });

  test.each(Object.entries(SPELLINGS))("text becomes %s only if it spells one", (to, cases) =>
    expectConversion("text", to, cases),
  );

  test("a float goes to text and back, and a decimal to a float, without a digit changing", async () => {
    const floats = fc.sample(fc.double({ min: -1e9, max: 1e9, noNaN: true }), {
      seed: 1,
      numRuns: 5000,
    });
    const units = fc.sample(fc.noBias(fc.integer({ min: 1e8, max: 2e9 })), {
      seed: 1,
      numRuns: 5000,
    });
    const rows = units.map((count, index) => ({
      id: id(index),
      a: floats[index] / 3 + index / 7 + 0.5,
      b: (count / 1e8).toFixed(8),
    }));
    const db = await databaseWith(["Item a:float b:decimal:scale=8"]);
    await db.insert("items", ...rows);

    await db.change(["Item a:text b:float"]);
    expect((await db.rows("items")).map(({ a, b }) => [Number(a), b])).toEqual(
      rows.map(({ a, b }) => [a, Number(b)]),
    );

    await db.down();
    expect(await db.rows("items")).toEqual(rows);
  });

  test("a refusal names the column and shows the values", async () => {
    const db = await databaseWith(["Post views"]);
    const values = ["12", "many", "1.5", "x".repeat(200), "few"];
    await db.insert("posts", ...values.map((views, index) => ({ id: id(index), views })));

    await expect(db.change(["Post views:int"])).rejects.toThrow(
      `00002_change_views_in_posts was rolled back: posts.views has values that do not fit int: "many", "1.5", "${"x".repeat(59)}…, and more.`,
    );
  });
});
