import { isDeepStrictEqual } from "node:util";

/** Objects that were found equal. */
export type Twins = Map<object, object>;

/**
 * `isDeepStrictEqual`, which takes several times as long over the plain data that gen compares.
 * Calls that share `twins` compare a part that their values share only once.
 */
export function isEqual(one: unknown, other: unknown, twins?: Twins): boolean {
  if (Object.is(one, other)) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  if (twins?.get(one) === other) return true;
  if (!haveEqualParts(one, other, twins)) return false;
  twins?.set(one, other);
  return true;
}

function haveEqualParts(one: object, other: object, twins: Twins | undefined): boolean {
  if (Array.isArray(one) && Array.isArray(other))
    return (
      one.length === other.length && one.every((item, index) => isEqual(item, other[index], twins))
    );
  if (!isPlain(one) || !isPlain(other)) return isDeepStrictEqual(one, other);
  const keys = Object.keys(one);
  return (
    keys.length === Object.keys(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && isEqual(one[key], other[key], twins))
  );
}

function isPlain(value: object): value is Record<string, unknown> {
  return Object.getPrototypeOf(value) === Object.prototype;
}
