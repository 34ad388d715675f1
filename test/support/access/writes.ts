// Random writes. Each has a way to `send` it, and to `apply` it to a `Change`.

import { upper, VALUES } from "./scheme.js";
import { fieldsOf, snakeCase, toMessage, withoutNulls } from "./site.js";

let titles = 0;

export function randomWrite(game, actor, name) {
  const { dice, world } = game;
  const turn = {
    ...game,
    actor,
    name,
    seen: world.seenBy(actor),
    protocol: dice.pick(["rest", "rest", "graphql", "grpc"]),
  };
  const row = anyRow(turn, name);
  const relation = dice.pick(world.relationsOf(name).filter(({ kind }) => kind === "links"));
  const other = relation && anyRow(turn, relation.to);
  const kind =
    name === "team"
      ? "update"
      : dice.pick([
          "create",
          "create",
          "update",
          "update",
          "update",
          "replace",
          "delete",
          ...(other ? ["link", "link"] : []),
        ]);
  if (kind === "create" || !row) return create(turn);
  if (kind === "link") return link(turn, row.id, relation, other.id);
  return { update, replace, delete: remove }[kind](turn, row);
}

/** For a new record. Undefined while a parent that it needs is missing. */
export function newInput(turn, name) {
  const { refs, owner } = turn.world.resources[name];
  const needed = refs
    .filter(({ key, optional }) => !optional && key !== owner)
    .map(({ key, to }) => [key, anyRow(turn, to)?.id]);
  return needed.every(([, id]) => id)
    ? { ...someFields(turn, name), ...Object.fromEntries(needed), title: `t${++titles}` }
    : undefined;
}

/** Mostly one that the actor can read, or few writes would get past that. */
function anyRow({ dice, world, seen }, name) {
  return (
    world.find(name, (dice.chance(85) && dice.pick(seen.rows[name]))?.id) ??
    dice.pick(world.rows[name])
  );
}

function someFields(turn, name, row?) {
  const { dice, world, actor } = turn;
  const { refs, owner, links } = world.resources[name];
  const share = actor.isSystem ? 70 : 30;
  const entries = [
    ...dice
      .some(Object.entries(VALUES), share)
      .map(([key, { values }]) => [key, dice.pick(values)]),
    ...dice
      .some(refs, share)
      .filter(({ key }) => key !== owner)
      .map(({ key, to, optional }) => [
        key,
        optional && dice.chance(25) ? null : anyRow(turn, to)?.id,
      ]),
  ].map(([key, value]) => [key, row && dice.chance(25) ? row[key] : value]);
  const linked = dice
    .some(links, share + 10)
    .map(({ key, to }) => [
      key,
      [
        ...new Set(
          dice.some([anyRow(turn, to), anyRow(turn, to)], 70).flatMap((one) => one?.id ?? []),
        ),
      ],
    ]);
  return Object.fromEntries([...entries, ...linked].filter(([, value]) => value !== undefined));
}

/** Sets of nested rows: some that are stored, changed or not, and some new. */
function someRows(turn, parent?) {
  const { dice, world, seen, name } = turn;
  const plain = (input, key) =>
    Object.fromEntries(
      Object.entries(input).filter(([field, value]) => field !== key && !Array.isArray(value)),
    );
  const sets = dice
    .some(
      world.relationsOf(name).filter(({ isNested }) => isNested),
      50,
    )
    .map(({ name: field, to, key, others }) => {
      const kept = dice.some(parent ? others(dice.chance(90) ? seen : world, parent) : [], 70);
      const added = dice.some([newInput(turn, to)], 50).filter(Boolean);
      return [
        field,
        [
          ...kept.map(({ id }) => ({ id, ...(dice.chance(50) && someFields(turn, to)) })),
          ...added,
        ].map((input) => plain(input, key)),
      ];
    });
  return Object.fromEntries(sets);
}

function selectionOf({ world, name }) {
  return `{ ${fieldsOf(world.resources[name]).join(" ")} }`;
}

function create(turn) {
  const { dice, site, world, actor, name, protocol } = turn;
  const fields = newInput(turn, name);
  if (!fields) return undefined;
  const given = { ...fields, ...someRows(turn) };
  const input = protocol === "grpc" ? withoutNulls(given) : given;
  const parent = dice.pick(
    world.resources[name].refs.filter(({ key, to }) => to !== "user" && input[key]),
  );
  if (protocol === "rest" && parent && dice.chance(40)) {
    const path = `/api/${parent.to}s/${input[parent.key]}/${parent.inverse}`;
    return {
      asked: ["POST", path, input],
      send: () => site.rest(actor, "POST", path, input),
      apply: (change) =>
        change.reach("read", parent.to, input[parent.key]) && change.create(name, input),
    };
  }
  const send = {
    // No input can name another owner.
    rest: () =>
      site.rest(actor, "POST", `/api/${name}s`, {
        ...input,
        authorId: dice.pick(world.rows.user).id,
      }),
    graphql: () =>
      site.graphql(
        actor,
        `mutation ($input: ${upper(name)}Input!) { create${upper(name)}(input: $input) ${selectionOf(turn)} }`,
        { input },
      ),
    grpc: () => site.grpc(actor, name, `Create${upper(name)}`, toMessage(input)),
  }[protocol];
  return {
    asked: [protocol, "create", name, input],
    protocol,
    send,
    apply: (change) => change.create(name, input),
  };
}

function update(turn, row) {
  const { site, actor, name, protocol } = turn;
  const [{ id }, input] = [row, { ...someFields(turn, name, row), ...someRows(turn, row) }];
  const cleared = Object.keys(input).filter(
    (key) => input[key] === null || (key.endsWith("Ids") && input[key].length === 0),
  );
  const changes = Object.fromEntries(
    Object.entries(input).filter(([key]) => !cleared.includes(key)),
  );
  const send = {
    rest: () => site.rest(actor, "PATCH", `/api/${name}s/${id}`, input),
    graphql: () =>
      site.graphql(
        actor,
        `mutation ($input: ${upper(name)}Changes!) { update${upper(name)}(id: "${id}", input: $input) ${selectionOf(turn)} }`,
        { input },
      ),
    grpc: () =>
      site.grpc(actor, name, `Update${upper(name)}`, {
        id,
        changes: toMessage(changes),
        clear: cleared.map(snakeCase),
      }),
  }[protocol];
  return {
    asked: [protocol, "update", name, id, input],
    protocol,
    send,
    apply: (change) => change.update(name, id, input),
  };
}

/** A client sends back what it has read, less some values, and with others changed. */
function replace(turn, row) {
  const { dice, site, world, actor, name } = turn;
  const read = Object.entries(world.shown(actor, name, row)).filter(
    ([key]) => !["id", "isDeleted"].includes(key) && !(key in VALUES && dice.chance(25)),
  );
  const input = { ...Object.fromEntries(read), ...someFields(turn, name, row) };
  return {
    asked: ["PUT", name, row.id, input],
    send: () => site.rest(actor, "PUT", `/api/${name}s/${row.id}`, input),
    apply: (change) => change.replace(name, row.id, input),
  };
}

function remove({ site, actor, name, protocol }, { id }) {
  const send = {
    rest: () => site.rest(actor, "DELETE", `/api/${name}s/${id}`),
    graphql: () => site.graphql(actor, `mutation { delete${upper(name)}(id: "${id}") }`),
    grpc: () => site.grpc(actor, name, `Delete${upper(name)}`, { id }),
  }[protocol];
  return {
    asked: [protocol, "delete", name, id],
    send,
    apply: (change) => change.delete(name, id),
  };
}

function link({ dice, site, actor, name, protocol }, id, relation, otherId) {
  const [verb, method, change] = dice.pick([
    ["link", "PUT", "created"],
    ["unlink", "DELETE", "deleted"],
  ]);
  const send = {
    rest: () => site.rest(actor, method, `/api/${name}s/${id}/${relation.name}/${otherId}`),
    graphql: () =>
      site.graphql(
        actor,
        `mutation { ${verb}${upper(name)}(id: "${id}", relation: ${relation.name}, otherId: "${otherId}") }`,
      ),
    grpc: () =>
      site.grpc(actor, name, `${upper(verb)}${upper(name)}`, {
        id,
        relation: relation.name,
        other_id: otherId,
      }),
  }[protocol];
  return {
    asked: [protocol, verb, name, id, relation.name, otherId],
    send,
    apply: (one) => one.link(change, name, id, relation, otherId),
  };
}
