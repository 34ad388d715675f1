import type { ValueType } from "../model/fields/field.js";
import { propertyOf } from "../model/names/names.js";
import type { Resource } from "../model/resources/resource.js";

/** What depends on the database in a resource's SQL repository. */
export interface RepositoryVariables {
  /** Whether a hidden column has the email address in lower case. */
  readonly hasFoldedEmail: boolean;
  /** Whether the repository must say which column a duplicate key is in. */
  readonly namesKey: boolean;
  /** The unique indexes whose names are too short to hold those of their columns. */
  readonly longUniques: readonly { readonly name: string; readonly columns: string }[];
  /** The properties that the driver does not take as ISO 8601. */
  readonly times: readonly string[];
  /** The decimals that the database would not compare as exact numbers. */
  readonly textNumbers: readonly string[];
  /** What it imports from the app's `queries.ts`, after what it does on any database. */
  readonly queryImports: readonly string[];
  /** The code that turns values, with their JSON as text, into what the driver takes. */
  stored(values: string): string;
}

export const PLAIN_REPOSITORY: RepositoryVariables = {
  hasFoldedEmail: false,
  namesKey: false,
  longUniques: [],
  times: [],
  textNumbers: [],
  queryImports: [],
  stored: (values) => values,
};

export function propertiesOfType({ fields }: Resource, type: ValueType): string[] {
  return fields.filter((field) => field.type === type).map(propertyOf);
}
