// Cuts a precompiled template down, since every run reads all of them.

/** Each is a part of the code that Handlebars writes, with what takes its place. */
const CUTS = [
  // The place of each tag is a third of the code, and only a fault would need it.
  [/,"loc":\{"start":\{[^}]*\},"end":\{[^}]*\}\}/g, ""],
  // Each block has a fallback for older runtimes than the one that is bundled.
  [/(container\.lookupProperty) \|\| function\([^]*?return undefined\s*\}/g, "$1"],
  // To read a variable through a helper costs three calls and two objects.
  [/lookupProperty\(helpers,"\$get"\)\.call\([^,]+,/g, "$$get(data,"],
  [/,\{"name":"\$get","hash":\{\},"data":data(,"blockParams":blockParams)?\}\)/g, ")"],
];

/** The source of a function that takes `getVariable`, and gives the template's specification. */
export function leanTemplate(code) {
  const lean = CUTS.reduce((text, [part, rest]) => text.replaceAll(part, rest), code);
  if (lean.includes('"$get"')) throw new Error("Handlebars has changed how it calls a helper");
  return `($get) => (${lean})`;
}
