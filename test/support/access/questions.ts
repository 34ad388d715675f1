// Random reads. Each gives what it asked, the reply, and what the world says of that.

import { upper, VALUES } from "./scheme.js";
import { fieldsOf, withoutNulls } from "./site.js";

const NO_SUCH_ID = "01900000-0000-7000-8000-000000000000";

export async function ask({ dice, site, world }, actor, name) {
  const seen = world.seenBy(actor);
  const turn = { dice, site, world, seen, actor, name };
  const needsUser = (one) => !actor.id && !world.admitsVisitors(one, "read");
  const id = dice.pick(dice.chance(60) ? seen.rows[name] : world.rows[name])?.id ?? NO_SUCH_ID;
  const refusal = needsUser(name) ? 401 : seen.find(name, id) ? undefined : 404;
  const relation = dice.pick(
    world.relationsOf(name).filter(({ kind, to }) => kind !== "parent" && to !== "user"),
  );
  const shape = dice.pick(["list", "list", "list", "sort", "get", ...(relation ? ["below"] : [])]);

  if (shape === "get") return refusedWith(refusal, await get(turn, id));
  if (shape !== "below")
    return refusedWith(needsUser(name) && 401, await (shape === "list" ? list(turn) : sort(turn)));
  const path = `/api/${name}s/${id}/${relation.name}?perPage=100`;
  const data = refusal ? [] : relation.others(seen, seen.find(name, id));
  const answer = {
    asked: path,
    reply: await site.rest(actor, "GET", path),
    statuses: [200],
    body: { data, total: data.length },
  };
  return refusedWith(refusal ?? (needsUser(relation.to) && 401), answer);
}

function refusedWith(status, answer) {
  return status ? { ...answer, statuses: [status] } : answer;
}

async function get(turn, id) {
  const { dice, site, seen, actor, name } = turn;
  const protocol = dice.pick(["rest", "rest", "graphql", "grpc"]);
  const include = randomInclude(turn, name, protocol);
  const body = seen.find(name, id) && include.add(seen.find(name, id));
  if (protocol === "grpc")
    return {
      asked: `grpc get ${name} ${id}`,
      reply: await site.grpc(actor, name, `Get${upper(name)}`, { id }),
      statuses: [200],
      body: withoutNulls(body),
    };
  const [path, query] = [
    `/api/${name}s/${id}?include=${include.paths}`,
    `{ ${name}(id: "${id}") ${include.selection} }`,
  ];
  return protocol === "rest"
    ? { asked: path, reply: await site.rest(actor, "GET", path), statuses: include.statuses, body }
    : {
        asked: query,
        reply: await site.graphql(actor, query),
        statuses: [200],
        body: withoutNulls(body),
      };
}

async function list(turn) {
  const { dice, site, seen, actor, name } = turn;
  const protocol = dice.pick(["rest", "rest", "graphql", "grpc"]);
  const include = randomInclude(turn, name, protocol);
  const filter = dice.chance(65) ? randomFilter(turn) : undefined;
  const q = !filter && dice.chance(50) ? "plum" : "";
  const rows = seen.rows[name].filter((row) => (filter ? filter.holds(row) : !q || row.memo === q));
  const [body, filters] = [
    { data: rows.map(include.add), total: rows.length },
    filter ? [filter.text] : [],
  ];
  if (protocol === "rest") {
    const path = `/api/${name}s?${["perPage=100", `q=${q}`, `include=${include.paths}`, ...filters].join("&")}`;
    return {
      asked: path,
      reply: await site.rest(actor, "GET", path),
      statuses: include.statuses,
      body,
    };
  }
  const query = `{ ${name}s(perPage: 100, q: "${q}", related: ${JSON.stringify(filters)}) { total data ${include.selection} } }`;
  const reply = await (protocol === "graphql"
    ? site.graphql(actor, query)
    : site.grpc(actor, name, `List${upper(name)}s`, { per_page: 100, q, filter: filters }));
  return {
    asked: `${protocol} ${query}`,
    reply: { ...reply, body: { data: [], total: 0, ...reply.body } },
    statuses: [200],
    body: withoutNulls(body),
  };
}

/** The first page of three, so that the app must have sorted only what the caller sees. */
async function sort(turn) {
  const { dice, site, world, seen, actor, name } = turn;
  const relation = dice.pick([
    undefined,
    ...world.relationsOf(name).filter(({ to }) => to !== "user"),
  ]);
  const isCount = relation && relation.kind !== "parent";
  const field = isCount ? `_count.${relation.name}` : relation ? `${relation.name}.score` : "score";
  const valueOf = (row) =>
    isCount
      ? relation.others(seen, row).length
      : ((relation ? relation.others(seen, row)[0] : row)?.score ?? -1);
  const needed = [
    ...(relation?.key ? [[relation.holder, relation.key]] : []),
    ...(isCount ? [] : [[relation?.to ?? name, "score"]]),
  ];
  const path = `/api/${name}s?perPage=3&sort=-${field}${dice.pick(["", "&page[after]="])}`;
  const { body, ...reply } = await site.rest(actor, "GET", path);
  return {
    asked: path,
    reply: { ...reply, body: body?.data.map(({ id }) => valueOf(seen.find(name, id))).join() },
    statuses: statusesFor(turn, needed),
    body: seen.rows[name]
      .map(valueOf)
      .toSorted((a, b) => b - a)
      .slice(0, 3)
      .join(),
  };
}

/** A sort or a count needs its fields in every record. Where only luck has it so, the app may refuse. */
function statusesFor({ world, seen, actor }, needed) {
  if (needed.some(([name, key]) => seen.rows[name].some((row) => !(key in row)))) return [422];
  const sure = ["anyone", ...(actor.id ? ["user", actor.role] : [])];
  return needed.every(
    ([name, key]) =>
      world.fieldRules(name, "read", key)?.some((rule) => sure.includes(rule)) ?? true,
  )
    ? [200]
    : [200, 422];
}

function randomInclude(turn, name, protocol, depth = 0) {
  const { dice, world, seen } = turn;
  const relations = protocol === "grpc" || depth > 1 ? [] : world.relationsOf(name);
  const included = dice
    .some(relations, 35)
    .slice(0, 3)
    .map((one) => ({ ...one, further: randomInclude(turn, one.to, protocol, depth + 1) }));
  const statusesOf = (counts) =>
    statusesFor(
      turn,
      counts.filter(({ key }) => key).map(({ holder, key }) => [holder, key]),
    );
  const counted = dice
    .some(relations, depth ? 0 : 30)
    .filter(
      (one) => one.kind !== "parent" && (protocol === "rest" || !statusesOf([one]).includes(422)),
    );
  const parts = [
    ...fieldsOf(world.resources[name]),
    ...included.map((one) => `${one.name} ${one.further.selection}`),
    ...(counted.length > 0 ? [`_count { ${counted.map((one) => one.name).join(" ")} }`] : []),
  ];
  const partOf = ({ kind, others, further }, row) => {
    const found = others(seen, row).map(further.add);
    return kind === "parent" ? (found[0] ?? null) : found;
  };
  return {
    paths: [
      ...included.flatMap((one) => [
        one.name,
        ...one.further.paths.map((path) => `${one.name}.${path}`),
      ]),
      ...counted.map((one) => `_count.${one.name}`),
    ],
    selection: `{ ${parts.join(" ")} }`,
    statuses: statusesOf(counted),
    add: (row) => ({
      ...(name === "user" ? { id: row.id } : row),
      ...Object.fromEntries(included.map((one) => [one.name, partOf(one, row)])),
      ...(counted.length > 0 && {
        _count: Object.fromEntries(counted.map((one) => [one.name, one.others(seen, row).length])),
      }),
    }),
  };
}

/** On a field of the record's own, or through up to two relations. */
function randomFilter({ dice, world, seen, name }) {
  const steps = [];
  for (let at = name; steps.length < 2 && dice.chance(55);) {
    const step = dice.pick(world.relationsOf(at));
    if (!step) break;
    steps.push(step);
    at = step.to;
  }
  const end = world.resources[steps.at(-1)?.to ?? name];
  const guarded = fieldsOf(end).filter((key) => world.fieldRules(end.name, "read", key));
  const key = dice.pick(guarded.length > 0 && dice.chance(60) ? guarded : fieldsOf(end));
  const value = dice.pick(world.rows[end.name])?.[key] ?? VALUES[key]?.values[1] ?? NO_SUCH_ID;
  const valuesOf = (row) =>
    steps
      .reduce((rows, step) => rows.flatMap((one) => step.others(seen, one)), [row])
      .map((one) => one[key]);
  const shows = (row) => steps.length > 0 || key in row;
  const [ending, holds] = dice.pick([
    [`=${value}`, (row) => valuesOf(row).includes(value)],
    [`=${value}`, (row) => valuesOf(row).includes(value)],
    [`[ne]=${value}`, (row) => shows(row) && !valuesOf(row).includes(value)],
    ["[null]=true", (row) => shows(row) && valuesOf(row).every((one) => (one ?? null) === null)],
    ["[null]=false", (row) => valuesOf(row).some((one) => (one ?? null) !== null)],
    ...(key === "score" ? [["[gte]=3", (row) => valuesOf(row).some((one) => one >= 3)]] : []),
  ]);
  return { text: [...steps.map((step) => step.name), key].join(".") + ending, holds };
}
