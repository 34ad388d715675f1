// How code names a resource's key.

import { propertyOf, resourceNames } from "../../../model/names/names.js";
import {
  hasCompositeKey,
  hasNaturalKey,
  hasOwnKey,
  keyFieldsOf,
  keyOf,
  slugOf,
} from "../../../model/resources/keys.js";
import { inputFields } from "../../../model/resources/ownership.js";
import type { Resource } from "../../../model/resources/resource.js";

/** The examples are for a variable `post`, and `line` with a composite key. */
export interface KeyVariables {
  /** The property that identifies a record: `id`, or its own key. Of a composite key, the first. */
  readonly key: string;
  readonly keys: readonly string[];
  /** Those that input has. */
  readonly inputKeys: readonly string[];
  /** `"id"`, or `["orderId", "productId"]`. */
  readonly keyCode: string;
  /** What follows a record to give a service its key: `.id`. A composite key is the record itself. */
  readonly dotKey: string;
  /** Whether the app makes an `id`, input gives the key, and that has several fields or a reference. */
  readonly hasGeneratedId: boolean;
  readonly hasNaturalKey: boolean;
  readonly hasCompositeKey: boolean;
  /** The TypeScript type by which a service takes the key, and a repository. */
  readonly keyType: string;
  readonly storedKeyType: string;
  /** The key in a route's handler, as code. */
  readonly keyParam: string;
  /** `encodeURIComponent(post.id)` */
  readonly keyInPath: string;
  /** `saved.id`, as GraphQL and gRPC take it. */
  readonly keyAsId: string;
  /** `id: post.id` */
  readonly sameKey: string;
}

const PARAMETER = 'c.req.param("id")';

export function keyVariables(resource: Resource): KeyVariables {
  const { variable, typeName } = resourceNames(resource);
  const keys = keyFieldsOf(resource).map(propertyOf);
  const [key = "id"] = keys;
  const own = {
    key,
    keys,
    inputKeys: inputFields(resource)
      .filter((field) => field.key)
      .map(propertyOf),
    hasGeneratedId: !hasOwnKey(resource),
    hasNaturalKey: hasNaturalKey(resource),
    hasCompositeKey: hasCompositeKey(resource),
    sameKey: keys.map((one) => `${one}: ${variable}.${one}`).join(", "),
  };
  if (own.hasCompositeKey) {
    const textOf = (record: string): string =>
      `[${keys.map((one) => `${record}.${one}`).join(", ")}].map(encodeURIComponent).join()`;
    return {
      ...own,
      keyCode: JSON.stringify(keys),
      dotKey: "",
      keyType: "Key",
      storedKeyType: `Pick<${typeName}, ${keys.map((one) => `"${one}"`).join(" | ")}>`,
      keyParam: "readCompositeKey(c)",
      keyInPath: textOf(variable),
      keyAsId: textOf("saved"),
    };
  }
  const isNumber = keyOf(resource).type === "int";
  const hasSlug = slugOf(resource) !== undefined;
  return {
    ...own,
    keyCode: `"${key}"`,
    dotKey: `.${key}`,
    keyType: !isNumber ? "string" : hasSlug ? "number | string" : "number",
    storedKeyType: `${typeName}["${key}"]`,
    keyParam: isNumber && !hasSlug ? `Number(${PARAMETER})` : PARAMETER,
    keyInPath: `encodeURIComponent(${variable}.${key})`,
    keyAsId: `saved.${key}`,
  };
}
