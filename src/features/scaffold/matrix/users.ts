// The kinds of user in a test of access. test/support/access.ts makes each from its name.

import { RANKS } from "../../../model/access/policy.js";
import { fieldTypeOf } from "../../../model/fields/field-types.js";
import { isReference } from "../../../model/fields/field.js";
import { lowerFirst } from "../../../model/names/names.js";
import { circleOf } from "../../../model/resources/circles.js";
import { inputFields } from "../../../model/resources/ownership.js";
import type { Graph } from "../../../model/resources/relations.js";
import type { Resource } from "../../../model/resources/resource.js";
import { isSeededDirectly, sampleCount, uniqueFields } from "../variables/samples.js";
import { variationsOf } from "./scene.js";

export interface Person {
  readonly name: string;
  readonly role?: string;
  /** In the team of the records, and in another. */
  readonly rank?: (typeof RANKS)[number];
  readonly otherRank?: (typeof RANKS)[number];
  /** The name of someone who differs in one way only. Where that changes nothing, this one is left out. */
  readonly like?: string;
}

export const VISITOR = "visitor";
const [OTHER_USER, MEMBER, TEAM_OWNER] = ["another user", "team member", "team owner"];

/** The name of whoever stores a record, and so owns it. */
export function creatorOf(resource: Resource, cast: readonly Resource[], graph: Graph): string {
  // One user stores a whole circle.
  const circle = circleOf(resource, graph.resource);
  const together = circle.length > 0 ? circle : [resource];
  const owned = together.find(({ owner }) => owner);
  if (together.some(({ name }) => name === graph.team)) return TEAM_OWNER;
  if (!owned) return "creator";
  return together.some((one) => one === cast.at(-1))
    ? "owner"
    : `owner of ${lowerFirst(owned.name)}`;
}

export function peopleIn(cast: readonly Resource[], graph: Graph): Person[] {
  const team = cast.find(({ name }) => name === graph.team);
  const owners = [...new Set(cast.map((one) => creatorOf(one, cast, graph)))]
    .filter((name) => name.startsWith("owner"))
    .toReversed()
    .map((name) => ({
      name,
      ...(team && { rank: RANKS[0] }),
    }));
  const roles = graph.roles.map((role) => ({
    name: `role ${role}`,
    role,
    ...(role === graph.usualRole && { like: OTHER_USER }),
  }));
  const members = team
    ? [
        ...RANKS.map((rank) => ({ name: `team ${rank}`, rank })),
        ...roles.map(({ name, role }) => ({
          name: `${name} in team`,
          role,
          rank: RANKS[0],
          like: MEMBER,
        })),
        ...(canHaveTwo(team, cast, graph) ? [{ name: "other team", otherRank: RANKS[2] }] : []),
      ]
    : [];
  const users = [{ name: OTHER_USER }, ...owners, ...roles, ...members];
  return [{ name: VISITOR }, ...users.map((one) => ({ role: graph.usualRole, ...one }))];
}

/** Whether the second sample can be stored beside the first, with the same parents. */
function canHaveTwo(team: Resource, cast: readonly Resource[], graph: Graph): boolean {
  const varied = variationsOf(cast, graph).flatMap((all) => all.map(({ field }) => field));
  const differing = inputFields(team).filter(
    (field) =>
      !isReference(field) &&
      !varied.includes(field) &&
      fieldTypeOf(field).samples(field).length > 1,
  );
  return (
    !isSeededDirectly(team, graph) &&
    sampleCount(team, graph) > 1 &&
    uniqueFields(team).every((fields) => fields.some((field) => differing.includes(field)))
  );
}
