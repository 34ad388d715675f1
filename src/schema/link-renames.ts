// The table of a many is named after its resource and its field, and so follows both.

import { isMany } from "../model/fields/field.js";
import { hasTable, tablesOf, type Model, type Rename } from "../model/model.js";
import { holderOf, linkTableOf } from "../model/resources/links.js";
import { newNameOf, renamedFields } from "../model/resources/renames.js";
import { membersOf } from "../model/resources/resource.js";
import { otherMeaning } from "./refusals.js";

/** What these renames mean for link tables. Refuses a change that would drop the rows of a field which stays. */
export function linkRenames(before: Model, after: Model, renames: readonly Rename[]): Rename[] {
  const links = tablesOf(before).filter(({ role }) => role === "link");
  const declaring = new Set(after.resources.filter(({ many }) => many).map(({ name }) => name));
  const holders = before.resources.filter(
    (one) => hasTable(before, one) && (one.many ?? declaring.has(newNameOf(one.name, renames))),
  );
  return holders.flatMap((old) => {
    const next = after.resources.find(({ name }) => name === newNameOf(old.name, renames));
    const names = new Map(renamedFields(old.name, renames));
    return membersOf(old).flatMap((member) => {
      const name =
        names.get(member.name) ?? ([...names.values()].includes(member.name) ? "" : member.name);
      const successor = next && membersOf(next).find((one) => one.name === name);
      if (!successor || (isMany(member) && member.through)) return [];
      if (isMany(member) !== isMany(successor) || "through" in successor)
        throw otherMeaning(member, successor);
      const link = links.find((one) => holderOf(one) === old.name && one.linkOf === member.name);
      if (!link || !isMany(successor)) return [];
      if (newNameOf(isMany(member) ? member.target : "", renames) !== successor.target)
        throw otherMeaning(member, successor);
      const wanted = linkTableOf(next, successor);
      return [
        { resource: link.name, to: wanted.name },
        ...link.fields.flatMap(({ name: field }, place) => {
          const to = wanted.fields[place]?.name ?? field;
          return to === field ? [] : { resource: link.name, field, to };
        }),
      ];
    });
  });
}
