import { snakeCase } from "change-case";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FEATURES } from "../../src/features/index.js";
import {
  migrationFileName,
  readMigrationName,
} from "../../src/features/migration/migration-name.js";
import { fromData } from "../../src/model/file/model-data.js";
import { canonicalMember, upperFirst } from "../../src/model/names/names.js";
import { valueOrRefusal } from "../support/refusals.js";

const modelOf = (resources) => fromData({ version: 1, name: "blog", resources }, FEATURES);

/** The intent with each name as the model spells it. */
function read(typed, specs, model) {
  const { kind, resource, fields, from, to } = readMigrationName(typed, specs, model);
  const names = (fields ?? [from, to]).map((name) => name && canonicalMember(name, "field"));
  return { kind, resource: resource?.name, names };
}

const word = fc.constantFrom(
  ..."To From In And Reply Post Person Line1 S3 Series Index".split(" "),
);
const name = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(""));
const fieldName = name.map((one) => canonicalMember(one, "field"));
const fields = fc.dictionary(fieldName, fc.constant("int"), { minKeys: 1, maxKeys: 3 });
const models = fc
  .dictionary(name, fc.record({ fields }), { minKeys: 1, maxKeys: 4 })
  .map((resources) => valueOrRefusal(() => modelOf(resources)))
  .filter(Boolean);

test("any name and fields give what to do and a plain file name, or a clear error", () => {
  const pieces = fc.constantFrom("Add", "Remove", "Rename", "Create", "_", "-", " ", "2", "URLs");
  const text = fc
    .array(fc.oneof(word, word, pieces, fc.string({ unit: "binary", maxLength: 1 })))
    .map((parts) => parts.join(""));
  const verb = fc.constantFrom("Add", "Remove", "Rename", "Create", "");
  const specs = fc.array(fc.oneof(fieldName, text), { maxLength: 2 });
  const model = modelOf({ Post: { fields: { reply: "int" } }, Person: { fields: { to: "int" } } });
  const outcomes = new Set();

  const holds = fc.property(verb, text, specs, (start, rest, given) => {
    const intent = valueOrRefusal(() => readMigrationName(start + rest, given, model));
    outcomes.add(intent?.kind ?? "refused");
    if (intent) expect(migrationFileName(start + rest)).toMatch(/^[a-z][a-z\d]*(_[a-z\d]+)*$/);
  });

  fc.assert(holds, { seed: 1, numRuns: 5000 });
  expect([...outcomes].sort()).toEqual(["add", "create", "empty", "refused", "remove", "rename"]);
});

test("a name made from a model is read as it was meant, or refused as ambiguous", () => {
  const spelling = fc.constantFrom((typed) => typed, snakeCase);
  let [all, ambiguous] = [0, 0];

  const holds = fc.property(models, fc.nat(), fieldName, spelling, (model, index, added, spell) => {
    const { name: resource, plural, fields: own } = model.resources[index % model.resources.length];
    const old = own[index % own.length].name;
    const [Old, Added] = [old, added].map(upperFirst);
    for (const [typed, specs, kind, names] of [
      [`Add${Added}To${plural}`, [`${added}:int`], "add", [added]],
      [`Remove${Old}From${plural}`, [], "remove", [old]],
      [`Rename${Old}To${Added}In${plural}`, [], "rename", [old, added]],
    ]) {
      all++;
      try {
        expect(read(spell(typed), specs, model), typed).toEqual({ kind, resource, names });
      } catch (error) {
        if (error.code !== "ambiguous-migration") throw error;
        ambiguous++;
      }
    }
  });

  fc.assert(holds, { seed: 2, numRuns: 1000 });
  expect(ambiguous).toBeLessThan(all / 50);
});

test.each([
  ["AddImageURLsToAPIs", "add", ["imageUrls"]],
  ["RemoveURLsFromAPIs", "remove", ["urls"]],
  ["RenameURLsToPDFsInAPIs", "rename", ["urls", "pdfs"]],
])("%s has the plurals of acronyms as one word each", (typed, kind, names) => {
  const model = modelOf({ API: { fields: { URLs: "json" } } });

  expect(read(typed, [], model)).toEqual({ kind, resource: "Api", names });
});
