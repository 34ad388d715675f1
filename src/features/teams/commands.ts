import type { Context, Report } from "../../engine/context.js";
import * as takes from "../../engine/parameters.js";
import type { Taken } from "../../engine/parameters.js";
import { GenError } from "../../model/errors.js";
import { withoutResource, type Model } from "../../model/model.js";
import { snakeCase } from "../../model/names/casing.js";
import { canonicalName, singularOf } from "../../model/names/names.js";
import { findResource } from "../../model/resources/resource-edits.js";
import { adding, assertUnused, dependentsOf, removing } from "../parts/propose.js";
import { assertNotReferenced, assertTableIsFree } from "../scaffold/commands.js";
import { teamIn, USUAL_NAME, withTeamResource, withTeamsNamed } from "./resource.js";

export const teamsParameters = takes.parameters(() => ({
  name: takes.text("--name <word>", "what a team is called, such as Organization (default: Team)"),
}));

type TeamsOptions = Taken<typeof teamsParameters>;

/** `gen g teams`: adds the resource, its members and its invitations. */
export function addTeams(options: TeamsOptions, context: Context): Promise<Report> {
  return adding(context, (model, root) => {
    const name = nameIn(options, model);
    const what = `teams (${name}), with members and invitations`;
    if (model.teams === name) return { model, what };
    assertFree(model, name);

    const next = withTeamResource(withTeamsNamed(model, name));
    const team = teamIn(next);
    if (team) assertTableIsFree(root, team);
    const example = `gen g scaffold Project name ${snakeCase(name)}:references --protected`;
    return { model: next, what, next: findResource(model, "Project") ? [] : [example] };
  });
}

/** `gen d teams`: removes all three, once nothing refers to a team. */
export function destroyTeams(options: TeamsOptions, context: Context): Promise<Report> {
  return removing(context, (model) => {
    const team = teamIn(model);
    if (!team) {
      const problem = "This app has no teams, so nothing changed";
      throw new GenError("not-in-app", problem, "`gen docs teams` describes them.");
    }
    if (nameIn(options, model) !== team.name) {
      const problem = `This app's teams are called ${team.name}, so nothing changed`;
      throw new GenError("not-in-app", problem, "Leave out --name.");
    }
    assertNotReferenced(model, team);
    assertUnused(team.name, dependentsOf(model, "entity", team.name));
    return { model: withTeamsNamed(withoutResource(model, team.name), undefined), what: "teams" };
  });
}

function nameIn({ name }: TeamsOptions, { teams = USUAL_NAME }: Model): string {
  return name === undefined ? teams : singularOf(canonicalName(name, "resource"));
}

function assertFree(model: Model, name: string): void {
  if (model.teams !== undefined) {
    throw new GenError(
      "part-exists",
      `The app already has teams, called ${model.teams}`,
      `To call them something else, run \`gen rename ${model.teams} ${name}\`.`,
    );
  }
  if (findResource(model, name)) {
    const other = ["Organization", "Workspace"].find((word) => !findResource(model, word));
    throw new GenError(
      "name-taken",
      `The app has a resource ${name} already`,
      `Give teams another name, as in \`gen g teams --name ${other ?? "NAME"}\`.`,
    );
  }
}
