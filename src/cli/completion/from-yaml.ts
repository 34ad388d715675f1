// What a completion can learn only from YAML: the entry of a bundle that few completions load.

import type { Command } from "commander";
import { homeOf, type Context } from "../../commands/context.js";
import { openProject } from "../../engine/project.js";
import { toData } from "../../model/file/model-data.js";
import { addOwnGenerators } from "../own-generators.js";
import type { Place } from "./project-names.js";

/** Gives one of the user's own generators its arguments and flags. */
export function declareGenerator(group: Command, name: string, place: Place): void {
  const context: Context = {
    ...place,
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
  return toData(openProject(root).model);
}
