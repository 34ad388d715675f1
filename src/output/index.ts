// `@hexgen/gen/output`: how gen shows a result, for programs that want to look like it.

export { createPainter, stylingFor, type Painter, type Styling } from "./paint.js";
export { toCsv } from "./structured/csv.js";
export { serialize } from "./structured/serialize.js";
export { table, type TableOptions } from "./table.js";
export { applyStyles, escapeText } from "./tags.js";
export { renderOutput, type Canvas } from "./templates.js";
export { inert } from "./terminal.js";
export { appearanceOf, loadTheme, type ThemeOptions } from "./theme/load.js";
export type { Theme } from "./theme/resolve.js";
export type { Appearance } from "./theme/rules.js";
export type { Color, Style } from "./theme/style.js";
