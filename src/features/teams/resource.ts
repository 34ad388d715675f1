// Teams in the model: an ordinary resource, which the section `teams` names.

import { parsePlainField } from "../../model/fields/field-syntax.js";
import { plainResource, usualApi, withResource, type Model } from "../../model/model.js";
import { pluralOf } from "../../model/names/names.js";
import type { Resource } from "../../model/resources/resource.js";
import { authTablesOf } from "../auth/accounts.js";

export const USUAL_NAME = "Team";

const USUAL_RULES = {
  read: ["team"],
  create: ["user"],
  update: ["team.admin"],
  delete: ["team.owner"],
};

export function teamIn({ resources, teams }: Model): Resource | undefined {
  return resources.find(({ name }) => name === teams);
}

/** The model with teams under this name, or with none. The tables of members and invitations follow. */
export function withTeamsNamed(model: Model, teams: string | undefined): Model {
  const next = { ...model, teams };
  return { ...next, authTables: authTablesOf(next) };
}

/** Fills in what a model leaves out: the resource, or its rules. */
export function withTeamResource(model: Model): Model {
  const { teams: name, render } = model;
  if (name === undefined) return model;
  const team = teamIn(model) ?? {
    ...plainResource(name, pluralOf(name), [parsePlainField("name:string")]),
    api: usualApi(render),
  };
  return withResource(model, { ...team, allow: team.allow ?? USUAL_RULES });
}

/** A model file can name a resource that has records already. */
export function adoptionNotes(before: Model, after: Model): string[] {
  const team = teamIn(after);
  if (
    before.teams !== undefined ||
    !team ||
    !before.resources.some(({ name }) => name === team.name)
  )
    return [];
  return [
    `The ${team.plural} that exist have no members, so nobody sees them until a script gives each an owner. \`gen docs teams\` shows how.`,
  ];
}
