// The three versions of a TypeScript file, made comparable: in one style, and with the same names.

import { parseYours, tryParse } from "../refusals.js";
import { applyEdits, type Edit } from "../source-text.js";
import { pairVersions, type Versions } from "../tree/context.js";
import type { MergeInput, Rename } from "../types.js";
import { aliasesIn, toGensNames, type Alias } from "./aliases.js";
import { bundleOf, editedParts, type Bundle } from "./bundle.js";
import { linked, nodeOf, ownDeclarations } from "./declarations.js";
import { gather } from "./gather.js";
import { parseFile, scriptOf, type Script, type Scripts } from "./parse.js";
import { replayRenames } from "./renames.js";
import { namesOf } from "./scopes.js";
import { restyle, styleOf } from "./style.js";
import { wholeParameters, type Whole } from "./unpacked.js";

interface Sides extends Scripts {
  readonly yours: Bundle;
}

export type Trees = Sides & Versions;

export type Prepared = Trees & {
  /** The user's files as they are on disk. */
  readonly original: Bundle;
  /** The names in `yours` that differ from those in `original`. */
  readonly aliases: readonly Alias[];
  readonly wholes: readonly Whole[];
};

/** Undefined if a text of gen's does not parse. Throws a `GenError` if one of the user's does not. */
export async function prepare(input: MergeInput): Promise<Prepared | undefined> {
  const { path, project, renames } = input;
  const yours = bundleOf(scriptOf(parseYours(input, (text) => parseFile(path, text))));
  const style = styleOf(yours);
  const [base, next] = [input.base, input.next].map((text) => {
    const file = tryParse(text, () => parseFile(path, text));
    const edits = file ? restyle(file, style) : [];
    return file && edits.length === 0
      ? scriptOf(file)
      : file && read(path, applyEdits(text, edits));
  });
  if (!base || !next) return undefined;

  const alone = withUsersNames(paired({ base, yours, next }, renames));
  const bundle = project && (await gather(alone, project));
  const together = bundle ? paired({ ...alone, yours: bundle }, renames) : alone;
  const original = together.yours;
  const aliases = aliasesOf(together);
  const wholes = wholeParameters(together.base.file, original.file);
  const aliased = withEdits(original, [
    ...toGensNames(aliases),
    ...wholes.flatMap(({ edits }) => edits),
  ]);
  if (!aliased) return { ...together, original, aliases: [], wholes: [] };
  const versions =
    aliased === original ? together : paired({ ...together, yours: aliased }, renames);
  return { ...(bundle ? withUsersNames(versions) : versions), original, aliases, wholes };
}

function paired(sides: Sides, renames?: readonly Rename[]): Trees {
  const base = linked(sides.base);
  const yours = linked(sides.yours, () => ownDeclarations(sides.yours, base));
  const scripts = { base, yours, next: sides.next };
  return { ...pairVersions(scripts, renames), ...scripts };
}

function withUsersNames(versions: Trees): Trees {
  const edits = replayRenames(versions);
  if (edits.base.length + edits.next.length === 0) return versions;
  const [base, next] = (["base", "next"] as const).map((side) =>
    read(versions[side].file.fileName, applyEdits(versions[side].text, edits[side])),
  );
  return base && next ? paired({ base, yours: versions.yours, next }, versions.renames) : versions;
}

function aliasesOf({ base, yours, inYours }: Trees): Alias[] {
  const own = ownDeclarations(yours, base).filter((declared) => {
    const node = nodeOf(yours, declared);
    return node && !inYours.originOf(node);
  });
  if (own.length === 0) return [];
  return aliasesIn(own, new Set(namesOf(base.file).bindings.map(({ name }) => name.text)));
}

function withEdits(bundle: Bundle, edits: readonly Edit[]): Bundle | undefined {
  if (edits.length === 0) return bundle;
  const [text = "", ...texts] = editedParts(bundle, edits);
  const main = read(bundle.file.fileName, text);
  const modules = bundle.parts
    .slice(1)
    .map(({ path }, index) => ({ path, text: texts[index] ?? "" }));
  return main && tryParse(text, () => bundleOf(main, modules, bundle.imports));
}

export function read(path: string, text: string): Script | undefined {
  const file = tryParse(text, () => parseFile(path, text));
  return file && scriptOf(file);
}
