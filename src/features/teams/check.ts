// What the resource of teams must be, for members and invitations to stand on it.

import { ModelError, resourceError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { keyFieldsOf, hasOwnKey } from "../../model/resources/keys.js";
import { graphOf } from "../../model/resources/relations.js";
import { isAccount, type Resource } from "../../model/resources/resource.js";
import { hasAccounts } from "../auth/accounts.js";
import { HOW_TO_ADD_ACCOUNTS } from "../auth/check.js";
import { teamIn } from "./resource.js";

/** Below the path of a team. */
const OWN_PATHS = ["members", "invitations"];

/** They are free in an app without teams. */
const OWN_NAMES = ["AuthMember", "AuthInvitation"];

export function checkTeams(model: Model): void {
  const { teams: name } = model;
  if (name === undefined) return;
  if (!hasAccounts(model))
    throw new ModelError(["teams"], "no-accounts", "Teams need accounts", HOW_TO_ADD_ACCOUNTS);
  const team = teamIn(model);
  if (!team) {
    const hint = "To remove those, run `gen d teams`.";
    throw new ModelError(["teams"], "in-use", `${name} holds the app's teams`, hint);
  }
  if (isAccount(team)) {
    const hint = "Give teams another name, such as Team.";
    throw new ModelError(["teams"], "name-taken", `${name} holds the app's accounts`, hint);
  }
  checkResource(team);
  checkNames(model, team);
}

function checkResource(team: Resource): void {
  const { name, allow = {} } = team;
  const refuse = (problem: string, hint: string): never => {
    throw resourceError(team, "invalid-model", problem, hint);
  };
  if (team.softDelete)
    refuse(
      `A deleted ${name} would keep its members, and they its records`,
      "Leave out soft delete.",
    );
  if (team.readonly) refuse(`Nobody could create a readonly ${name}`, "Leave out readonly.");
  if (hasOwnKey(team))
    refuse(
      `${name} has the key ${keyFieldsOf(team)[0]?.name}, and teams need a generated id`,
      "Make that field unique instead, or add a slug.",
    );
  if (team.without)
    refuse(`Teams need the ${team.without[0]} of ${name}`, "To remove teams, run `gen d teams`.");
  const creators = allow.create ?? allow.write ?? allow.all ?? [];
  if (!team.allow || creators.some((who) => /^anyone\b/.test(who)))
    refuse(
      `Whoever creates one of the ${team.plural} becomes its owner, and so must be signed in`,
      "Allow create to user, or to a role.",
    );
}

function checkNames(model: Model, team: Resource): void {
  const part = [...model.resources, ...model.services, ...model.valueObjects].find(({ name }) =>
    OWN_NAMES.includes(name),
  );
  if (part) {
    const hint = "Give yours a name that does not start with Auth.";
    throw new ModelError(["teams"], "reserved-name", `Teams use the name ${part.name}`, hint);
  }
  const graph = graphOf(model);
  const taken = [...graph.children(team), ...graph.links(team)].find(({ name }) =>
    OWN_PATHS.includes(name),
  );
  if (taken) {
    throw resourceError(
      taken.other,
      "path-taken",
      `${team.name} has ${taken.name} of its own, so its relation to ${taken.other.name} cannot have that name`,
      "Give the resource or the field another name. `gen docs teams` describes those that teams have.",
    );
  }
}
