// What a resource's form has: its own controls, the boxes of its links, and its nested rows.

import { sentenceCase } from "../../../model/names/casing.js";
import type { FieldVariables } from "../variables/field.js";
import { othersIn, type RelationVariables } from "../variables/relation.js";
import { onPages, type ResourceVariables, type Subject } from "../variables/resource.js";
import { needed } from "./names.js";

/** The controls that `ticks.tsx` has, and not `controls.tsx`. */
const TICKED = /^Ticked/;

/** The rows of one nested relation, with what a row has beside the reference to its parent. */
export interface Section extends RelationVariables {
  readonly fields: readonly FieldVariables[];
  readonly properties: readonly string[];
  readonly references: readonly RelationVariables[];
  readonly hasKeys: boolean;
}

export function sectionsOf({ graph }: Subject, { nested }: ResourceVariables): Section[] {
  return nested
    .flatMap((relation) => {
      const definition = graph.resource(relation.other.className);
      if (!definition) return [];
      const child = onPages({ definition, graph });
      const isOwn = ({ property }: { property: string }): boolean => property !== relation.property;
      const fields = child.fields.filter(isOwn);
      return {
        ...relation,
        fields,
        properties: fields.map(({ property }) => property),
        references: child.references.filter(isOwn),
        hasKeys: fields.some(({ isKey }) => isKey),
      };
    })
    .filter(({ fields }) => fields.length > 0);
}

export function choiceImports(
  { references, inputLinks }: ResourceVariables,
  sections: readonly Section[],
): string[] {
  return needed(
    references.length > 0 && "loadChoices",
    sections.some((section) => section.references.length > 0) && "loadRowChoices",
    inputLinks.length > 0 && "loadTicks",
  );
}

function slugNote(source: string): string {
  return `made from the ${sentenceCase(source).toLowerCase()} if left blank`;
}

export function formVariables(
  resource: ResourceVariables,
  sections: readonly Section[],
  team: string,
): object {
  const { fields, inputLinks, entityFile, inputSchema, loadedType, slug } = resource;
  const all = [
    fields.filter(({ property }) => property !== team),
    ...sections.map((section) => section.fields),
  ]
    .flat()
    .flatMap((field) => [field, ...field.subfields]);
  const controls = needed(
    "FormPage",
    inputLinks.length > 0 && "TickedRecords",
    ...all.map(({ control }) => control),
  ).sort();
  return {
    properties: [...fields, ...inputLinks].map(({ property }) => property),
    teamProperty: fields.some(({ property }) => property === team) ? team : "",
    controls: controls.filter((name) => !TICKED.test(name)),
    tickedControls: controls.filter((name) => TICKED.test(name)),
    hasChoices: choiceImports(resource, sections).length > 0,
    // A field may be named toString.
    notes: { __proto__: null, ...(slug && { [slug.property]: slugNote(slug.source) }) },
    sections,
    entityImports: [
      { entityFile, names: [inputSchema, `type ${loadedType}`] },
      ...othersIn(sections).map((other) => ({
        entityFile: other.entityFile,
        names: [`${other.camelName}Fields`],
      })),
    ],
  };
}
