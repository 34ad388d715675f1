/** Decimal text as a whole number of its smallest unit: "1.5" at scale 2 is 150n. */
export function toUnits(text: string, scale: number): bigint | undefined {
  const [, sign, whole, fraction = ""] = /^([+-]?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(scale))) return undefined;
  return BigInt(`${sign}${whole}${fraction.slice(0, scale).padEnd(scale, "0")}`);
}

/** The reverse of `toUnits`, always with `scale` places. */
export function fromUnits(units: bigint, scale: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, "0");
  const point = digits.length - scale;
  const fraction = scale > 0 ? `.${digits.slice(point)}` : "";
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${fraction}`;
}

/** The values that an exact number can take, in its smallest unit. */
export interface Range {
  readonly scale: number;
  readonly lowest: bigint;
  readonly highest: bigint;
}

/** The range of a signed integer of so many bits. */
export function integerRange(bits: bigint): Range {
  return { scale: 0, lowest: -(2n ** (bits - 1n)), highest: 2n ** (bits - 1n) - 1n };
}

export function decimalRange(precision: number, scale: number): Range {
  const highest = 10n ** BigInt(precision) - 1n;
  return { scale, lowest: -highest, highest };
}

/** The usual spelling of `text`, if it is a number within the range. */
export function parseExact(text: string, { scale, lowest, highest }: Range): string | undefined {
  const units = toUnits(text, scale);
  const fits = units !== undefined && units >= lowest && units <= highest;
  return fits ? fromUnits(units, scale) : undefined;
}
