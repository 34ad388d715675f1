import { pathIn, type Folder, type Layout } from "../../model/layout.js";
import type { FileSpec } from "../../templates/renderer.js";

export type { FileSpec };

/** A template's variables, of which `app` is always one. */
interface Context {
  readonly app: { readonly folders: Layout };
  readonly [variable: string]: unknown;
}

/** One file to render, placed by the layout table. */
export function file(template: string, folder: Folder, name: string, context: Context): FileSpec {
  return { template, path: pathIn(folder, name, context.app.folders), context };
}

export type FileNames = Partial<Record<Folder, readonly string[]>>;

/** Files whose templates are below `app/`, at the same names, and need nothing but `app`. False gives none. */
export function plainFiles(app: Context["app"], names: FileNames | false): FileSpec[] {
  return (Object.entries(names || {}) as [Folder, string[]][]).flatMap(([folder, all]) =>
    all.map((name) => file(templateName(folder, name), folder, name, { app })),
  );
}

/** No template is a dotfile, since npm leaves some of those out of a package. */
function templateName(folder: Folder, name: string): string {
  const prefix = folder === "root" ? "" : `${folder === "testSupport" ? "test/support" : folder}/`;
  return `app/${prefix}${name.replace(/^\./, "")}`;
}
