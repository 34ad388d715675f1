// Tells the commas between fields from those inside one.

import { isModifier, namesType } from "./modifiers.js";

/** Splits `--fields` at the commas that start a field, and not at those inside a value. */
export function splitFieldList(list: string): string[] {
  const specs: string[] = [];
  for (const item of list.split(",")) {
    const open = specs.at(-1) ?? "";
    const inValue =
      /:enum=[^:]*$|:many:(.*:)?column=[^:,]*$|\{[^}]*$|:[a-z]+\(\d+$/i.test(open) ||
      hasOpenQuoteOrBracket(open);
    if (inValue && !namesType(item)) specs[specs.length - 1] = `${open},${item}`;
    else if (item.trim() !== "") specs.push(item.trimStart());
  }
  return specs.map((spec) => spec.trimEnd());
}

/** The fields in one argument. Only a comma that could be no part of a single field starts another. */
export function splitArgument(argument: string): string[] {
  const [head = "", ...rest] = argument.split(/(?=:\s*default=)/i);
  const specs = splitFieldList(head);
  // `title:string,unique` is more likely one field, and is left for the error that says so.
  if (
    !head.includes(",") ||
    specs.slice(1).some((spec) => isModifier(spec.split(":")[0] ?? "") && !spec.includes(":"))
  )
    return [argument];
  return specs.map((spec, index) => (index === specs.length - 1 ? spec + rest.join("") : spec));
}

/** Whether a JSON default has been cut short by a comma. */
function hasOpenQuoteOrBracket(spec: string): boolean {
  const count = (pattern: RegExp): number => spec.match(pattern)?.length ?? 0;
  return /:json:/i.test(spec) && (count(/[[{]/g) > count(/[\]}]/g) || count(/"/g) % 2 === 1);
}
