"use strict";

// Loads a bundle with V8's code cache, which saves compiling it on every run. Node has a cache
// of its own only from version 22.

const {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  writeFileSync,
} = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

/** Large packages that few runs need. Each is a bundle of its own. */
const SEPARATE_BUNDLES = [
  "ts-morph",
  "handlebars",
  "yaml",
  "oxfmt",
  "#sources",
  "#mcp",
  "#markdown",
  "#from-yaml",
];

/**
 * They are imported at the start, and many runs never call them. To load them there costs
 * `g scaffold` 16% more instructions, and help 40%.
 */
const LOADED_ON_USE = ["node:child_process", "node:crypto", "node:zlib", "yaml"];

const loaded = new Map();
const uncached = [];

function fileOf(name) {
  return `${name.replace("#", "")}.cjs`;
}

/** Runs `dist/NAME.cjs`, and gives its exports. */
function loadBundle(dist, name, variant) {
  const filename = join(dist, fileOf(name));
  const source = readFileSync(filename, "latin1");
  // V8 compares only the source's length, so the name holds the build's id from the last line.
  const build = source.slice(source.lastIndexOf(" ") + 1).trim();
  const cache = join(
    dist,
    "cache",
    [name, variant, build, process.version, process.arch].join("-"),
  );
  const cachedData = attempt(() => readFileSync(cache));
  const script = new Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) uncached.push({ script, cache });

  // oxfmt finds its native code, and Prettier, from where it is installed.
  const home = name === "oxfmt" ? installedOxfmt(filename) : filename;
  const external = createRequire(home);
  const load = (id) => {
    if (!SEPARATE_BUNDLES.includes(id)) return external(id);
    // Some kinds of command only read YAML, and others write it too.
    if (!loaded.has(id)) loaded.set(id, loadBundle(dist, id, id === "yaml" ? variant : "all"));
    return loaded.get(id);
  };
  const bundled = (id) => (LOADED_ON_USE.includes(id) ? onFirstUse(() => load(id)) : load(id));
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, bundled, home, dirname(home));
  return module.exports;
}

/**
 * `resolve` first loads Node's resolver of `exports`, which costs `g scaffold` 4% more instructions,
 * so it is left for unusual installs.
 */
function installedOxfmt(importer) {
  const { resolve } = createRequire(importer);
  const usual = resolve
    .paths("oxfmt")
    .map((folder) => join(folder, "oxfmt/dist/index.js"))
    .find(existsSync);
  return usual ? realpathSync.native(usual) : resolve("oxfmt");
}

/** Stands for a module's exports. A bundle lists them only to import them all. */
function onFirstUse(load) {
  let known;
  const exports = () => (known ??= load());
  return new Proxy({}, { get: (_, key) => exports()[key], ownKeys: () => Object.keys(exports()) });
}

/** Best effort: where gen is installed read-only, it runs without a cache. */
function saveCaches() {
  for (const { script, cache } of uncached) {
    attempt(() => {
      const partial = `${cache}.${process.pid}`;
      mkdirSync(dirname(cache), { recursive: true });
      // Fails early where nothing can be written, before the cost of making the cache.
      writeFileSync(partial, "");
      writeFileSync(partial, script.createCachedData());
      renameSync(partial, cache);
    });
  }
}

function attempt(step) {
  try {
    return step();
  } catch {
    return undefined;
  }
}

module.exports = { fileOf, loadBundle, saveCaches, SEPARATE_BUNDLES };
