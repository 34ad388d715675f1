// Who may do what, as the manual has it. It shares no code with gen, or with the apps that gen writes.

const RANKS = ["member", "admin", "owner"];

/** All that is stored. An actor is `{ id, role, teams }`, and a visitor has no id. */
export class World {
  constructor(
    readonly resources,
    /** By resource. A soft-deleted row has `isDeleted`. */
    readonly rows = Object.fromEntries(Object.keys(resources).map((name) => [name, []])),
    /** Each is `{ holder, from, to }`: the resource that declares it, and two ids. */
    public links = [],
  ) {}

  copy() {
    return new World(this.resources, structuredClone(this.rows), structuredClone(this.links));
  }

  find(name, id) {
    return this.rows[name].find((row) => row.id === id);
  }

  may(actor, action, name, row) {
    const resource = this.resources[name];
    if (!row || row.isDeleted) return false;
    if (actor.isSystem) return true;
    if (action === "update" || action === "delete") {
      if (!this.may(actor, "read", name, row)) return false;
    }
    if (action === "create" && resource.owner) {
      if (!actor.id && this.needsOwner(name)) return false;
      row = { ...row, [resource.owner]: actor.id ?? null };
    }
    return this.passes(actor, this.rulesFor(name, action), name, row);
  }

  mayField(actor, action, name, row, key) {
    const rules = this.fieldRules(name, action, key);
    return Boolean(actor.isSystem) || !rules || this.passes(actor, rules, name, row);
  }

  shown(actor, name, row) {
    return Object.fromEntries(
      Object.entries(row).filter(([key]) => this.mayField(actor, "read", name, row, key)),
    );
  }

  /** The world without all that the actor may not read. Every answer to them follows from that alone. */
  seenBy(actor) {
    const rows = Object.entries(this.rows).map(([name, all]) => [
      name,
      all
        .filter((row) => this.may(actor, "read", name, row))
        .map((row) => this.shown(actor, name, row)),
    ]);
    return new World(this.resources, Object.fromEntries(rows), this.links);
  }

  rulesFor(name, action) {
    const { allow = {}, isProtected, owner } = this.resources[name];
    if (!this.hasRules(name)) return ["anyone"];
    const named = allow[action] ?? (action === "read" ? undefined : allow.write) ?? allow.all;
    return (
      named ?? [
        this.hasTeam(name) ? "team" : isProtected ? "protected" : owner ? "owner" : "nobody",
      ]
    );
  }

  fieldRules(name, action, key) {
    return this.resources[name].allow?.[`${key.replace(/Id$/, "")}.${action}`];
  }

  /** Whether any record at all could be open to a visitor for this. */
  admitsVisitors(name, action) {
    if (action === "create" && this.needsOwner(name)) return false;
    if ((action === "update" || action === "delete") && !this.admitsVisitors(name, "read"))
      return false;
    return this.rulesFor(name, action).some((rule) => {
      const [first, word] = rule.split(":")[0].split(".");
      const ref = this.resources[name].refs.find((one) => one.name === first);
      return word === "read" || word === "update"
        ? this.admitsVisitors(ref.to, word)
        : first === "anyone";
    });
  }

  needsOwner(name) {
    const { refs, owner } = this.resources[name];
    return refs.some(({ key, optional }) => key === owner && !optional);
  }

  hasTeam(name) {
    return name === "team" || this.#teamRef(name) !== undefined;
  }

  teamOf(name, row) {
    const ref = this.#teamRef(name);
    return name === "team"
      ? row?.id
      : ref && row && this.teamOf(ref.to, this.find(ref.to, row[ref.key]));
  }

  /** From both ends. `others` gives the rows of a world that one of its rows is related to. */
  relationsOf(name) {
    const linked = (holder, near, far, to) => (world, row) =>
      world.rows[to].filter(({ id }) =>
        world.links.some((one) => one.holder === holder && one[near] === row.id && one[far] === id),
      );
    if (name === "user") return [];
    return Object.values(this.resources)
      .flatMap((resource) => [
        ...resource.refs.flatMap(({ key, to, ...ref }) => [
          resource.name === name && {
            name: ref.name,
            kind: "parent",
            to,
            holder: name,
            key,
            others: (world, row) => world.rows[to].filter(({ id }) => id === row[key]),
          },
          to === name && {
            name: ref.inverse,
            kind: "children",
            to: resource.name,
            holder: resource.name,
            key,
            isNested: ref.isNested,
            others: (world, row) =>
              world.rows[resource.name].filter((child) => child[key] === row.id),
          },
        ]),
        ...resource.links.flatMap(({ to, ...link }) => [
          resource.name === name && {
            name: link.name,
            kind: "links",
            to,
            holder: name,
            others: linked(name, "from", "to", to),
          },
          to === name && {
            name: link.inverse,
            kind: "links",
            to: resource.name,
            holder: resource.name,
            isInverse: true,
            others: linked(resource.name, "to", "from", resource.name),
          },
        ]),
      ])
      .filter(Boolean);
  }

  hasRules(name) {
    return Boolean(this.resources[name].allow ?? this.resources[name].isProtected);
  }

  passes(actor, rules, name, row) {
    return rules.some((rule) => {
      const [who, condition = "="] = rule.split(":");
      const [field, value] = condition.split("=");
      const holds = !field || String(field in row ? row[field] : row[`${field}Id`]) === value;
      return holds && this.#is(actor, who, name, row);
    });
  }

  #is(actor, who, name, row) {
    const [first, word] = who.split(".");
    if (who === "anyone" || who === "nobody") return who === "anyone";
    if (first === "team")
      return (
        RANKS.indexOf(actor.teams?.[this.teamOf(name, row)]) >= RANKS.indexOf(word ?? "member")
      );
    if (word) {
      const { to, key } = this.resources[name].refs.find((one) => one.name === first);
      const parent = this.find(to, row[key]);
      return word === "owner"
        ? Boolean(parent && actor.id) && this.#owns(actor, to, parent)
        : this.may(actor, word, to, parent);
    }
    if (!actor.id) return false;
    return who === "owner" || who === "protected"
      ? this.#owns(actor, name, row)
      : who === "user" || who === actor.role;
  }

  /** As `--protected` has it: the owner, or else the parent's, or else every user. */
  #owns(actor, name, row) {
    const { owner, isProtected, refs } = this.resources[name];
    if (owner || !isProtected) return !owner || row[owner] === actor.id;
    const settling = refs.find((ref) => this.#givesOwner(ref));
    return (settling ? [settling] : refs.filter(({ to }) => to !== name)).every(
      ({ to, key }) => row[key] === null || this.#owns(actor, to, this.find(to, row[key])),
    );
  }

  #givesOwner({ to, optional }) {
    const { owner, isProtected, refs } = this.resources[to];
    return (
      !optional && Boolean(owner || (isProtected && refs.some((ref) => this.#givesOwner(ref))))
    );
  }

  #teamRef(name) {
    return this.hasRules(name)
      ? this.resources[name].refs.find(({ to, optional }) => !optional && this.hasTeam(to))
      : undefined;
  }
}
