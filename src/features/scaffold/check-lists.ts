// The rules for a resource's unique fields, indexes and label.

import { ModelError } from "../../model/errors.js";
import { fullSpecOf } from "../../model/fields/field-spec.js";
import { isReference } from "../../model/fields/field.js";
import { LIMITS } from "../../model/limits.js";
import {
  areAlike,
  fieldNameIn,
  fieldsIn,
  indexedLists,
  wordsOf,
  type Indexed,
} from "../../model/resources/field-lists.js";
import type { Graph } from "../../model/resources/relations.js";
import type { Resource } from "../../model/resources/resource.js";
import { fitsIndex } from "../../schema/tables.js";

type Fault = [problem: string, hint: string, code?: string];

export function checkLists(resource: Resource, graph: Graph): void {
  const refuse = (
    key: string,
    what: string,
    [problem, hint, code = "invalid-model"]: Fault,
  ): never => {
    const keys = ["resources", resource.name, key];
    throw new ModelError(keys, code, `${resource.name}'s ${what} ${problem}`, hint);
  };
  const lists = indexedLists(resource);
  for (const [place, one] of lists.entries()) {
    const fault = faultOf(resource, one, lists.slice(0, place), graph);
    if (fault) refuse(one.kind === "index" ? "indexes" : "unique", wordsOf(one), fault);
  }
  const { label = [] } = resource;
  const unfit = fieldsIn(resource, label).find(
    (field) =>
      isReference(field) || ["json", "bytes"].includes(field.type) || field.access === "hidden",
  );
  if (unfit) {
    const hint = "Name fields that hold text, numbers or dates, and are not hidden.";
    refuse("label", "label", [`cannot show ${fullSpecOf(unfit)}`, hint]);
  }
  if (new Set(label).size < label.length) refuse("label", "label", TWICE);
}

const TWICE: Fault = ["names a field twice", "Name it once."];

function faultOf(
  resource: Resource,
  one: Indexed,
  earlier: readonly Indexed[],
  graph: Graph,
): Fault | undefined {
  const { kind, list } = one;
  if (list.length < 2) {
    const name = fieldNameIn(list[0] ?? "FIELD");
    return [
      "needs at least two fields",
      `For one, give it the modifier, as in ${name}:TYPE:${kind}.`,
    ];
  }
  if (list.length > LIMITS.indexedFields)
    return [`has over ${LIMITS.indexedFields} fields`, "Name fewer.", "too-large"];
  if (new Set(list.map(fieldNameIn)).size < list.length) return TWICE;
  if (fieldsIn(resource, list).some(({ type }) => type === "bytes"))
    return ["cannot have bytes", "Leave that field out."];
  const twin = earlier.find((other) => areAlike(one, other));
  if (twin) return [`has the same fields as its ${wordsOf(twin)}`, "Remove one of them."];
  if (kind === "index" && !fitsIndex(fieldsIn(resource, list), graph.resource)) {
    const hint = "Leave JSON out, and give its text a max= that adds up to 600 characters at most.";
    return ["could hold values that are too long for it", hint, "too-large"];
  }
  return undefined;
}
