// What callers of a generated module rely on. gen's own text is formatted, so lines tell enough, and no parser is loaded.

const STATEMENT = /^(?=export |interface |type |const |function |async |\/\*\*)/m;
const HEAD = /^[^]*?\)(?::.*)? \{\}?$/m;
const METHOD = /^ {2}(?:async )?(\w+)(?:<.*>)?\((?:.*|(?:\n {4}.*)+\n {2})\)(?::.*)? \{\}?$/gm;

export interface Signature {
  /** A constructor goes by its class. */
  readonly name: string;
  readonly text: string;
  /** The file's own interfaces that it names, less their optional members. */
  readonly types: string;
}

export function signaturesIn(text: string): Signature[] {
  const statements = text.split(STATEMENT);
  const locals = localsIn(statements);
  const signature = (name: string, head: string): Signature => ({
    name,
    text: head,
    types: locals
      .map((local) => (new RegExp(`\\b${local.name}\\b`).test(head) ? local.text : ""))
      .join(""),
  });
  return statements.flatMap((statement) => {
    const [, kind, name = ""] =
      /^export (?:async )?(function|class|interface) (\w+)/.exec(statement) ?? [];
    if (kind === "function") return signature(name, HEAD.exec(statement)?.[0] ?? "");
    // Nobody implements an interface that only has data.
    if (kind === "interface")
      return /^ {2}\w+\(/m.test(statement) ? { name, text: "", types: statement.trim() } : [];
    return Array.from(kind ? statement.matchAll(METHOD) : [], ([head, method = ""]) =>
      signature(method === "constructor" ? name : method, head),
    );
  });
}

function localsIn(statements: readonly string[]): { name: string; text: string }[] {
  return statements.flatMap((statement) => {
    const name = /^interface (\w+)/.exec(statement)?.[1];
    return name ? { name, text: statement.replaceAll(/^ *(?:\/\*\*|.*\?:).*\n/gm, "").trim() } : [];
  });
}

/** The names whose signature is gone or different in `next`. */
export function changedSignatures(base: string, next: string): string[] {
  const current = new Set(signaturesIn(next).map(({ name, text, types }) => name + text + types));
  return signaturesIn(base)
    .filter(({ name, text, types }) => !current.has(name + text + types))
    .map(({ name }) => name);
}

/** The file's own interfaces whose required members are not the same in `next`. */
export function changedInterfaces(base: string, next: string): string[] {
  const current = localsIn(next.split(STATEMENT));
  return localsIn(base.split(STATEMENT))
    .filter(({ text }) => !current.some((local) => local.text === text))
    .map(({ name }) => name);
}

/** The names whose signature the user has changed or removed, however the file is formatted. */
export function lostSignatures(base: string, yours: string): string[] {
  const bare = (text: string): string => text.replaceAll(/[\s,;"'{}]/g, "");
  const own = bare(yours);
  return signaturesIn(base)
    .filter(({ text }) => !own.includes(bare(text)))
    .map(({ name }) => name);
}
