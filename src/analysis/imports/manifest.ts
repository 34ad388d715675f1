import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { jsonFault } from "../../model/text/json-fault.js";
import { decodeText } from "../../model/text/text.js";

type Versions = Readonly<Record<string, unknown>>;

/** What gen reads of a `package.json`. */
export interface Manifest {
  readonly dependencies?: Versions;
  readonly devDependencies?: Versions;
  readonly optionalDependencies?: Versions;
  readonly peerDependencies?: Versions;
  readonly imports?: object;
  readonly exports?: unknown;
  readonly engines?: { readonly node?: unknown };
  readonly version?: unknown;
}

export const MANIFEST_PATH = "package.json";

/** Undefined if the folder has none. */
export function readManifest(folder: string): Manifest | undefined {
  const bytes = readBytes(folder, MANIFEST_PATH);
  if (!bytes) return undefined;
  const { text, encoding } = decodeText(bytes, MANIFEST_PATH);
  if (encoding.startsWith("utf-16")) {
    throw new GenError(
      "unreadable-encoding",
      `${MANIFEST_PATH} is UTF-16, which Node cannot read`,
      "Save it as UTF-8, then run the command again.",
    );
  }
  try {
    return Object(JSON.parse(text));
  } catch {
    const { line, problem } = jsonFault(text);
    throw new GenError(
      "syntax-error",
      `${MANIFEST_PATH} is not valid JSON, on line ${line}: ${problem}`,
      "Correct it. JSON allows no comments, and no comma before a closing bracket.",
    );
  }
}

/** `zod` for `zod/v4`, and `@hono/node-server` for anything in it. */
export function packageOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** Whether it lists the package, or the package's types. */
export function declares(manifest: Manifest, name: string): boolean {
  const { dependencies, devDependencies, optionalDependencies, peerDependencies } = manifest;
  const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
  return [dependencies, devDependencies, optionalDependencies, peerDependencies].some(
    (list) => list && (Object.hasOwn(list, name) || Object.hasOwn(list, types)),
  );
}
