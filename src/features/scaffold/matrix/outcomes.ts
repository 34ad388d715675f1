// What each request in a test of access must give, by the model's rules alone.

import {
  needsUser,
  policyOf,
  RANKS,
  teamParentOf,
  type Rule,
  type Who,
} from "../../../model/access/policy.js";
import type { Action } from "../../../model/access/rule-text.js";
import { isEqual } from "../../../model/equal.js";
import { mustBeGiven } from "../../../model/fields/field-types.js";
import type { Field, Value } from "../../../model/fields/field.js";
import { inputFields, type Claim } from "../../../model/resources/ownership.js";
import type { Graph } from "../../../model/resources/relations.js";
import { isAccount, type Resource } from "../../../model/resources/resource.js";
import { sampledValue, SOME, valueIfUnsent, type Setting } from "./scene.js";
import { creatorOf, VISITOR, type Person } from "./users.js";

export interface Stage {
  readonly graph: Graph;
  /** The last is the one under test. */
  readonly cast: readonly Resource[];
  readonly settings: readonly Setting[];
  readonly hasApi: boolean;
  /** What to assume of a condition on a value that only the running app knows. */
  readonly guess: boolean;
}

/** A record, as far as a rule can tell. */
interface Row {
  readonly resource: Resource;
  readonly owner: string;
  readonly isNew?: true;
  value(field: Field): Value | typeof SOME;
}

/** The fields that a request to create leaves out, so that their own rules do not decide it. */
export function unsentFields(resource: Resource, graph: Graph): Field[] {
  return policyOf(resource, graph)
    .fields.filter(({ action, field }) => action === "write" && !mustBeGiven(field))
    .map(({ field }) => field);
}

/** One user's requests about the record of `resource`. */
export class Outcomes {
  private readonly graph: Graph;
  private readonly record: Row;

  constructor(
    private readonly stage: Stage,
    private readonly resource: Resource,
    private readonly person: Person,
  ) {
    this.graph = stage.graph;
    this.record = this.stored(resource);
  }

  read(): number {
    if (this.isVisitor && !this.couldEver("read", this.resource)) return 401;
    return this.may("read", this.record) ? 200 : 404;
  }

  create(): number {
    const unsent = unsentFields(this.resource, this.graph);
    const isSent = (field: Field): boolean =>
      inputFields(this.resource).includes(field) && !unsent.includes(field);
    const row = this.asNew((field) =>
      isSent(field) ? this.record.value(field) : valueIfUnsent(field),
    );
    if (this.isTurnedAway) return 401;
    if (!this.couldEver("create", this.resource)) return this.refusal(this.rules("create"));
    if (!this.canRefer(row, isSent)) return 422;
    if (!this.may("create", row)) return this.refusal(this.rules("create"));
    const barred = policyOf(this.resource, this.graph).fields.find(
      ({ action, field, rules }) => action === "write" && isSent(field) && !this.meets(rules, row),
    );
    return barred ? this.refusal(barred.rules) : 201;
  }

  change(action: "update" | "delete"): number {
    const refusal = this.refusal(this.rules(action));
    if (refusal === 401 && !this.couldEver(action, this.resource)) return 401;
    if (this.read() !== 200) return this.read();
    if (!this.may(action, this.record)) return refusal;
    return action === "update" ? 200 : 204;
  }

  /** Whether the record has a field with these rules. Undefined if it cannot be read at all. */
  shows(rules: readonly Rule[]): boolean | undefined {
    return this.read() === 200 ? this.meets(rules, this.record) : undefined;
  }

  /** A change to a field with these rules. A reference is cleared, which moves the record. */
  write(field: Field, rules: readonly Rule[]): number {
    if (this.change("update") !== 200) return this.change("update");
    const moved = this.asNew((one) => (one === field ? null : this.record.value(one)), false);
    if (field.type === "references" && !this.may("create", moved))
      return this.refusal(this.rules("create"));
    return this.meets(rules, this.record) ? 200 : this.refusal(rules);
  }

  private get isVisitor(): boolean {
    return this.person.name === VISITOR;
  }

  /** Where a visitor can do nothing, the routes ask no service. */
  private get isTurnedAway(): boolean {
    return this.isVisitor && this.stage.hasApi && needsUser(this.resource, this.graph);
  }

  private rules(action: Action, resource = this.resource): readonly Rule[] {
    return policyOf(resource, this.graph)[action];
  }

  /** A visitor is asked to log in, unless that could not help. */
  private refusal(rules: readonly Rule[]): number {
    return this.isVisitor && rules.some(({ who }) => who.kind !== "anyone") ? 401 : 403;
  }

  private stored(resource: Resource): Row {
    const { cast, settings } = this.stage;
    return {
      resource,
      owner: creatorOf(resource, cast, this.graph),
      value: (field) => {
        const setting = settings.find((one) => one.field === field);
        return setting ? setting.value : sampledValue(resource, field, this.graph);
      },
    };
  }

  /** Whoever creates a record becomes its owner. */
  private asNew(value: Row["value"], isNew = true): Row {
    const { resource, isVisitor } = this;
    const ownerKey = isVisitor ? null : SOME;
    return {
      resource,
      owner: this.person.name,
      ...(isNew && { isNew }),
      value: (field) => (field.name === resource.owner ? ownerKey : value(field)),
    };
  }

  /** Whether the user can read each parent that they name, and is in the team that they name. */
  private canRefer(row: Row, isSent: (field: Field) => boolean): boolean {
    const team = teamParentOf(this.resource, this.graph);
    return this.graph.parents(this.resource).every(({ field, other }) => {
      if (isAccount(other)) return true;
      const isTeam = field === team?.field && other.name === this.graph.team;
      if (isTeam && inputFields(this.resource).includes(field) && !this.rankIn(row)) return false;
      return !isSent(field) || row.value(field) === null || this.may("read", this.stored(other));
    });
  }

  private may(action: Action, row: Row): boolean {
    const needsReading = action === "update" || action === "delete";
    if (needsReading && !this.may("read", row)) return false;
    if (action === "create" && this.lacksOwner(row.resource)) return false;
    return this.meets(this.rules(action, row.resource), row);
  }

  private lacksOwner({ fields, owner }: Resource): boolean {
    return this.isVisitor && fields.some(({ name, optional }) => name === owner && !optional);
  }

  private meets(rules: readonly Rule[], row: Row): boolean {
    return rules.some(({ who, where }) => {
      if (!this.is(who, row)) return false;
      if (!where) return true;
      const value = row.value(where.field);
      return value === SOME
        ? where.value !== null && this.stage.guess
        : isEqual(value, where.value);
    });
  }

  private is(who: Who, row: Row): boolean {
    switch (who.kind) {
      case "anyone":
        return true;
      case "user":
        return !this.isVisitor && who.claims.every((claim) => this.has(claim, row));
      case "role":
        return this.person.role === who.role;
      case "team":
        return isAtLeast(this.rankIn(row), who.rank);
      case "parent":
        return (
          row.value(who.parent.field) !== null &&
          this.may(who.action, this.stored(who.parent.other))
        );
    }
  }

  private has(claim: Claim, row: Row): boolean {
    if (claim.kind === "owner") return row.owner === this.person.name;
    // A claim may hold a copy of the field.
    const field = row.resource.fields.find(({ name }) => name === claim.field.name) ?? claim.field;
    if (row.value(field) === null) return claim.field.optional;
    return claim.claims.every((one) => this.has(one, this.stored(claim.parent)));
  }

  private rankIn(row: Row): Person["rank"] {
    if (row.resource.name === this.graph.team) return row.isNew ? undefined : this.person.rank;
    const parent = teamParentOf(row.resource, this.graph);
    return parent && row.value(parent.field) !== null
      ? this.rankIn(this.stored(parent.other))
      : undefined;
  }

  /** Whether there could be a record to which the user may do this. */
  private couldEver(action: Action, resource: Resource): boolean {
    const needsReading = action === "update" || action === "delete";
    if (needsReading && !this.couldEver("read", resource)) return false;
    if (action === "create" && this.lacksOwner(resource)) return false;
    const { role, rank, otherRank } = this.person;
    return this.rules(action, resource).some(({ who }) => {
      if (who.kind === "parent") return this.couldEver(who.action, who.parent.other);
      if (who.kind === "team") return isAtLeast(rank ?? otherRank, who.rank);
      return who.kind === "role" ? role === who.role : who.kind === "anyone" || !this.isVisitor;
    });
  }
}

function isAtLeast(rank: Person["rank"], least: (typeof RANKS)[number]): boolean {
  return rank !== undefined && RANKS.indexOf(rank) >= RANKS.indexOf(least);
}
