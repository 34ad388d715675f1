import { isAppFile, relativePath } from "../../model/layout.js";

/** Gathers what one generated file imports. */
export class Imports {
  readonly #modules = new Map<string, Map<string, boolean>>();

  constructor(readonly path: string) {}

  /** `from` is a file from the root, without its extension, or a package. Gives the name. */
  value(name: string, from: string): string {
    this.#namesFrom(from).set(name, false);
    return name;
  }

  type(name: string, from: string): string {
    const names = this.#namesFrom(from);
    if (!names.has(name)) names.set(name, true);
    return name;
  }

  /** The names that the imports take. */
  get names(): string[] {
    return [...this.#modules.values()]
      .flatMap((names) => [...names.keys()])
      .map((name) => name.replace("* as ", ""));
  }

  /** The import statements: packages first, and then by path. */
  get lines(): string[] {
    const modules = [...this.#modules].filter(([from]) => !this.path.startsWith(`${from}.`));
    const order = (from: string): string => `${isAppFile(from) ? 1 : 0}${from}`;
    return modules
      .sort(([a], [b]) => (order(a) < order(b) ? -1 : 1))
      .map(([from, entries]) => {
        const specifier = JSON.stringify(
          isAppFile(from) ? `${relativePath(this.path, from)}.js` : from,
        );
        const names = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
        const namespace = names.find(([name]) => name.startsWith("*"));
        if (namespace) return `import ${namespace[0]} from ${specifier};`;
        const areTypes = names.every(([, isType]) => isType);
        const list = names.map(([name, isType]) => (isType && !areTypes ? `type ${name}` : name));
        return `import ${areTypes ? "type " : ""}{ ${list.join(", ")} } from ${specifier};`;
      });
  }

  #namesFrom(from: string): Map<string, boolean> {
    const names = this.#modules.get(from) ?? new Map<string, boolean>();
    this.#modules.set(from, names);
    return names;
  }
}
