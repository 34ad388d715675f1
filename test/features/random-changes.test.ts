import { expect, test } from "vitest";
import { affectedResources, generate } from "../../src/engine/files/generate.js";
import { withFieldNumbers } from "../../src/features/grpc/field-numbers.js";
import { FEATURES } from "../../src/features/index.js";
import { isEqual } from "../../src/model/equal.js";
import { fromData } from "../../src/model/file/model-data.js";
import { newModelText, readModelFile } from "../../src/model/file/model-file.js";
import { RandomModel } from "../support/random-models.js";
import { valueOrRefusal } from "../support/refusals.js";

const seeds = Array.from({ length: 4 + Number(process.env.RANDOM_MODELS ?? 0) }, (_, n) => n);

/** Pairs of a model and the next: with one more piece, or with one resource made anew. */
function* changesOf(seed) {
  const random = new RandomModel(seed).grow(12);
  for (let step = 0; step < 8; step++) {
    const { model: earlier } = random;
    const { model, data } = random.grow(1);
    yield [earlier, model];
    const { resources } = random.resource(random.pick(model.resources)?.name ?? "Item");
    const remade = { ...data, resources: { ...data.resources, ...resources } };
    const next = valueOrRefusal(() => fromData(remade, FEATURES));
    if (next) yield [model, next];
  }
}

test.each(seeds)("a change renders every file whose variables it changes (seed %i)", (seed) => {
  let partial = 0;
  for (const [old, next] of changesOf(seed)) {
    const before = withFieldNumbers(old, old);
    const after = withFieldNumbers(before, { ...next, fieldNumbers: before.fieldNumbers });
    const only = affectedResources(before, after);
    if (!only) continue;
    partial++;
    const rendered = new Set(generate(after, only).map(({ path }) => path));
    const earlier = new Map(generate(before).map((spec) => [spec.path, spec]));

    const stale = generate(after).filter(
      (spec) => !rendered.has(spec.path) && !isEqual(spec, earlier.get(spec.path)),
    );

    expect(stale.map(({ path }) => path)).toEqual([]);
  }
  expect(partial).toBeGreaterThan(0);
});

test.each(seeds)("a model reads back from its file, also after a change (seed %i)", (seed) => {
  for (const [before, after] of changesOf(seed)) {
    const file = readModelFile(newModelText(before), FEATURES);

    expect(file.model).toEqual(before);
    expect(readModelFile(file.textWith(after), FEATURES).model).toEqual(after);
  }
});
