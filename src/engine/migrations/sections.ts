// Reads a migration's text as the app's own runner does, in `migration-files.ts`.

import { withLf } from "../../model/text/text.js";

export interface Section {
  /** `head` is what stands above the first marker. */
  readonly name: "head" | "up" | "down";
  /** The line of its marker. */
  readonly line: number;
  /** The rest of the marker's line, and the lines below it. */
  readonly text: string;
}

const MARKER = /^[ \t]*--[ \t]*migrate:[ \t]*(up|down)[ \t]*$/im;

export function sectionsOf(text: string): Section[] {
  const pieces = withLf(text).split(MARKER);
  const sections: Section[] = [];
  for (let [index, line] = [0, 1]; index < pieces.length; index += 2) {
    const marker = pieces[index - 1]?.toLowerCase();
    const body = pieces[index] ?? "";
    sections.push({
      name: marker === "up" || marker === "down" ? marker : "head",
      line,
      text: body,
    });
    line += body.split("\n").length - 1;
  }
  return sections;
}

/** The SQL with its comments and strings blanked out, and its lines where they were. */
export function codeOf(sql: string): string {
  return sql.replaceAll(
    /("[^"]*")|'[^']*'|--.*|\/\*[^]*?\*\//g,
    (all, name?: string) => name ?? all.replaceAll(/./g, " "),
  );
}

export function hasSql(section: Section | undefined): boolean {
  return section !== undefined && codeOf(section.text).trim() !== "";
}
