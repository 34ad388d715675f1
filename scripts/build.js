// Builds dist/: the precompiled templates, and the bundles that bin/gen.js starts.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transformSync } from "esbuild";
import { fileOf, SEPARATE_BUNDLES } from "../bin/code-cache.js";
import {
  onlyOxfmtGlue,
  onlyUsedModules,
  OWN_BUNDLES,
  separateOwnBundles,
} from "./bundle-plugins.js";
import { precompileLean } from "./lean-template.js";
import { licenceNotices } from "./licence-notices.js";
import { withPartialsJoined } from "./template-pieces.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const bundleOptions = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  write: false,
  metafile: true,
  legalComments: "none",
};

const commandLine = {
  // Native packages cannot be bundled, and most runs need none of the others.
  external: [
    "oxc-parser",
    "oxc-resolver",
    "execa",
    "postcss",
    "fs-extra",
    "@clack/prompts",
    ...SEPARATE_BUNDLES,
  ],
  alias: {
    // An external package's subpaths are external too, and every run needs this one.
    "handlebars/runtime.js": "./node_modules/handlebars/dist/cjs/handlebars.runtime.js",
    picocolors: "./scripts/lazy-picocolors.js",
  },
  plugins: [separateOwnBundles],
};

/** The text of each file below a folder, by its path there, whatever the system and checkout. */
function textsBelow(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((path) => /\.(hbs|ts)$/.test(path))
    .map((path) => path.replaceAll(sep, "/"))
    .sort()
    .map((path) => [path, readFileSync(join(root, folder, path), "utf8").replaceAll("\r\n", "\n")]);
}

/** gen prints with these, and no app is made of them. */
function isOutput(template) {
  return template.startsWith("output/");
}

function digest(text) {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/**
 * A bundle is read as Latin-1, since decoding UTF-8 costs `g scaffold` 10% more instructions.
 * esbuild escapes other characters, except in regular expressions and tagged templates.
 */
function inAscii(code) {
  const [unsafe] = /(\\|String\.raw`[^`]*)[\u0080-\uFFFF]/.exec(code) ?? [];
  if (unsafe)
    throw new Error(`An escape would change the meaning of ${unsafe}. Write it another way.`);
  return code.replaceAll(
    /[\u0080-\uFFFF]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Runs a module of gen in this process, and gives its exports. */
async function load(entry, options) {
  const { outputFiles } = await build({ ...bundleOptions, ...options, entryPoints: [entry] });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}

/** The names of each command, hidden ones too, by which bin/gen.js chooses a code cache. */
function namesBelow({ commands }) {
  return commands.map((one) => ({
    names: [one.name(), ...one.aliases()],
    commands: namesBelow(one),
  }));
}

async function embedOutline() {
  const { wholeOutline, wholeTree } = await load("src/cli/outline/whole-tree.ts", commandLine);
  writeFileSync(join(dist, "commands.json"), JSON.stringify(namesBelow(wholeTree())));
  writeFileSync(
    join(dist, "outline.js"),
    `export const outline = ${JSON.stringify(wholeOutline())};\n`,
  );
}

async function embedTemplates() {
  const compiler = await load("src/templates/compile.ts");

  const files = new Map(textsBelow("templates"));
  const templates = withPartialsJoined([...files]);
  const named = templates.map(([path, text]) => [path.replace(/\.hbs$/, ""), text]);
  const partials = named.flatMap(([name]) => /^partials\/(.*)/.exec(name)?.[1] ?? []);
  const outputs = named.map(([name]) => name).filter(isOutput);
  writeFileSync(
    join(dist, "sources.js"),
    `export const sources = new Map(${JSON.stringify(named)});\n`,
  );
  const entries = named.map(([path, text]) => {
    try {
      const vocabulary = isOutput(path)
        ? { ownHelpers: compiler.OUTPUT_HELPERS, partials: outputs }
        : { ownHelpers: [], partials };
      const { code } = compiler.compile(text, vocabulary, precompileLean);
      return `[${JSON.stringify(path)}, ${code}]`;
    } catch (error) {
      const line = error.lineNumber ? `:${error.lineNumber}` : "";
      const joined = text === files.get(`${path}.hbs`) ? "" : " (with its partials joined)";
      throw new Error(`templates/${path}.hbs${line}${joined}: ${error.message}`, {
        cause: error,
      });
    }
  });
  // What is rendered also depends on the code that prepares the variables, and on the formatter.
  const inputs = [
    templates.filter(([path]) => !isOutput(path)),
    textsBelow("src/dialects"),
    textsBelow("src/engine/files"),
    textsBelow("src/features"),
    textsBelow("src/model"),
    textsBelow("src/templates"),
    manifest.dependencies.oxfmt,
  ];
  writeFileSync(
    join(dist, "embedded.js"),
    `export const version = ${JSON.stringify(manifest.version)};
export const fingerprint = "${digest(JSON.stringify(inputs))}";
export const names = ${JSON.stringify(named.map(([name]) => name))};
${transformSync(`export const precompiled = new Map([${entries.join(",")}]);`, { minify: true }).code}`,
  );
}

/** Writes a bundle as bin/code-cache.js expects it: one function, in ASCII, then its id. */
async function bundle(name, options) {
  const { outputFiles, metafile } = await build({
    ...bundleOptions,
    minifyWhitespace: true,
    minifySyntax: true,
    // A cached script cannot call import(). Node can require() each package that is left outside.
    supported: { "dynamic-import": false },
    ...options,
  });
  const code = inAscii(outputFiles[0].text);
  const source = `(function (module, exports, require, __filename, __dirname) {${code}\n})`;
  writeFileSync(join(dist, fileOf(name)), `${source}\n// ${digest(source)}\n`);
  return Object.keys(metafile.inputs);
}

function entryOf(name) {
  if (name === "#from-yaml") return { ...commandLine, entryPoints: [OWN_BUNDLES[name]] };
  if (name === "ts-morph") return compilerOfTsMorph();
  if (name === "oxfmt")
    return {
      entryPoints: [name],
      define: { "import.meta.url": "__filename" },
      plugins: [onlyOxfmtGlue],
    };
  return { entryPoints: [OWN_BUNDLES[name] ?? name] };
}

/** gen uses only the compiler that ts-morph carries. Its wrappers cost a merge 12% more instructions. */
function compilerOfTsMorph() {
  const other = /(?<!import (type )?\{ (type )?ts \} )(from |import\()"ts-morph"/;
  const [path] = textsBelow("src").find(([, text]) => other.test(text)) ?? [];
  if (path)
    throw new Error(`src/${path} can import only { ts } from ts-morph. No more is bundled.`);
  const contents = `exports.ts = require("@ts-morph/common/dist/typescript.js");`;
  return { stdin: { contents, resolveDir: join(root, "node_modules/ts-morph") } };
}

/** The library is a module that imports its packages as any other would, with its types beside it. */
async function buildLibrary() {
  await build({
    absWorkingDir: root,
    entryPoints: {
      index: "src/library/index.ts",
      input: "src/input/index.ts",
      output: "src/output/index.ts",
    },
    outdir: join(dist, "library"),
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external: Object.keys(manifest.dependencies),
  });
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json", "--noCheck"], {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
  // A declaration file drops the imports of values, and with them what each feature adds to `Model` and `App`.
  const features = join(dist, "types/features");
  const imports = readdirSync(features)
    .filter((name) => existsSync(join(features, name, "index.d.ts")))
    .map((name) => `import "./${name}/index.js";\n`);
  appendFileSync(join(features, "index.d.ts"), imports.join(""));
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
await embedTemplates();
await embedOutline();
const inputs = await Promise.all([
  bundle("cli", { ...commandLine, entryPoints: ["src/cli/main.ts"] }),
  bundle("quick", {
    ...commandLine,
    plugins: [...commandLine.plugins, onlyUsedModules],
    entryPoints: ["src/cli/outline/main.ts"],
    minify: true,
  }),
  ...SEPARATE_BUNDLES.map((name) => bundle(name, { ...entryOf(name), minify: true })),
]);
await buildLibrary();
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), licenceNotices(root, inputs.flat()));
