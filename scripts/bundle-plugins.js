// esbuild plugins that keep what a run does not need out of its start.

import { readFileSync } from "node:fs";

/** Loads a module, for the importers that match, only when its one function is first called. */
export function onFirstCall(module, name, importers) {
  const namespace = `lazy-${module.replace(":", "-")}`;
  const exported = name === "default" ? "module.exports" : `exports.${name}`;
  return {
    name: namespace,
    setup(plugin) {
      plugin.onResolve({ filter: new RegExp(`^${module}$`) }, (request) =>
        request.namespace === "file" && importers.test(request.importer)
          ? { path: name, namespace }
          : undefined,
      );
      plugin.onLoad({ filter: /^/, namespace }, () => ({
        contents: `${exported} = (...args) => require("${module}").${name}(...args);`,
        resolveDir: plugin.initialOptions.absWorkingDir,
      }));
    },
  };
}

/** `resolve` would first load Node's resolver of `exports`, so it is left for unusual installs. */
const OXFMT_HOME = `
  import { existsSync, realpathSync } from "node:fs";
  import { createRequire } from "node:module";
  const { resolve } = createRequire(__filename);
  const usual = resolve.paths("oxfmt").map((folder) => folder + "/oxfmt/dist/index.js").find(existsSync);
  export const home = usual ? realpathSync.native(usual) : resolve("oxfmt");`;

/**
 * oxfmt's few modules of glue take a tenth of a run to load as ES modules, so they are bundled. They
 * still find the native code, and Prettier for embedded languages, from where oxfmt is installed.
 */
export const oxfmtGlue = {
  name: "oxfmt-glue",
  setup(plugin) {
    plugin.onResolve({ filter: /^#oxfmt-home$/ }, ({ path }) => ({ path, namespace: "oxfmt" }));
    plugin.onLoad({ filter: /^/, namespace: "oxfmt" }, () => ({
      contents: OXFMT_HOME,
    }));
    plugin.onLoad({ filter: /oxfmt[\\/]dist[\\/][^\\/]+\.js$/ }, ({ path }) => {
      const code = readFileSync(path, "utf8")
        .replaceAll("import.meta.url", "oxfmtHome")
        .replaceAll(
          /\bimport\(("\.\/(?!bindings-)[^"]+")\)/g,
          "Promise.resolve(createRequire(oxfmtHome)($1))",
        );
      return { contents: `import { home as oxfmtHome } from "#oxfmt-home";\n${code}` };
    });
  },
};

/** Parts of gen that bring large packages, and that few runs load. */
export const OWN_BUNDLES = {
  "#mcp": { entry: "src/mcp/server.ts", imported: /\/mcp\/server\.js$/ },
  "#markdown": { entry: "src/output/markdown/render.ts", imported: /\/markdown\/render\.js$/ },
  "#from-yaml": { entry: "src/cli/completion/from-yaml.ts", imported: /\/from-yaml\.js$/ },
};

export const separateOwnBundles = {
  name: "separate-own-bundles",
  setup(plugin) {
    for (const [path, { imported }] of Object.entries(OWN_BUNDLES))
      plugin.onResolve({ filter: imported }, ({ kind }) =>
        kind === "dynamic-import" ? { path, external: true } : undefined,
      );
  },
};

/** Leaves out each module whose exports are not used, whatever its top level does. */
export const onlyUsedModules = {
  name: "only-used-modules",
  setup(plugin) {
    plugin.onResolve({ filter: /^/ }, async ({ path, kind, resolveDir, importer, pluginData }) => {
      if (pluginData || kind !== "import-statement") return undefined;
      const found = await plugin.resolve(path, { kind, resolveDir, importer, pluginData: true });
      return {
        path: found.path,
        external: found.external,
        errors: found.errors,
        sideEffects: false,
      };
    });
  },
};
