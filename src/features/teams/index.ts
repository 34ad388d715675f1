import { defineFeature } from "../../engine/feature.js";
import * as shape from "../../model/file/shapes.js";
import { canonicalName } from "../../model/names/names.js";
import { checkTeams } from "./check.js";
import { addTeams, destroyTeams, teamsParameters } from "./commands.js";
import { teamContributions } from "./contributions.js";
import { teamFiles } from "./files.js";
import { adoptionNotes, USUAL_NAME, withTeamResource, withTeamsNamed } from "./resource.js";

const section = shape.optional(
  shape.text("The resource whose members share records", (typed) =>
    canonicalName(typed, "resource"),
  ),
);

export const teams = defineFeature({
  name: "teams",
  sections: {
    teams: {
      ...section,
      read: (data, keys) =>
        data === false ? undefined : section.read(data === true ? USUAL_NAME : data, keys),
    },
  },
  generator: {
    summary: "teams, with members and invitations",
    parameters: teamsParameters,
    examples: { generate: ["", "--name Organization"], destroy: [""] },
    effect: "settles",
    add: addTeams,
    remove: destroyTeams,
  },
  complete: withTeamResource,
  check: checkTeams,
  follow: (model, { name }) => (model.teams ? withTeamsNamed(model, name(model.teams)) : model),
  review: async ({ before, after }, planned) => ({
    planned,
    warnings: adoptionNotes(before, after),
  }),
  files: teamFiles,
  contributes: teamContributions,
  sample: ({ auth, db }) => (auth && db ? { teams: "Organization" } : {}),
});
