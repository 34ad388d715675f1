// Random resources with random rules. Each is drawn again until gen accepts it.

import fc from "fast-check";
import { FEATURES } from "../../../src/features/index.js";
import { GenError } from "../../../src/model/errors.js";
import { fromData } from "../../../src/model/file/model-data.js";

const NAMES = "ant bee cat dog eel fig gem hat ink jar kit mug net owl pen rug".split(" ");
export const ROLES = ["admin", "editor"];

/** Beside a title, every resource has these. The first value is the default. */
export const VALUES = {
  flag: { spec: "bool", values: [false, true] },
  kind: { spec: "enum=a,b:default=a", values: ["a", "b"] },
  memo: { spec: "string:optional", values: [null, "plum", "quince"] },
  score: { spec: "int:default=3", values: [3, 1, 7] },
  cost: { spec: "decimal:default=1.5", values: ["1.50", "20.00"] },
};

export const upper = (word) => word[0].toUpperCase() + word.slice(1);

export class Dice {
  #draw;

  constructor(seed) {
    [this.#draw] = fc.sample(fc.gen(), { seed, numRuns: 1, unbiased: true });
  }

  pick(items) {
    return items.length > 0 ? items[this.#draw(fc.nat, items.length - 1)] : undefined;
  }

  chance(percent) {
    return this.#draw(fc.nat, 99) < percent;
  }

  some(items, percent) {
    return items.filter(() => this.chance(percent));
  }
}

/** `resources` are by name, and `data` is the same as a model file. */
export function randomScheme(dice, db, hasGroups) {
  const resources = { user: { name: "user", refs: [], links: [] } };
  if (hasGroups) {
    const allow = {
      read: ["team"],
      create: ["user"],
      update: ["team.admin"],
      delete: ["team.owner"],
    };
    resources.team = { name: "team", refs: [], links: [], allow };
  }
  const dataOf = (all) => modelData(all, db, hasGroups);
  fromData(dataOf(resources), FEATURES);
  for (const name of NAMES) {
    let resource;
    do resource = randomResource(dice, name, resources, hasGroups);
    while (!isAccepted(dataOf({ ...resources, [name]: resource })));
    resources[name] = resource;
    // Rules are tried one by one, or only the plainest resources would get through.
    for (let tries = resource.allow ? 9 : 0; tries > 0; tries--) {
      const allow = { ...resources[name].allow, ...randomRule(dice, resource, hasGroups) };
      const ruled = { ...resource, allow };
      if (isAccepted(dataOf({ ...resources, [name]: ruled }))) resources[name] = ruled;
    }
  }
  for (const resource of rareResources(hasGroups)) resources[resource.name] = resource;
  return { resources, data: dataOf(resources) };
}

/** Chance seldom gives these: a guarded text in a resource without relations, and ways out of a team. */
function rareResources(hasGroups) {
  const allow = { all: ["user"], "memo.read": ["anyone:flag=true"] };
  const refs = [
    { name: "team", key: "teamId", to: "team", onDelete: "cascade", inverse: "tins" },
    {
      name: "parent",
      key: "parentId",
      to: "tin",
      optional: true,
      onDelete: "nullify",
      inverse: "kids",
    },
  ];
  const links = [{ name: "marks", key: "markIds", to: "tin", inverse: "markers" }];
  return [
    { name: "sun", refs: [], links: [], allow },
    ...(hasGroups ? [{ name: "tin", refs, links, isProtected: true }] : []),
  ];
}

function isAccepted(data) {
  try {
    return Boolean(fromData(data, FEATURES));
  } catch (error) {
    if (error instanceof GenError) return false;
    throw error;
  }
}

function randomResource(dice, name, earlier, hasGroups) {
  const others = Object.keys(earlier).filter((one) => NAMES.includes(one));
  const kind = dice.pick([
    "open",
    "protected",
    "protected",
    "both",
    "both",
    ...Array(5).fill("allow"),
  ]);
  const ref = (field, to, optional, more = {}) => ({
    name: field,
    key: `${field}Id`,
    to,
    optional,
    onDelete: optional ? "nullify" : "cascade",
    inverse: `${field}${name}s`,
    ...more,
  });
  const owner = kind !== "open" && dice.chance(55) ? dice.pick(["user", "author"]) : undefined;
  const parents = [...new Set(dice.some([dice.pick(others), dice.pick(others)], 55))].filter(
    Boolean,
  );
  const refs = [
    owner && ref(owner, "user", dice.chance(25), { onDelete: "cascade" }),
    hasGroups && kind !== "open" && dice.chance(20) && ref("team", "team", false),
    ...parents.map((to, place) =>
      place === 0 && dice.chance(30)
        ? ref(to, to, false, { isNested: true })
        : ref(to, to, dice.chance(45), dice.chance(30) ? { onDelete: "restrict" } : {}),
    ),
    dice.chance(25) && ref("parent", name, true),
    dice.chance(25) && ref("helper", "user", true),
  ].filter(Boolean);
  const link = (field, to) => ({
    name: `${field}s`,
    key: `${field}Ids`,
    to,
    inverse: `${field}${name}links`,
  });
  return {
    name,
    owner: owner && `${owner}Id`,
    refs,
    links: dice.chance(45) ? [link("mark", dice.pick([...others, name]))] : [],
    isProtected: kind === "protected" || kind === "both",
    allow: kind === "allow" || kind === "both" ? { read: ["user"] } : undefined,
    softDelete: dice.chance(30),
    isCached: dice.chance(50),
  };
}

function randomRule(dice, { refs }, hasGroups) {
  const parents = refs.filter(({ to }) => to !== "user" && to !== "team");
  const words = [
    ..."anyone anyone user user".split(" "),
    ...(refs.some(({ name }) => name === "user" || name === "author")
      ? ["owner", "owner", "owner"]
      : []),
    ...(hasGroups ? [...ROLES, "team", "team.admin", "team.owner"] : []),
    ...parents.flatMap(({ name }) =>
      ["read", "read", "update", "owner"].map((word) => `${name}.${word}`),
    ),
  ];
  const conditions = [
    ...Object.entries(VALUES).flatMap(([field, { values }]) =>
      values.slice(0, 2).map((value) => `${field}=${value}`),
    ),
    ...refs.filter(({ optional }) => optional).map(({ name }) => `${name}=null`),
  ];
  const who = () => dice.pick(words) + (dice.chance(30) ? `:${dice.pick(conditions)}` : "");
  const field = dice.pick([...Object.keys(VALUES), "score", ...refs.map(({ name }) => name)]);
  const actions = ["read", "read", "read", "create", "update", "delete", "write", "all"];
  const key = dice.chance(40)
    ? `${field}.${dice.pick(["read", "read", "write"])}`
    : dice.pick(actions);
  return {
    [key]: dice.chance(5) ? ["nobody"] : [...new Set([who(), ...dice.some([who(), who()], 50)])],
  };
}

function modelData(resources, db, hasGroups) {
  const own = Object.values(resources).filter(({ name }) => name !== "user");
  const user = {
    email: "email:unique",
    fullName: "string:optional",
    avatarUrl: "url:optional",
    timeZone: "string:default=UTC",
    ...(hasGroups && { role: `enum=member,${ROLES}:readonly:default=member` }),
  };
  const cached = own.filter(({ isCached }) => isCached).map(({ name }) => upper(name));
  return {
    version: 1,
    name: "blog",
    db,
    render: "api",
    auth: ["jwt"],
    ...(hasGroups && { roles: ROLES, teams: "Team" }),
    protocols: ["graphql", "grpc", "sse"],
    middleware: ["cache", "coalesce"],
    resources: {
      User: { softDelete: true, fields: user },
      Beacon: { fields: { title: "string" } },
      ...Object.fromEntries(own.map((one) => [upper(one.name), resourceData(one)])),
    },
    adapters: {
      cache: Object.fromEntries(cached.map((name) => [name, { port: `${name}Repository` }])),
    },
  };
}

function resourceData({ owner, refs, links, isProtected, allow, softDelete }) {
  const specOf = ({ to, optional, onDelete, inverse, isNested }) =>
    `${upper(to)}:references${optional ? ":optional" : ""}${isNested ? ":nested" : ""}:on_delete=${onDelete}:inverse=${inverse}`;
  return {
    ...(isProtected && { protected: true }),
    ...(softDelete && { softDelete }),
    ...(owner && { owner: owner.replace(/Id$/, "") }),
    ...(allow && { allow }),
    fields: Object.fromEntries([
      ["title", "string"],
      ...Object.entries(VALUES).map(([name, { spec }]) => [name, spec]),
      ...refs.map((ref) => [ref.name, specOf(ref)]),
      ...links.map(({ name, to, inverse }) => [name, `${upper(to)}:many:inverse=${inverse}`]),
    ]),
  };
}
