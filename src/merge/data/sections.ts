// The sections of a Markdown page. Which of them it has, and in what order, is the user's choice.

import { linesOf } from "../source-text.js";
import type { MergeInput } from "../types.js";

/** Its heading, if it has one, and then its other lines. */
type Section = readonly string[];

/** Both of gen's versions with the user's sections, and with those that gen has only just added. */
export function inYourSections(input: MergeInput): Pick<MergeInput, "base" | "next"> {
  const [base, yours, next] = [
    sectionsOf(input.base),
    sectionsOf(input.yours),
    sectionsOf(input.next),
  ];
  const [origins, successors] = [twinsOf(yours, base), twinsOf(base, next)];
  const added = next.filter((section) => ![...successors.values()].includes(section));
  const places = yours.map((mine): { old?: Section; theirs?: Section } => {
    const old = origins.get(mine);
    const rival = old ? undefined : added.find((section) => haveOneHeading(section, mine));
    if (rival) return { old: mine.slice(0, 1), theirs: rival };
    return old ? { old, theirs: successors.get(old) } : { old: mine, theirs: mine };
  });
  // Nothing goes above the title.
  let at = 1;
  for (const section of next) {
    const place = places.findIndex(({ theirs }) => theirs === section);
    if (place !== -1) at = place + 1;
    else if (added.includes(section)) places.splice(at++, 0, { theirs: section });
  }
  const ending = input.yours.endsWith("\n") ? "\n" : "";
  const textOf = (side: "old" | "theirs"): string =>
    places.flatMap((place) => place[side]?.join("\n").trimEnd() ?? []).join("\n\n") + ending;
  return { base: textOf("old"), next: textOf("theirs") };
}

function sectionsOf(text: string): Section[] {
  const sections: string[][] = [];
  let isCode = false;
  for (const line of linesOf(text)) {
    if (/^(```|~~~)/.test(line)) isCode = !isCode;
    if (sections.length === 0 || (!isCode && /^#+ /.test(line))) sections.push([]);
    sections.at(-1)?.push(line);
  }
  return sections;
}

/** Pairs sections by their headings, and those that are left by having most of their lines in common. */
function twinsOf(sections: readonly Section[], others: readonly Section[]): Map<Section, Section> {
  const isLike = (one: Section, other: Section): boolean => {
    const [mine = [], theirs = []] = [one, other].map((lines) =>
      lines.slice(1).flatMap((line) => line.trim() || []),
    );
    return (
      2 * mine.filter((line) => theirs.includes(line)).length > Math.min(mine.length, theirs.length)
    );
  };
  const twins = new Map<Section, Section>();
  for (const matches of [haveOneHeading, isLike]) {
    for (const section of sections.filter((one) => !twins.has(one))) {
      const taken = [...twins.values()];
      const twin = others.find((other) => !taken.includes(other) && matches(section, other));
      if (twin) twins.set(section, twin);
    }
  }
  return twins;
}

/** What stands above the first heading has none, in every version. */
function haveOneHeading([one = ""]: Section, [other = ""]: Section): boolean {
  return one.trim() === other.trim() || [one, other].every((line) => !line.startsWith("#"));
}
