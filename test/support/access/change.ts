// What a write must come to, as the manual has it.

import { VALUES } from "./scheme.js";

/** One request, carried out on a copy of the world. It must be refused with one of `faults`, if there are any. */
export class Change {
  faults = new Set();
  /** Refusals that a database may or may not make. */
  possibleFaults = new Set();
  events = [];

  /** `idOf` gives the id that the app chose for a title. */
  constructor(
    readonly world,
    readonly actor,
    readonly idOf,
  ) {}

  create(name, input) {
    const { world, actor } = this;
    const { owner } = world.resources[name];
    const defaults = this.#defaults(name);
    const row = {
      ...defaults,
      ...this.#own(name, input),
      id: this.idOf(input.title),
      ...(owner && { [owner]: actor.id ?? null }),
    };
    this.#require("create", name, row);
    this.#checkReferences(name, row, {});
    this.#checkFields(name, row, defaults, input);
    if (this.faults.size > 0) return undefined;
    world.rows[name].push(row);
    return this.#saved("created", name, row, input);
  }

  update(name, id, input) {
    const row = this.reach("update", name, id);
    if (!row) return undefined;
    const after = { ...row, ...this.#own(name, input) };
    this.#require("update", name, row);
    this.#checkReferences(name, after, row);
    if (this.world.resources[name].refs.some(({ key }) => after[key] !== row[key]))
      this.#require("create", name, after);
    this.#checkFields(name, row, row, input);
    return this.faults.size > 0
      ? undefined
      : this.#saved("updated", name, Object.assign(row, after), input);
  }

  /** What is left out gets its default, unless the caller cannot read it. */
  replace(name, id, input) {
    const row = this.world.find(name, id);
    const reset = Object.entries(this.#defaults(name)).filter(([key]) =>
      this.world.mayField(this.actor, "read", name, row, key),
    );
    return this.update(name, id, { ...Object.fromEntries(reset), ...input });
  }

  delete(name, id) {
    const row = this.reach("delete", name, id);
    if (!row) return;
    this.#require("delete", name, row);
    if (this.faults.size > 0) return;
    this.events.push({ name, change: "deleted", record: { ...row } });
    if (!this.world.resources[name].softDelete) return this.#remove(name, row);
    if (this.#referrers(name, row).some((one) => one.onDelete === "restrict" && !one.row.isDeleted))
      this.faults.add(409);
    row.isDeleted = true;
  }

  link(change, name, id, { holder, to, isInverse }, otherId) {
    const { world, actor } = this;
    const [row, other] = [this.reach("read", name, id), world.find(to, otherId)];
    if (!actor.id && !world.admitsVisitors(holder, "update"))
      this.possibleFaults.add(this.#refusal(world.rulesFor(holder, "update")));
    if (!world.may(actor, "read", to, other)) this.faults.add(404);
    if (this.faults.size > 0) return;
    this.#require("update", holder, isInverse ? other : row);
    if (change === "created") this.#checkTeams(name, row, to, other);
    this.#setLink(change, holder, ...(isInverse ? [otherId, id] : [id, otherId]));
  }

  /** The row, if the caller may read it. */
  reach(action, name, id) {
    const { world, actor } = this;
    const row = world.find(name, id);
    if (world.may(actor, "read", name, row)) return row;
    this.faults.add(actor.id || world.admitsVisitors(name, "read") ? 404 : 401);
    if (!actor.id && !world.admitsVisitors(name, action)) this.possibleFaults.add(401);
    return undefined;
  }

  /** The events that a listener must get, once all is done. */
  heardBy(listener) {
    const { world } = this;
    return this.events.flatMap(({ name, change, record, ends }) => {
      const isDeleter = change === "deleted" && listener.id && listener.id === this.actor.id;
      const mayRead = ends
        ? ends.every(([end, id]) => world.may(listener, "read", end, world.find(end, id)))
        : world.may(listener, "read", name, record);
      return isDeleter || mayRead
        ? { name: `${name}.${change}`, record: ends ? record : world.shown(listener, name, record) }
        : [];
    });
  }

  #saved(change, name, row, input) {
    const { world, actor } = this;
    this.events.push({ name, change, record: { ...row } });
    const reply = world.shown(actor, name, row);
    for (const { key, to } of world.resources[name].links)
      if (input[key]) this.#setLinks(name, row, to, input[key]);
    for (const relation of world.relationsOf(name)) {
      if (relation.isNested && input[relation.name] && this.faults.size === 0)
        this.#setRows(row, relation, input[relation.name]);
    }
    return reply;
  }

  #setLinks(name, row, to, ids) {
    const { world, actor } = this;
    const isSeen = (id) => world.may(actor, "read", to, world.find(to, id));
    if (!ids.every(isSeen)) return void this.faults.add(422);
    for (const { id } of world.rows[to].filter((one) => isSeen(one.id))) {
      if (ids.includes(id)) this.#checkTeams(name, row, to, world.find(to, id));
      this.#setLink(ids.includes(id) ? "created" : "deleted", name, row.id, id);
    }
  }

  #setLink(change, holder, from, to) {
    const { world } = this;
    const others = world.links.filter(
      (one) => one.holder !== holder || one.from !== from || one.to !== to,
    );
    if (others.length < world.links.length === (change === "created")) return;
    world.links = change === "created" ? [...others, { holder, from, to }] : others;
    const ends = [
      [holder, from],
      [world.resources[holder].links[0].to, to],
    ];
    this.events.push({ name: `${holder}Mark`, change, record: [from, to].toSorted(), ends });
  }

  /** Each row follows its own resource's rules. Those that the caller cannot see stay. */
  #setRows(parent, { to, key, others }, given) {
    const { world, actor } = this;
    if (!actor.id && !world.admitsVisitors(to, "read")) return void this.faults.add(401);
    const seen = others(world.seenBy(actor), parent).toReversed();
    if (given.some(({ id }) => id && !seen.some((row) => row.id === id)))
      return void this.faults.add(422);
    const steps = [
      ...seen
        .filter(({ id }) => !given.some((row) => row.id === id))
        .map(
          ({ id }) =>
            (one) =>
              one.delete(to, id),
        ),
      ...given.map(({ id, ...input }) => (one) => {
        const old = seen.find((row) => row.id === id);
        if (!old) one.create(to, { ...input, [key]: parent.id });
        else if (Object.entries(input).some(([field, value]) => old[field] !== value))
          one.update(to, id, { ...input, [key]: parent.id });
      }),
    ];
    for (const step of steps) {
      const one = Object.assign(new Change(world, actor, this.idOf), {
        events: this.events,
        possibleFaults: this.possibleFaults,
      });
      step(one);
      for (const fault of one.faults) this.faults.add(fault);
    }
  }

  #require(action, name, row) {
    const { world, actor } = this;
    const needsOwner = action === "create" && world.needsOwner(name);
    const rules = world.rulesFor(name, action);
    if (world.may(actor, action, name, row)) return;
    this.faults.add(this.#refusal(needsOwner && rules[0] !== "nobody" ? ["user"] : rules));
    if (!actor.id && !world.admitsVisitors(name, "read")) this.faults.add(401);
  }

  #refusal(rules) {
    return !this.actor.id && rules.some((rule) => !/^(anyone|nobody)/.test(rule)) ? 401 : 403;
  }

  #checkReferences(name, row, before) {
    const { world, actor } = this;
    const { refs, owner } = world.resources[name];
    if (before.id && world.teamOf(name, row) !== world.teamOf(name, before)) this.faults.add(422);
    for (const { key, to } of refs.filter(
      (ref) => ref.key !== owner && row[ref.key] && row[ref.key] !== before[ref.key],
    )) {
      const parent = world.find(to, row[key]);
      if (!world.may(actor, "read", to, parent)) this.faults.add(422);
      else this.#checkTeams(name, row, to, parent);
    }
  }

  #checkTeams(name, row, to, other) {
    const { world } = this;
    const team = world.teamOf(name, row);
    const isOutside =
      to === "user"
        ? !this.actor.isSystem && !other.teams[team]
        : world.hasTeam(to) && world.teamOf(to, other) !== team;
    if (team && isOutside) this.faults.add(422);
  }

  #checkFields(name, row, before, input) {
    const may = (action, key) => this.world.mayField(this.actor, action, name, row, key);
    for (const [key, value] of Object.entries(this.#own(name, input))) {
      if (!may("write", key) && (value !== before[key] || !may("read", key)))
        this.faults.add(this.#refusal(this.world.fieldRules(name, "write", key)));
    }
  }

  #remove(name, row) {
    const { world } = this;
    const doomed = new Map([[row, name]]);
    for (const [one, its] of doomed) {
      for (const child of this.#referrers(its, one))
        if (child.onDelete === "cascade") doomed.set(child.row, child.name);
    }
    for (const child of [...doomed].flatMap(([one, its]) => this.#referrers(its, one))) {
      if (child.onDelete === "restrict")
        (doomed.has(child.row) ? this.possibleFaults : this.faults).add(409);
      if (child.onDelete === "nullify") child.row[child.key] = null;
    }
    for (const [one, its] of doomed) {
      world.rows[its] = world.rows[its].filter((other) => other !== one);
      world.links = world.links.filter(({ from, to }) => from !== one.id && to !== one.id);
    }
  }

  #referrers(parent, { id }) {
    return Object.values(this.world.resources).flatMap(({ name, refs }) =>
      refs
        .filter(({ to }) => to === parent)
        .flatMap(({ key, onDelete }) =>
          this.world.rows[name]
            .filter((row) => row[key] === id)
            .map((row) => ({ name, row, key, onDelete })),
        ),
    );
  }

  #defaults(name) {
    const { refs, owner } = this.world.resources[name];
    return Object.fromEntries([
      ...Object.entries(VALUES).map(([key, { values }]) => [key, values[0]]),
      ...refs
        .filter(({ key, optional }) => optional && key !== owner)
        .map(({ key }) => [key, null]),
    ]);
  }

  /** Without links and rows. */
  #own(name, input) {
    const { owner } = this.world.resources[name];
    return Object.fromEntries(
      Object.entries(input).filter(([key, value]) => !Array.isArray(value) && key !== owner),
    );
  }
}
