// The part of a plan that takes the compiler: renames, new fields in records, and the type check.

import { movesOf, withImportsMoved } from "../../analysis/imports/moves.js";
import { withLinksMoved } from "../../analysis/routes/links.js";
import { isSource, isTest, sourcesAfter, withoutExtension } from "../../analysis/sources.js";
import { breaksIn, reaching, type Break } from "../../analysis/types/breaks.js";
import { Compiler, withoutYourSides, type Program } from "../../analysis/types/compiler.js";
import { followNames } from "../../analysis/types/follow-names.js";
import { withPortsHandedOn } from "../../analysis/types/ports.js";
import { fitRecords, type FieldChange } from "../../analysis/types/records.js";
import { readBytes } from "../../disk/read.js";
import { readsAs } from "../../merge/tree/renamed.js";
import { GenError } from "../../model/errors.js";
import { LAYOUT } from "../../model/layout.js";
import { renamedSpellings, type Spelling } from "../../model/resources/renames.js";
import { decodeText, encodeText } from "../../model/text/text.js";
import { outsideChanges } from "../apply/outside-names.js";
import { readBase } from "../base.js";
import type { Plan, Use } from "../plan/types.js";
import { handWrittenUses, isOnlyMeaning } from "../plan/uses.js";
import { wordsBeyond, wordsIn, type Change, type Touched } from "./touched.js";

interface Task extends Change {
  readonly touched: readonly Touched[];
  readonly fields: readonly FieldChange[];
  /** Also the files that are all gen's own. */
  readonly checksAll: boolean;
}

const UNCHECKED =
  "gen could not check your own code against this change, since the app's packages are not installed. Install them, and run the type check.";

export function followTypes(plan: Plan, task: Task): Plan {
  const { root, before, after, renames, rendered, moves, touched, fields } = task;
  const compiler = new Compiler(root);
  const sources = sourcesAfter(root, plan.files);
  const changed = plan.files.filter(({ path, action }) => isSource(path) && action !== "skip");
  const planned = new Map(changed.map(({ path, after: text }) => [path, text]));
  // These change what other files mean, without being imported.
  const ambient = [...sources]
    .filter(([path, text]) => path.endsWith(".d.ts") || /^declare (module|global)/m.test(text))
    .map(([path]) => path);
  const own = touched.map(({ path }) => path);
  const roots = [
    ...new Set([...ambient, ...own, ...(task.checksAll ? sources.keys() : planned.keys())]),
  ].filter((path) => sources.has(path));
  const programWith = (texts: ReadonlyMap<string, string>): Program =>
    compiler.programOf(new Map([...planned, ...texts]), roots);

  const modules = new Set([...sources.keys()].map(withoutExtension));
  const moving = movesOf(
    Array.from(moves, ([to, from]) => [from, to]),
    (module) => modules.has(module) || modules.has(`${module}/index`),
  );
  const oldPathOf = (path: string): string => moves.get(path) ?? path;
  let texts = new Map(
    touched.map(({ path, text }) => [
      path,
      moves.size > 0 ? withImportsMoved(text, oldPathOf(path), path, moving) : text,
    ]),
  );

  const spellings = renamedSpellings(before, after, renames);
  const gained = new Map(
    spellings.length > 0
      ? changed.map(({ path, before: old, after: text = "" }) => [path, wordsBeyond(text, old)])
      : [],
  );
  const followed = followNames(texts, newNames(task, spellings), programWith, {
    isGenerated: (path) => rendered.has(path) || readBase(root, path).bytes !== undefined,
    gains: (path, name) => gained.get(path)?.has(name) ?? false,
    isOnlyMeaning: (path, name) => isOnlyMeaning(name, texts.get(path) ?? "", [before, after]),
  });
  texts = new Map(Array.from(followed, ([path, { text }]) => [path, text]));

  texts = new Map([...texts, ...withLinksMoved(texts, outsideChanges(before, after, renames))]);

  const merged = plan.files.filter(({ action, path }) => action === "merge" && texts.has(path));
  if (merged.length > 0 && compiler.libraries) {
    const program = programWith(texts);
    for (const { path } of merged) {
      const file = program.fileAt(path);
      if (file && file.text === texts.get(path)) texts.set(path, withPortsHandedOn(program, file));
    }
  }

  const gaps: Use[] = [];
  if (fields.length > 0 && compiler.libraries) {
    for (const [path, fitted] of fitRecords(programWith(texts), own, fields, isSample)) {
      const text = texts.get(path) ?? "";
      if (withoutYourSides(text) === text) texts.set(path, fitted.text);
      const lines = fitted.text.split("\n");
      for (const { field, line } of fitted.gaps)
        gaps.push({
          name: field.label,
          path,
          line,
          text: lines[line - 1]?.trim() ?? "",
          isMissing: true,
        });
    }
  }

  const result = withTexts(
    plan,
    root,
    touched.flatMap(({ path, text }) =>
      texts.get(path) === text ? [] : { path, old: text, text: texts.get(path) ?? text },
    ),
  );
  const isUnreached = (path: string, line: number, word: string): boolean =>
    wordsIn(followed.get(path)?.unreached[line - 1] ?? word).includes(word);
  const uses = [
    ...handWrittenUses({ root, files: result.files, rendered }, [before, after], isUnreached),
    ...gaps,
  ];
  if (!compiler.libraries) return { ...result, uses, warnings: [...result.warnings, UNCHECKED] };

  const program = programWith(texts);
  const concerned = reaching(program, roots, new Set(result.files.map(({ path }) => path)));
  // What is all gen's own, down to the last of its imports, is known to compile.
  const paths = task.checksAll ? concerned : reaching(program, concerned, new Set(own));
  const earlier = (faulty: string[]): Program =>
    new Compiler(root, compiler).programOf(new Map(), [...ambient.map(oldPathOf), ...faulty]);
  const breaks: Break[] = breaksIn(program, paths.sort(), { earlier, oldPathOf, spellings });
  return { ...result, uses, breaks };
}

/** The words of gen's code that the renames replace. A name that passes from one thing to another is left to the user. */
function newNames(
  { root, rendered, successions, renames }: Task,
  spellings: readonly Spelling[],
): Map<string, string[]> {
  const names = new Map<string, string[]>();
  const add = ({ from, to }: Spelling): void =>
    void names.set(from, [...new Set([...(names.get(from) ?? []), to])]);
  for (const [path, next] of spellings.length > 0 ? rendered : []) {
    const base = isSource(path) && readBase(root, successions.get(path) ?? path).base?.text;
    if (!base) continue;
    const arrived = [...wordsBeyond(next, base)];
    for (const from of wordsBeyond(base, next))
      for (const to of arrived) if (readsAs(from, to, spellings)) add({ from, to });
  }
  for (const { value, to } of renames) if (value !== undefined) add({ from: value, to });
  const reused = spellings.filter(({ to }) => spellings.some(({ from }) => from === to));
  for (const { from, to } of reused) for (const name of [from, to]) names.delete(name);
  return names;
}

function isSample(path: string): boolean {
  return (
    isTest(path) ||
    [LAYOUT.test, LAYOUT.seeds, "tests", "fixtures"].some((folder) => path.startsWith(`${folder}/`))
  );
}

function withTexts(
  plan: Plan,
  root: string,
  edits: readonly { path: string; old: string; text: string }[],
): Plan {
  const [files, writes] = [new Map(plan.files.map((file) => [file.path, file])), [...plan.writes]];
  const warnings = [...plan.warnings];
  for (const { path, old, text } of edits) {
    const index = writes.findIndex((write) => write.path === path);
    const { before, after: bytes } = writes[index] ?? {
      before: readBytes(root, path),
      after: undefined,
    };
    const current = decoded(bytes ?? before, path);
    if (current?.text !== old) {
      warnings.push(
        `Kept your ${path} as it is, since it ${current ? "was saved meanwhile" : "is not UTF-8 or UTF-16"}. Make the change in it by hand.`,
      );
      continue;
    }
    writes.splice(index === -1 ? writes.length : index, 1, {
      path,
      before,
      after: encodeText({ ...current, text }),
    });
    const known = files.get(path);
    const isListed = known && known.action !== "skip";
    files.set(
      path,
      isListed ? { ...known, after: text } : { path, action: "update", before: old, after: text },
    );
  }
  return {
    ...plan,
    warnings,
    writes,
    files: [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1)),
  };
}

function decoded(
  bytes: Buffer | undefined,
  path: string,
): ReturnType<typeof decodeText> | undefined {
  try {
    return bytes && decodeText(bytes, path);
  } catch (error) {
    if (error instanceof GenError) return undefined;
    throw error;
  }
}
