// A style, and the escape codes that show it.

import pc from "picocolors";
import { upperFirst } from "../../model/names/names.js";

let formatters: ReturnType<typeof pc.createColors> | undefined;
const codes = (): NonNullable<typeof formatters> => (formatters ??= pc.createColors(true));
const BASIC = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

export const ATTRIBUTES = [
  "bold",
  "dim",
  "italic",
  "underline",
  "inverse",
  "strikethrough",
] as const;

export type Attribute = (typeof ATTRIBUTES)[number];

/** One of the terminal's 256 by its number, of which the first 16 have names; or red, green and blue. */
export type Color = number | readonly [number, number, number];

export interface Style extends Partial<Readonly<Record<Attribute, boolean>>> {
  readonly color?: Color;
  readonly background?: Color;
}

export const COLOR_NAMES: readonly string[] = [...BASIC, ...BASIC.map((name) => `bright-${name}`)];

/** Reads `red`, `bright-red`, `208`, `#f80`, `#ff8800` and `rgb(255, 136, 0)`. */
export function parseColor(typed: string): Color | undefined {
  const text = typed.toLowerCase().replace(/^gr[ae]y$/, "bright-black");
  if (COLOR_NAMES.includes(text)) return COLOR_NAMES.indexOf(text);
  if (/^\d{1,3}$/.test(text)) return Number(text) < 256 ? Number(text) : undefined;
  const hex = /^#(\w\w)(\w\w)(\w\w)$/.exec(text.replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3"));
  const decimal = /^rgb\( *(\d+)[, ]+(\d+)[, ]+(\d+) *\)$/.exec(text);
  const [red = NaN, green = NaN, blue = NaN] =
    hex?.slice(1).map((digits) => Number(`0x${digits}`)) ?? decimal?.slice(1).map(Number) ?? [];
  return Math.max(red, green, blue) < 256 ? [red, green, blue] : undefined;
}

/** One line in a style. It can hold text in other styles. */
export function styled(line: string, style: Style, hasTrueColor: boolean): string {
  const { color, background } = style;
  const steps = [
    ...(color === undefined ? [] : [inColor(color, false, hasTrueColor)]),
    ...(background === undefined ? [] : [inColor(background, true, hasTrueColor)]),
    ...ATTRIBUTES.filter((name) => style[name]).map((name) => codes()[name]),
  ];
  return steps.reduce((text, step) => step(text), line);
}

function inColor(
  color: Color,
  isBackground: boolean,
  hasTrueColor: boolean,
): (text: string) => string {
  const basic = typeof color === "number" && color < 16 ? BASIC[color % 8] : undefined;
  if (basic) {
    const name = isBackground
      ? (`bg${upperFirst(basic) as Capitalize<typeof basic>}` as const)
      : basic;
    return codes()[Number(color) < 8 ? name : (`${name}Bright` as const)];
  }
  // picocolors has only the first 16.
  const values =
    typeof color === "number"
      ? [5, color]
      : hasTrueColor
        ? [2, ...color]
        : [5, nearestOf256(color)];
  const kind = isBackground ? 4 : 3;
  const [open, close] = [`\u001B[${kind}8;${values.join(";")}m`, `\u001B[${kind}9m`];
  return (text) => open + text.replaceAll(close, open) + close;
}

/** Colours 16 to 231 are a cube, with these six levels along each side. */
function nearestOf256(channels: readonly number[]): number {
  const levels = [0, 95, 135, 175, 215, 255];
  const stepOf = (value: number): number =>
    levels.findIndex((level, index) => value <= (level + (levels[index + 1] ?? level)) / 2);
  return 16 + channels.reduce((sum, value) => sum * 6 + stepOf(value), 0);
}
