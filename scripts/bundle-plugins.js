// esbuild plugins that keep what a run does not need out of its start. None changes a module's
// text. Each gain is in instructions, as valgrind counts them.

import { basename, resolve } from "node:path";

/**
 * Bundles oxfmt's few modules of glue, and leaves Prettier, which they load for embedded languages,
 * where oxfmt is installed. To load the glue as ES modules costs `g scaffold` 16% more.
 */
export const onlyOxfmtGlue = {
  name: "only-oxfmt-glue",
  setup(plugin) {
    const isBindings = (path) => basename(path).startsWith("bindings-");
    plugin.onResolve({ filter: /^\.\// }, ({ kind, path }) =>
      kind === "dynamic-import" && !isBindings(path) ? { path, external: true } : undefined,
    );
    plugin.onEnd(({ metafile }) => {
      if (metafile && !Object.keys(metafile.inputs).some(isBindings))
        throw new Error("oxfmt has no bindings-*.js any more. Correct scripts/bundle-plugins.js.");
    });
  },
};

/**
 * Parts of gen that bring large packages, and that few runs load. Inside the other bundles, they
 * cost `g scaffold` 4% more, and help 18%.
 */
export const OWN_BUNDLES = {
  "#mcp": "src/mcp/server.ts",
  "#markdown": "src/output/markdown/render.ts",
  "#from-yaml": "src/cli/completion/from-yaml.ts",
};

/** Turns an `import()` of one of those into one of its bundle. */
export const separateOwnBundles = {
  name: "separate-own-bundles",
  setup(plugin) {
    const { absWorkingDir, entryPoints } = plugin.initialOptions;
    for (const [name, entry] of Object.entries(OWN_BUNDLES)) {
      if (entryPoints.includes(entry)) continue;
      const compiled = resolve(absWorkingDir, entry.replace(/\.ts$/, ".js"));
      plugin.onResolve(
        { filter: new RegExp(`/${basename(compiled)}$`) },
        ({ kind, path, resolveDir }) => {
          if (resolve(resolveDir, path) !== compiled) return undefined;
          if (kind === "dynamic-import") return { path: name, external: true };
          return { errors: [{ text: `${entry} is a bundle of its own. Load it with import().` }] };
        },
      );
    }
  },
};

/**
 * Leaves out each module whose exports are not used, whatever its top level does. That saves help
 * and completion 5%.
 */
export const onlyUsedModules = {
  name: "only-used-modules",
  setup(plugin) {
    // An import that is there only for its effect would be dropped.
    plugin.initialOptions.logOverride = { "ignored-bare-import": "error" };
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
