// Random histories of a model with rows. Resources and fields have an identity that outlasts their
// names, so the rows that a database must hold are known without any SQL.

import fc from "fast-check";
import { ModelError } from "../../src/model/errors.js";
import { addable, fillOf } from "../../src/model/fields/existing-rows.js";
import { isInBounds } from "../../src/model/fields/field-rules.js";
import { FIELD_TYPES } from "../../src/model/fields/field-types.js";
import { columnOf } from "../../src/model/names/names.js";
import { NASTY } from "../support/hard-models.js";
import { fieldOf, modelOf } from "./models.js";

// Few names, so that they are often swapped and taken over.
const RESOURCES = ["Order", "Group", "User", "Table", `Long${"Name".repeat(10)}`];
const PLURALS = ["orders", "groups", "users", "select", `long${"_name".repeat(11)}s`];
const FIELDS = ["a", "b", "order", "default", "check", `long${"Name".repeat(11)}`];
const TABLES = [undefined, undefined, "Stock", "STOCK", "orders", "Groups"];
const COLUMNS = [undefined, undefined, "A", "b", "Order", "a_id"];

/** Types that can all hold the same two values. */
const KINDS = [
  {
    values: ["1", "2"],
    types: [
      "int",
      "bigint",
      "float",
      "decimal",
      "decimal:scale=0",
      "int:min=1:max=9",
      "float:max=2.5",
    ],
  },
  { values: ["0.5", "-2.25"], types: ["float", "decimal", "decimal:precision=20:scale=6:max=1"] },
  {
    values: ["a", NASTY],
    types: ["string", "text", "string:min=1:max=60", `enum=a,${NASTY}`, `enum=${NASTY},b,a`],
  },
  { values: ["true", "false"], types: ["bool", "string", "enum=false,true"] },
  { values: ["1", "2"], types: ["json", "int", "float"] },
  { values: ["2026-03-01", "2026-12-31"], types: ["date", "text"] },
  { values: ["2026-03-01T09:30:00.000Z", "1999-12-31T23:59:59.999Z"], types: ["time", "string"] },
  { values: ["a@example.com", "b@example.com"], types: ["email", "string:max=254"] },
  { values: [1, 2].map((n) => `7c9e6679-7425-40de-944b-e07fc1f90ae${n}`), types: ["uuid", "text"] },
];
const WHOLE_KEY = { kind: 0, type: "int", target: undefined, key: true };
const ROWS = [0, 1];

/** Each edit makes its choices from a list of numbers, which fast-check can shrink. */
const edit = fc.array(fc.noBias(fc.nat(839)), { minLength: 12, maxLength: 12 });
const edits = (minLength, maxLength) => fc.array(edit, { minLength, maxLength, size: "max" });
export const history = fc.record({
  start: edits(6, 14),
  changes: fc.array(edits(1, 6), { minLength: 1, maxLength: 3 }),
});

const isRef = (field) => field.target !== undefined;

const isEnum = (field) => !isRef(field) && field.type.startsWith("enum");

/** Whether the two values of an enum have been given each other's names since. */
const isSwapped = (old, field) => isEnum(old) && Boolean(old.swapped) !== Boolean(field.swapped);

function specOf(field, state) {
  const column = field.column && `column=${field.column}`;
  const flags = [field.optional && "optional", field.index, column].filter(Boolean);
  if (isRef(field)) {
    const onDelete = field.onDelete === "nullify" && !field.optional ? "cascade" : field.onDelete;
    const target = state.find(({ id }) => id === field.target).name;
    return [field.name, target, "references", ...flags, `on_delete=${onDelete}`].join(":");
  }
  const value = field.hasDefault ? [`default=${KINDS[field.kind].values[1]}`] : [];
  const key = ["key", field.auto && "auto", column].filter(Boolean);
  return [field.name, field.type, ...(field.key ? key : [...flags, ...value])].join(":");
}

export const tableIn = ({ table, plural }) => table ?? plural;

export const columnIn = (field, state) => columnOf(fieldOf(specOf(field, state)));

/** As `modelOf` takes them. */
export function resourcesOf(state) {
  return state.map(({ name, plural, table, softDelete, isTimeless, fields, lists = [] }) => [
    name,
    ...fields.map((field) => specOf(field, state)),
    ...lists.flatMap(({ flag, ids, sign }) => {
      const names = ids.flatMap((id) => fields.find((field) => field.id === id)?.name ?? []);
      return names.length === ids.length ? [flag, sign + names.join()] : [];
    }),
    ...(softDelete ? ["--soft-delete"] : []),
    ...(isTimeless ? ["--no-timestamps"] : []),
    ...(table ? ["--table", table] : []),
    "--plural",
    plural,
  ]);
}

/** As `renamesOf` takes them. */
export function renamesBetween(before, after) {
  const renamed = (old, list) => list.filter(({ id, name }) => id === old.id && name !== old.name);
  const fields = after.flatMap((resource) => resource.fields);
  return before.flatMap((old) => [
    ...old.fields
      .filter((field) => fields.some((next) => next.id === field.id && isSwapped(field, next)))
      .flatMap(({ name, kind }) => {
        const [a, b] = KINDS[kind].values;
        return [`${old.name}.${name}.${a}→${b}`, `${old.name}.${name}.${b}→${a}`];
      }),
    ...renamed(old, after).map(({ name }) => `${old.name}>${name}`),
    ...old.fields.flatMap((field) =>
      renamed(field, fields).map(({ name }) => `${old.name}.${field.name}>${name}`),
    ),
  ]);
}

function rules(choose) {
  return {
    optional: choose([true, false]),
    index: choose([undefined, undefined, "index", "unique"]),
    hasDefault: choose([true, false, false]),
    onDelete: choose(["cascade", "restrict", "nullify"]),
  };
}

function newField(state, choose, id) {
  const kind = choose([...KINDS.keys()]);
  const target = choose([undefined, undefined, choose(state)?.id]);
  return {
    id,
    name: choose(FIELDS),
    kind,
    type: choose(KINDS[kind].types),
    target,
    ...rules(choose),
  };
}

/** Whoever has the name gets the old one in exchange, or is passed on to another. */
function rename(list, item, key, names, choose) {
  const name = choose(names);
  const holder = list.find((other) => other[key] === name);
  if (holder) holder[key] = choose([item[key], choose(names)]);
  item[key] = name;
}

function applyEdit(state, numbers, id, isStart) {
  let turn = 0;
  const choose = (list) => list[numbers[turn++ % numbers.length] % list.length];
  const free = (names, key) => names.filter((name) => !state.some((other) => other[key] === name));
  const resource = choose(state);
  const field = resource && choose(resource.fields);
  const create = () => {
    const first = newField(state, choose, `${id} field`);
    const key =
      isEnum(first) ||
      (!isRef(first) && ["int", "string", "date", "uuid", "email"].includes(first.type));
    const [name, plural] = [choose(free(RESOURCES, "name")), choose(free(PLURALS, "plural"))];
    const more = choose(["", "", "auto", "part"]);
    const fields = [{ ...first, key }];
    if (more === "auto") Object.assign(fields[0], { ...WHOLE_KEY, auto: true });
    if (more === "part") fields.push({ ...WHOLE_KEY, id: `${id} part`, name: choose(FIELDS) });
    if (name) state.push({ id, name, plural, fields });
  };
  const add = () => resource.fields.push(newField(state, choose, id));
  const retype = () => !field.key && (field.type = choose(KINDS[field.kind].types));
  const addList = () => {
    const ids = [
      ...new Set([field, choose(resource.fields), choose(resource.fields)].map((one) => one.id)),
    ];
    const [flag, sign] = choose([
      ["--unique", ""],
      ["--unique", ""],
      ["--index", ""],
      ["--index", "-"],
    ]);
    resource.lists = [...(resource.lists ?? []), { flag, ids, sign }];
  };
  const swapValues = () => {
    for (const one of state.flatMap(({ fields }) => fields)) one.swapped = !one.swapped;
  };
  const changes = [
    addList,
    () => resource.lists?.shift(),
    () => Object.assign(field, rules(choose)),
    () => Object.assign(field, rules(choose)) && retype(),
    retype,
    swapValues,
    swapValues,
    swapValues,
    () => rename(resource.fields, field, "name", FIELDS, choose),
    () =>
      rename(
        resource.fields,
        field,
        "name",
        resource.fields.map(({ name }) => name),
        choose,
      ),
    () => rename(state, resource, "name", RESOURCES, choose),
    () => rename(state, resource, "plural", PLURALS, choose),
    () => (resource.softDelete = !resource.softDelete),
    () => (resource.isTimeless = !resource.isTimeless),
    () => (resource.table = choose(TABLES)),
    () => (field.column = choose(COLUMNS)),
    () => (resource.fields = resource.fields.filter((other) => other !== field || other.key)),
    () => {
      state.splice(state.indexOf(resource), 1);
      for (const other of state)
        other.fields = other.fields.filter((f) => f.target !== resource.id);
    },
  ];
  (resource
    ? choose(isStart ? [create, add, add, add, addList] : [create, add, ...changes])
    : create)();
}

/** The text of each row's value after a change, or undefined if the rows cannot go there and back. */
function textsAfter(field, state, old, oldState) {
  const parsed = fieldOf(specOf(field, state));
  if (!old && !parsed.optional && addable(parsed).optional) return undefined;
  const fill = old && parsed.optional ? undefined : fillOf(parsed);
  const filling = typeof fill === "object" ? JSON.stringify(fill) : (fill?.toString() ?? null);
  const other = (text) => text && KINDS[field.kind].values.find((value) => value !== text);
  const kept = old && isSwapped(old, field) ? old.texts.map(other) : old?.texts;
  const texts = ROWS.map((row) => kept?.[row] ?? filling);
  const given = texts.filter((text) => text !== null);
  if (given.length < texts.length && !parsed.optional) return undefined;
  const fields = old ? [parsed, fieldOf(specOf(old, oldState))] : [parsed];
  const isUnique = fields.some(({ unique }) => unique);
  if (isUnique && new Set(given.map(plain)).size < given.length) return undefined;
  const fits = (f, text) => FIELD_TYPES[f.type].parse(text, f) !== undefined && isInBounds(f, text);
  return isRef(field) || fields.every((f) => given.every((text) => fits(f, text)))
    ? texts
    : undefined;
}

const plain = (text) => (Number(text) ? Number(text) : text);

/** Whether the rows break one of these unique lists, on the way up or down. A field that has gone comes back with one value. */
function hasDuplicates({ lists = [] }, { fields }) {
  const isShared = (id) => {
    const [first, second] = fields.find((field) => field.id === id)?.texts ?? ["", ""];
    return first !== null && second !== null && plain(first) === plain(second);
  };
  return lists.some(({ flag, ids }) => flag === "--unique" && ids.every(isShared));
}

/** Works out the rows, and says whether gen is meant to carry the change out. */
function settle(state, before) {
  const isDistinct = (list, key) => new Set(list.map((item) => item[key])).size === list.length;
  // Without a rename, a name that is in both models stands for one thing.
  const isPlain = (list, old) =>
    isDistinct(list, "name") &&
    list.every(({ id, name }) => {
      const namesake = old.find((other) => other.name === name);
      const stays = (other) => list.some((item) => item.id === other.id);
      return !namesake || stays(namesake) || old.some((other) => other.id === id);
    });
  if (!isPlain(state, before) || !isDistinct(state, "plural")) return false;
  for (const resource of state) {
    const old = before.find(({ id }) => id === resource.id);
    if (!isPlain(resource.fields, old?.fields ?? [])) return false;
    for (const field of resource.fields) {
      if (field.target === resource.id) field.optional = true;
      if (!old?.hasRows) continue;
      field.texts = textsAfter(
        field,
        state,
        old.fields.find(({ id }) => id === field.id),
        before,
      );
      if (!field.texts) return false;
    }
    if (old?.hasRows && [resource, old].some((one) => hasDuplicates(one, resource))) return false;
  }
  try {
    return Boolean(modelOf("postgres", resourcesOf(state)));
  } catch (error) {
    if (error instanceof ModelError) return false;
    throw error;
  }
}

/** The state after each of the edits that leaves a valid model which the rows can follow. */
export function edited(before, list, round) {
  return list.reduce((state, numbers, index) => {
    const next = structuredClone(state);
    applyEdit(next, numbers, `${round}.${index}`, round === 0);
    return settle(next, before) ? next : state;
  }, before);
}

/** Gives two rows to each resource that has none. A reference's text is the number of a row. */
export function withRows(state) {
  return state.map((resource) => {
    if (resource.hasRows) return resource;
    const fields = resource.fields.map((field) => {
      const [first, second] = isRef(field) ? ["1", "0"] : KINDS[field.kind].values;
      return { ...field, texts: [first, field.optional && !field.key ? null : second] };
    });
    return { ...resource, hasRows: true, fields };
  });
}

/** A resource's rows, as the app's driver reads them. `idOf` gives a generated id. */
export function rowsOf(resource, state, idOf) {
  const keyOf = ({ fields }, row) => {
    const key = fields.find((field) => field.key);
    return key ? valueOf(key, row) : idOf(row);
  };
  const valueOf = (field, row) => {
    const text = field.texts[row];
    if (text === null) return null;
    if (isRef(field))
      return keyOf(
        state.find(({ id }) => id === field.target),
        Number(text),
      );
    const parsed = fieldOf(specOf(field, state));
    return FIELD_TYPES[parsed.type].parse(text, parsed);
  };
  return (resource.hasRows ? ROWS : []).map((row) => ({
    ...(!resource.fields.some(({ key }) => key) && { id: idOf(row) }),
    ...(resource.softDelete && { deleted_at: null }),
    ...Object.fromEntries(
      resource.fields.map((field) => [columnIn(field, state), valueOf(field, row)]),
    ),
  }));
}
