import { fieldError, resourceError } from "../model/errors.js";
import { columnOf, resourceNames } from "../model/names/names.js";
import type { Resource } from "../model/resources/resource.js";

/** Refuses a table or column whose name is too long. `whose` is the database, as in "Postgres'". */
export function checkNames(resource: Resource, longest: number, whose: string): void {
  const limit = `over ${longest} characters, ${whose} limit`;
  if (Buffer.byteLength(resourceNames(resource).table) > longest) {
    const problem = `${resource.name} would have a table name of ${limit}`;
    const hint = resource.linkOf
      ? `Give the table of ${resource.linkOf} another name, with table=NAME.`
      : "Give it another plural, as in --plural records.";
    throw resourceError(resource, "name-too-long", problem, hint);
  }
  const field = resource.fields.find((one) => Buffer.byteLength(columnOf(one)) > longest);
  if (!field) return;
  const problem = `the column ${columnOf(field)} has ${limit}`;
  throw fieldError(resource, field, "name-too-long", problem, "Give the field a shorter name.");
}
