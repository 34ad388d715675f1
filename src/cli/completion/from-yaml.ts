// What a completion can learn only from YAML: the entry of a bundle that few completions load.

import type { Command } from "commander";
import { homeOf, type Context } from "../../engine/context.js";
import { openProject } from "../../engine/project.js";
import { FEATURES } from "../../features/index.js";
import { toData } from "../../model/file/model-data.js";
import { addOwnGenerators } from "../own-generators.js";
import type { Place } from "./candidates.js";

/** Gives one of the user's own generators its arguments and flags. */
export function declareGenerator(group: Command, name: string, place: Place): void {
  const context: Context = {
    ...place,
    features: FEATURES,
    home: homeOf(place.env, place.cwd),
    dryRun: true,
    onConflict: "refuse",
    install: false,
    yes: false,
    readStdin: async () => Buffer.alloc(0),
    step: (_, work) => work(),
  };
  addOwnGenerators(group, name, context, async () => {});
}

export function modelData(root: string): unknown {
  return toData(openProject(root, FEATURES).model);
}
