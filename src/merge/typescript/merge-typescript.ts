import { split } from "../../model/names/casing.js";
import { unmergeable } from "../lines.js";
import { markDifferences } from "../markers.js";
import { conflicted } from "../results.js";
import type { Placement } from "../tree/context.js";
import { descendants, type Node } from "../tree/node.js";
import { Patch } from "../tree/patch.js";
import type { MergeInput, MergeResult } from "../types.js";
import { attempt, finish, type Attempt, type AttemptOptions } from "./attempt.js";
import { renamedNodes } from "./gens-renames.js";
import { sharedDeclarations } from "./shared.js";
import { signaturesOf } from "./signatures.js";
import { prepare, type Prepared } from "./versions.js";

/** Tried in order, if the usual placement gives code with flaws. */
const OTHER_PLACEMENTS: readonly Placement[] = ["stay", "previous", "following"];

interface Choice extends Attempt {
  readonly options: AttemptOptions;
}

/**
 * Rewrites base and next as the user would have written them, merges the code wherever the user has
 * put it, gives each file the imports that it needs, and checks the result.
 */
export async function mergeTypeScript(input: MergeInput): Promise<MergeResult> {
  const { path, project, destroyed = [] } = input;
  const versions = await prepare(input);
  if (!versions) return unmergeable(input);
  const { leaders, shifts } = await signaturesOf(versions, project);
  const isDestroyed = (item: Node): boolean => destroyed.some((name) => speaksOf(item, name));
  const options = { leaders, isDestroyed, renamed: renamedNodes(versions) };

  let choice = bestAttempt(versions, options);
  const changed = choice.parts
    .filter(({ text }, index) => index > 0 && text !== versions.original.parts[index]?.text)
    .map((part) => part.path);
  const shared =
    project && changed.length > 0 && (await sharedDeclarations(path, changed, project));
  if (shared && shared.size > 0) choice = bestAttempt(versions, { ...options, shared });

  const [own, ...others] = resultsOf(input, versions, choice);
  const modules = new Map(others.flatMap(([module, result]) => (result ? [[module, result]] : [])));
  return {
    ...(own?.[1] ?? { ok: true, text: input.yours }),
    ...(shifts.length > 0 && { shifts }),
    ...(modules.size > 0 && { modules }),
  };
}

/** The first sound attempt, or else the first. */
function bestAttempt(versions: Prepared, options: AttemptOptions): Choice {
  const first = attempt(versions, options);
  for (const placement of first.sound ? [] : OTHER_PLACEMENTS) {
    const other = attempt(versions, { ...options, placement });
    const addsConflict = !other.parts.every(isClean) && versions.yours.parts.length > 1;
    if (other.sound && !addsConflict) return { ...other, options: { ...options, placement } };
  }
  return { ...first, options };
}

function isClean({ text, conflicts }: Attempt["parts"][number]): boolean {
  return text !== undefined && conflicts.length === 0;
}

/** The result for each part. A module that stays as it is has none. */
function resultsOf(
  input: MergeInput,
  versions: Prepared,
  { parts, sound, options }: Choice,
): [string, MergeResult | undefined][] {
  const kept = parts.every(isClean)
    ? undefined
    : attempt(versions, { ...options, winner: "yours" });
  return parts.map((part, index): [string, MergeResult | undefined] => {
    const { path, text, conflicts, dropped } = part;
    const before = versions.original.parts[index]?.text ?? "";
    const notes = dropped.length > 0 && { dropped };
    if (sound && text !== undefined && isClean(part))
      return [path, index > 0 && text === before ? undefined : { ok: true, text, ...notes }];

    // If the mix is broken, gen's whole file stands in for the modules too.
    const whole = index === 0 ? input.next : before;
    const sides = {
      path,
      base: index === 0 ? input.base : before,
      yours: renamedOnly(versions, index, options) ?? before,
      next: whole,
    };
    if (text === undefined) return [path, { ...unmergeable(sides, conflicts), ...notes }];
    const yours = kept?.parts[index]?.text ?? sides.yours;
    if (conflicts.length > 0)
      return [
        path,
        { ...conflicted(sides, conflicts, { yours, next: text }, sound ? text : whole), ...notes },
      ];
    const marked = markDifferences(yours, text);
    return [
      path,
      index > 0 && text === before
        ? undefined
        : { ok: false, conflicts, forced: whole, marked, ...notes },
    ];
  });
}

/** The user's side of a part, with gen's new names and nothing else. Markers around it leave no variable half renamed. */
function renamedOnly(
  versions: Prepared,
  index: number,
  { renamed }: AttemptOptions,
): string | undefined {
  const part = versions.yours.parts[index];
  if (!part || !renamed?.size) return undefined;
  const patch = new Patch(versions.yours, versions.next);
  for (const [node, text] of renamed) patch.replace(node, text);
  return finish(versions, part, patch.kept(part.root)).text;
}

/** Whether an item has a name in any spelling, also as part of a longer one. */
function speaksOf(item: Node, name: string): boolean {
  const wordsOf = (text: string): string => ` ${split(text).join(" ").toLowerCase()} `;
  return [item, ...descendants(item)].some(
    ({ label }) => label && wordsOf(label).includes(wordsOf(name)),
  );
}
