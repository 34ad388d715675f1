import { basename, dirname, extname, isAbsolute, join, relative, resolve } from "node:path";
import { readBytes } from "../disk/read.js";
import { NO_CHANGES, type Context, type Report } from "../engine/context.js";
import { planRender } from "../engine/plan/plan-render.js";
import { openProject, rootAround } from "../engine/project.js";
import { authorOf, usualTemplateOf } from "../engine/stored-settings.js";
import { transact } from "../engine/transact.js";
import { GenError, messageOf, UsageError } from "../model/errors.js";
import { parseData, withSettings, type ParsedData } from "../model/text/template-data.js";
import { decodeText } from "../model/text/text.js";
import { shellWord } from "../model/text/typed-line.js";
import type { OwnHelper } from "../templates/engine.js";
import { findOverrides } from "../templates/lookup.js";
import { Renderer } from "../templates/renderer.js";
import { textsTakenAsTrue } from "../templates/tree/conditions.js";
import { HELPERS_FILE } from "../templates/tree/own-helpers.js";
import { renderTree, type Output } from "../templates/tree/render-tree.js";
import { kindOf } from "./path-kind.js";
import { surroundingsOf } from "./templates.js";

export interface RenderOptions {
  /** A file or a folder. Without it, the one that the config names. */
  readonly template?: string;
  /** The folder to write into. For one file, also the file to write. */
  readonly dest?: string;
  /** For one file, the file to write. Without this or `dest`, the report has its text. */
  readonly outputFile?: string;
  /** The variables. As text: a JSON or YAML file, JSON itself, or `-` for stdin. */
  readonly data?: string | object;
  /** Each as `name=value`. */
  readonly set?: readonly string[];
  /** Leaves out each entry whose path in the template matches. */
  readonly exclude?: readonly (string | RegExp)[];
  /** Beside those of `template.js`, and winning over them. */
  readonly helpers?: Readonly<Record<string, OwnHelper>>;
}

export interface RenderReport extends Report {
  /** The result, if it was written nowhere. */
  readonly text?: string;
  /** The absolute folder that the paths of `files` start from. */
  readonly dest?: string;
}

/** `gen render`: any template file or folder, with or without a project. */
export async function render(options: RenderOptions, context: Context): Promise<RenderReport> {
  const root = rootAround(context.cwd);
  const project = root === undefined ? undefined : openProject(root, context.features);
  const template = templateOf(options, context);
  const isFolder = kindOf(template) === "folder";
  const { folder, file } = destinationOf(options, isFolder, context.cwd);

  const given = await dataOf(options.data, context);
  const data = withSettings(given.data, options.set ?? []);
  const everywhere = {
    year: project?.model.year ?? new Date().getFullYear(),
    author: project?.model.author ?? authorOf(context)?.value ?? "",
    ...pick(data, "year", "author"),
  };
  const exclude = [...(options.exclude ?? []).map(patternOf), ...ownOutput(template, folder)];
  const renderer = new Renderer(findOverrides(surroundingsOf(context)));
  const outputs = await renderTree(
    { template, data, everywhere, exclude, helpers: options.helpers },
    renderer,
  );
  const isExcluded = (path: string): boolean => exclude.some((one) => path.search(one) >= 0);
  const warnings = [...given.warnings, ...textsTakenAsTrue(data, template, isExcluded)];
  if (folder === undefined)
    return { ...NO_CHANGES, warnings, summary: "Rendered.", text: textOf(outputs, template) };

  const report = await transact(folder, context, async () => {
    const plan = await planRender(
      folder,
      file ? [{ ...only(outputs, template), path: file }] : outputs,
      context,
    );
    const count = plan.files.filter(({ action }) => action !== "skip").length;
    return {
      plan,
      warnings,
      summary:
        count > 0
          ? `Wrote ${count === 1 ? "1 file" : `${count} files`} in ${folder}.`
          : "Nothing changed.",
    };
  });
  return { ...report, dest: folder };
}

function templateOf({ template }: RenderOptions, context: Context): string {
  const usual = template ? undefined : usualTemplateOf(context);
  const path = template ? resolve(context.cwd, template) : usual?.value;
  if (path === undefined) {
    const hint =
      "Give one with --template PATH, or set `template` in .gen.yaml or ~/.gen/config.yaml.";
    throw new UsageError("missing-template", "There is no template to render", hint);
  }
  // Whoever has only cloned a project has not chosen to run its code.
  if (usual?.source === "project" && kindOf(join(path, HELPERS_FILE))) {
    throw new GenError(
      "untrusted-template",
      `${usual.origin} names a template with a ${HELPERS_FILE}, which is code`,
      `Read ${join(path, HELPERS_FILE)}. To run it, add --template ${shellWord(relative(context.cwd, path) || ".")}.`,
    );
  }
  if (kindOf(path)) return path;
  throw new GenError(
    "no-such-file",
    `There is no template ${path}`,
    "Give --template a file or a folder that exists.",
  );
}

function destinationOf(
  { dest, outputFile }: RenderOptions,
  isFolder: boolean,
  cwd: string,
): { folder?: string; file?: string } {
  if (isFolder && (dest === undefined || outputFile !== undefined)) {
    throw new UsageError(
      "missing-destination",
      "A folder of templates needs a folder to write into",
      "Give one with --dest DIR.",
    );
  }
  if (dest === undefined && outputFile === undefined) return {};
  const path = resolve(cwd, dest ?? ".", outputFile ?? ".");
  const kind = kindOf(path);
  const looksLikeFile = kind ? kind === "file" : extname(path) !== "" && !/[\\/]$/.test(dest ?? "");
  return outputFile !== undefined || (!isFolder && looksLikeFile)
    ? { folder: dirname(path), file: basename(path) }
    : { folder: path };
}

async function dataOf(
  data: RenderOptions["data"],
  { cwd, readStdin }: Context,
): Promise<ParsedData> {
  if (typeof data !== "string") return { data: data ?? {}, warnings: [] };
  if (data === "-") return parseData(decodeText(await readStdin(), "stdin").text, "stdin");
  if (/^\s*[{[]/.test(data)) return parseData(data, "--data", true);
  const path = resolve(cwd, data);
  const bytes = readBytes(dirname(path), basename(path));
  if (bytes) return parseData(decodeText(bytes, data).text, data, /\.json$/i.test(data));
  throw new GenError(
    "no-such-file",
    `There is no data file ${path}`,
    "Give --data a JSON or YAML file, JSON itself, or - for stdin.",
  );
}

function pick(data: unknown, ...names: string[]): object {
  return Object.fromEntries(Object.entries(Object(data)).filter(([name]) => names.includes(name)));
}

function patternOf(pattern: string | RegExp): RegExp {
  try {
    return new RegExp(pattern);
  } catch (error) {
    throw new UsageError(
      "invalid-pattern",
      messageOf(error),
      "--exclude takes a regular expression, such as \\.md$ or ^docs/.",
    );
  }
}

/** A destination inside the template is no part of the template. */
function ownOutput(template: string, folder: string | undefined): RegExp[] {
  const within = folder === undefined ? ".." : relative(template, folder);
  if (within.startsWith("..") || isAbsolute(within)) return [];
  if (within === "")
    throw new UsageError(
      "invalid-destination",
      `${template} is the template itself`,
      "Give --dest another folder.",
    );
  return [
    new RegExp(
      `^${within.replaceAll("\\", "/").replaceAll(/[^\w/]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)}$`,
    ),
  ];
}

function only([output, ...others]: Output[], template: string): Output {
  if (output && others.length === 0) return output;
  throw new UsageError(
    "missing-destination",
    `The name of ${template} does not render to one file`,
    "Give it a folder with --dest DIR/.",
  );
}

function textOf(outputs: Output[], template: string): string {
  const { kind, bytes } = only(outputs, template);
  if (kind === "text") return decodeText(bytes, template).text;
  throw new GenError(
    "unreadable-encoding",
    `${template} is not text`,
    "Save it as UTF-8, or copy it with --dest.",
  );
}
