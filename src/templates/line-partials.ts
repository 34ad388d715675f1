// Handlebars drops the line break after a partial that stands alone on its line. If the partial's
// file had no final newline, the next line would join its last, and could become part of a comment.

type RunPartial = (context: unknown, runtime?: Handlebars.RuntimeOptions) => string;

/** The name by which a partial is included where it stands alone. No template can spell it. */
export function asLines(name: string): string {
  return `${name}\n`;
}

/** What goes by that name: the partial, with its last line ended. */
export function endingLines(name: string): RunPartial {
  return (context, runtime) => {
    const partials = runtime?.partials as Record<string, RunPartial>;
    const text = partials[name]?.(context, runtime) ?? "";
    return text === "" || text.endsWith("\n") ? text : `${text}\n`;
  };
}

/** Whether only spaces stand between a tag and the line breaks around it. */
export function standsAlone(
  tag: hbs.AST.PartialStatement,
  siblings: readonly hbs.AST.Statement[],
): boolean {
  const index = siblings.indexOf(tag);
  const [before, after] = [siblings[index - 1], siblings[index + 1]].map((node) =>
    node?.type === "ContentStatement" ? (node as hbs.AST.ContentStatement) : undefined,
  );
  const { line, column } = (before ?? tag).loc.start;
  const lead = `${line === 1 && column === 0 ? "\n" : ""}${before?.value ?? ""}`;
  const { close: trimsAfter } = Object(tag).strip as hbs.AST.StripFlags;
  return !trimsAfter && /\n[ \t]*$/.test(lead) && /^[ \t]*\n/.test(after?.value ?? "");
}
