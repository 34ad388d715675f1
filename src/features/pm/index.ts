import { defineFeature } from "../../engine/feature.js";
import { plainFiles } from "../../engine/files/file-spec.js";
import { packageCommands } from "../../engine/files/package-commands.js";
import { invalid } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import { APP_OPTIONS, oncePerModel } from "../../model/model.js";

declare module "../../engine/files/app.js" {
  interface App extends ReturnType<typeof variables> {}
}

const variables = oncePerModel(({ packageManager, workspace = "" }) => {
  const imageFolder = workspace ? `/app/${workspace}` : "/app";
  return {
    pm: packageCommands(packageManager),
    /** Its folder in a workspace, such as `apps/api`. Empty if it stands alone. */
    workspace,
    /** From the app to the folder of its lockfile: `.`, or such as `../..`. */
    lockfileFolder: workspace.replaceAll(/[^/]+/g, "..") || ".",
    /** Where the app, and a database's file, are in the image. */
    imageFolder,
    dataFolder: `${imageFolder}/data`,
  };
});

export const pm = defineFeature({
  name: "pm",
  sections: {
    packageManager: shape.choice("The package manager", APP_OPTIONS.packageManager),
    workspace: shape.optional(
      shape.text("The app's folder in its npm, pnpm or Yarn workspace", parseWorkspace),
    ),
  },
  options: {
    pm: {
      kind: "choice",
      key: "packageManager",
      usage: "--pm <name>",
      description: "the package manager",
      values: { npm: "", pnpm: "", yarn: "" },
      label: "Packages",
      question: "Which package manager?",
      asked: ["last"],
    },
  },
  variables,
  files({ packageManager, workspace }, app) {
    const settings = { npm: [], pnpm: ["pnpm-workspace.yaml"], yarn: [".yarnrc.yml"] };
    return plainFiles(app, { root: workspace ? [] : settings[packageManager] });
  },
});

function parseWorkspace(typed: string): string {
  const path = typed.replaceAll("\\", "/").replaceAll(/^\.\/|\/$/g, "");
  if (path.split("/").every((part) => !/^\.{0,2}$|[\p{Cc}:$"]/u.test(part))) return path;
  throw invalid(
    ["workspace"],
    `${JSON.stringify(path)} cannot be the app's folder in a workspace`,
    "It is a path from the workspace's root, such as apps/api, with no .. and none of : $ \".",
  );
}
