// Carries gen's renames into the user's files. Each round asks the checker about every site, in
// the app as the round before left it, since one name's type can depend on another's.

import { ts } from "ts-morph";
import { applyEdits } from "../../merge/source-text.js";
import { isSpecifier } from "./breaks.js";
import { nodesIn, withoutYourSides, type Program } from "./compiler.js";
import { Evidence, isPort, type Ownership } from "./evidence.js";
import {
  isToken,
  sitesIn,
  withSites,
  withVariablesRenamed,
  type NewNames,
  type Site,
  type Token,
} from "./sites.js";

/** A chain that is longer leaves a type error, which is reported. */
const MOST_ROUNDS = 8;

export interface Followed {
  readonly text: string;
  /** Its lines, less each old name that types account for. */
  readonly unreached: readonly string[];
}

/** `programWith` gives the app with these texts for the user's files. */
export function followNames(
  texts: ReadonlyMap<string, string>,
  names: NewNames,
  programWith: (texts: ReadonlyMap<string, string>) => Program,
  ownership: Ownership,
): Map<string, Followed> {
  const files = Array.from(texts, ([path, text]) => {
    const hasName = [...names.keys()].some((name) => text.includes(name));
    const original = ts.createSourceFile(
      path,
      hasName ? withoutYourSides(text) : "",
      ts.ScriptTarget.Latest,
      true,
    );
    return { path, text, original, sites: sitesIn(original, names) };
  });
  let chosen = new Map(
    files.flatMap(({ sites }) =>
      sites.filter(isLikely).map((site) => [site, site.choices[0] ?? ""] as const),
    ),
  );
  const doubted = new Set<Site>();
  const unreachedIn = ({ text, original, sites }: (typeof files)[number]): string[] => {
    const open = new Set(sites.filter((site) => doubted.has(site)).map(({ token }) => token));
    const settled = [
      ...sites.map(({ token }) => token),
      ...nodesIn(original, isSpecifier),
      ...nodesIn(original, ts.isIdentifier).filter((name) => names.has(name.text)),
    ];
    const blanks = [...new Set(settled)]
      .filter((token) => !open.has(token))
      .map((token) => ({ start: token.getStart(), end: token.end, text: "" }));
    return applyEdits(text, blanks).split("\n");
  };
  if (files.every(({ sites }) => sites.length === 0))
    return new Map(
      files.map((file) => [file.path, { text: file.text, unreached: unreachedIn(file) }]),
    );

  for (let round = 1; ; round++) {
    const written = files.map((file) => ({ ...file, ...withSites(file.text, file.sites, chosen) }));
    const program = programWith(new Map(written.map(({ path, text }) => [path, text])));
    const tokens = new Map<Site, Token>();
    const parsed = written.flatMap(({ path, sites, starts }) => {
      const file = program.fileAt(path);
      const byStart = new Map(
        (file && sites.length > 0 ? nodesIn(file, isToken) : []).map((token) => [
          token.getStart(),
          token,
        ]),
      );
      for (const [index, site] of sites.entries()) {
        const token = byStart.get(starts[index] ?? -1);
        if (token) tokens.set(site, token);
      }
      return file ?? [];
    });
    const evidence = new Evidence(program, parsed, new Set(tokens.values()), ownership);
    const next = new Map<Site, string>();
    doubted.clear();
    for (const [site, token] of tokens) {
      const verdicts = site.choices.map((to) => evidence.about(token, site.token.text, to));
      const to = site.choices[verdicts.indexOf("renamed")];
      if (to !== undefined) next.set(site, to);
      else if (!verdicts.includes("other")) doubted.add(site);
    }

    const isSettled =
      next.size === chosen.size && [...next].every(([site, to]) => chosen.get(site) === to);
    if (isSettled || round === MOST_ROUNDS) {
      return new Map(
        files.map((one, index) => {
          const [file, { text } = one] = [program.fileAt(one.path), written[index]];
          const keys = one.sites
            .filter((site) => chosen.has(site) && namesVariable(site))
            .flatMap((site) => tokens.get(site) ?? []);
          // The other side of a conflict still has the variable's old name.
          return [
            one.path,
            {
              text: file?.text === text ? withVariablesRenamed(file, keys) : text,
              unreached: unreachedIn(one),
            },
          ];
        }),
      );
    }
    chosen = next;
  }
}

/** A first guess, which saves rounds. Nothing that declares a name is guessed, since its uses would then confirm it. */
function isLikely({ token }: Site): boolean {
  const { parent } = token;
  if (ts.isPropertySignature(parent)) return isPort(token.text);
  if (ts.isPropertyAccessExpression(parent))
    return !ts.isCallExpression(parent.parent) || parent.parent.expression !== parent;
  const list = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  return (
    ts.isImportOrExportSpecifier(parent) ||
    ts.isBindingElement(parent) ||
    (ts.isCallExpression(list) && !list.getText().startsWith("z."))
  );
}

/** What is imported or injected under its own name takes the new one too. A field's variable is the user's to name. */
function namesVariable({ token }: Site): boolean {
  const { parent } = token;
  return (
    (ts.isImportSpecifier(parent) || (ts.isBindingElement(parent) && isPort(token.text))) &&
    parent.name === token
  );
}
