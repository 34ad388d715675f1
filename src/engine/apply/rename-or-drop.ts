// Where one name has left the model and another has come, only the user knows whether it was
// renamed. Guessing wrong would drop a column or a table.

import { isEqual } from "../../model/equal.js";
import { GenError, UsageError } from "../../model/errors.js";
import type { Model, Rename } from "../../model/model.js";
import { canonicalMember, canonicalName } from "../../model/names/names.js";
import { nearest } from "../../model/nearest.js";
import { enumChanges, enumLabel, type EnumChange } from "../../model/resources/enums.js";
import { newNameOf, renamedFields } from "../../model/resources/renames.js";
import { membersOf } from "../../model/resources/resource.js";
import { shellWord } from "../../model/text/typed-line.js";
import type { Questions } from "../context.js";

export interface Answers {
  /** Each as `Post.title:headline`, `Post.status.draft:hidden` or `Post:Article`. */
  readonly rename?: readonly string[];
  /** Each as `Post.title`, `Post.status.draft` or `Post`. */
  readonly drop?: readonly string[];
}

/** A resource, field or enum value that has left the model, with the names that have come beside it. */
interface Departure extends Omit<Rename, "to"> {
  /** As the flags name it. A field goes by its resource's new name. */
  readonly label: string;
  readonly arrivals: readonly string[];
}

/** The new name of each thing that the user has spoken of; undefined where it is to be dropped. */
type Said = Map<string, string | undefined>;

/** Gives the new name of what the flags leave open, or nothing to drop it. */
type Decide = (departure: Departure) => Promise<string | undefined>;

interface Settling {
  /** What is left of the flags. */
  readonly said: Said;
  readonly confirmsDrops: boolean;
  readonly decide: Decide;
  /** What has been settled, by the flags or by `decide`. */
  readonly settled: Said;
  /** What was left to `decide`. */
  readonly open: Departure[];
}

const [DROP, STOP] = ["-", "!"];

export async function settleRenames(
  before: Model,
  after: Model,
  answers: Answers & { confirmsDrops: boolean },
  ask?: Questions,
): Promise<Rename[]> {
  const attempt = async (decide: Decide): Promise<Settling & Outcome> => {
    const { confirmsDrops } = answers;
    const settling = {
      said: readAnswers(answers),
      confirmsDrops,
      decide,
      settled: new Map(),
      open: [],
    };
    return { ...settling, ...(await settleAll(before, after, settling)) };
  };
  const outcome = await attempt(async (departure) => ask && askAbout(departure, ask));
  // A rename can raise further questions, and the command that is recommended must answer them all.
  if (!ask && outcome.open.length > 0)
    throw undecided(outcome, await attempt(async ({ arrivals }) => arrivals[0]));

  const [stray] = outcome.said.keys();
  if (stray === undefined) return outcome.renames;
  const { gone } = outcome;
  const meant = nearest(stray, gone);
  const hint =
    gone.length > 0
      ? `${meant ? `Did you mean ${meant}? ` : ""}These have left it: ${gone.join(", ")}.`
      : "Edit .gen.yaml first, or leave the flag out.";
  throw new GenError(
    "unknown-rename",
    `${stray} has not left .gen.yaml since it was last applied`,
    hint,
  );
}

interface Outcome {
  readonly renames: Rename[];
  /** The label of everything that has left the model. */
  readonly gone: string[];
}

async function settleAll(before: Model, after: Model, settling: Settling): Promise<Outcome> {
  const names = ({ resources }: Model): string[] => resources.map(({ name }) => name);
  const resources = departures(names(before), names(after), (name) => ({
    resource: name,
    label: name,
  }));
  const renames = await settle(resources, settling);

  const current = new Map(after.resources.map((resource) => [resource.name, resource]));
  const fields = before.resources.flatMap((old) => {
    const next = current.get(newNameOf(old.name, renames));
    // A many through a resource stores nothing.
    const [earlier, later] = [old, next ?? old].map((one) =>
      membersOf(one).flatMap((member) => ("through" in member ? [] : member.name)),
    );
    return departures(earlier ?? [], later ?? [], (field) => ({
      resource: old.name,
      field,
      label: `${next?.name}.${field}`,
    }));
  });
  renames.push(...(await settle(fields, settling)));

  const values: Departure[] = [];
  for (const holders of changedEnums(before, after, renames)) {
    const left = valueDepartures(holders, settling.said);
    values.push(...left);
    for (const { value, to } of await settle(left, settling))
      renames.push(...holders.map(({ place }) => ({ ...place, value, to })));
  }
  return { renames, gone: [...resources, ...fields, ...values].map(({ label }) => label) };
}

function departures(
  before: string[],
  after: string[],
  place: (name: string) => Omit<Departure, "arrivals">,
): Departure[] {
  const [old, current] = [new Set(before), new Set(after)];
  const arrivals = after.filter((name) => !old.has(name));
  return before.filter((name) => !current.has(name)).map((name) => ({ ...place(name), arrivals }));
}

/** A field whose enum has changed. */
interface Holder extends EnumChange {
  readonly place: Omit<Rename, "to">;
  /** The names by which the flags may know the enum. */
  readonly labels: readonly string[];
}

/** For each enum that has changed, the fields that have it. A value object's may be in several. */
function changedEnums(before: Model, after: Model, renames: readonly Rename[]): Holder[][] {
  const current = new Map(after.resources.map((resource) => [resource.name, resource]));
  const enums = new Map<string, Holder[]>();
  for (const resource of before.resources) {
    const { name } = resource;
    const later = current.get(newNameOf(name, renames));
    for (const change of later ? enumChanges(resource, later, renamedFields(name, renames)) : []) {
      const { old, next } = change;
      if (isEqual(old.values, next.values)) continue;
      const own = `${later?.name}.${enumLabel(next)}`;
      const object = after.valueObjects.find(
        (one) => one.name === next.object && one.name === old.object,
      );
      const shared = object && `${object.name}.${next.part ?? object.fields[0]?.name}`;
      const place = { resource: name, field: old.field, part: old.part };
      const holder = { ...change, place, labels: shared ? [shared, own] : [own] };
      enums.set(shared ?? own, [...(enums.get(shared ?? own) ?? []), holder]);
    }
  }
  return [...enums.values()];
}

/** A value that is still listed has left too if it is said to be renamed, as in a swap. */
function valueDepartures(holders: readonly Holder[], said: Said): Departure[] {
  const labels = holders.flatMap((holder) => holder.labels);
  return holders.slice(0, 1).flatMap(({ old, next, removed, place }) => {
    const labelOfValue = (value: string): string =>
      labels.map((label) => `${label}.${value}`).find((label) => said.has(label)) ??
      `${labels[0]}.${value}`;
    const left = old.values.filter(
      (value) => removed.includes(value) || said.get(labelOfValue(value)),
    );
    const arrivals = next.values.filter(
      (value) => !old.values.includes(value) || left.includes(value),
    );
    return left.map((value) => ({ ...place, value, label: labelOfValue(value), arrivals }));
  });
}

/** Takes from `said` what concerns these departures, and has the rest decided. */
async function settle(all: Departure[], settling: Settling): Promise<Rename[]> {
  const { said, confirmsDrops, decide, settled, open } = settling;
  const renames: Rename[] = [];
  const stillFree = ({ resource, field, arrivals }: Departure): string[] =>
    arrivals.filter(
      (name) => !renames.some((r) => r.to === name && (!field || r.resource === resource)),
    );
  // What the flags settle comes first, since it narrows the questions.
  for (const departure of all.toSorted(
    (a, b) => Number(said.has(b.label)) - Number(said.has(a.label)),
  )) {
    const { resource, field, value, label } = departure;
    const free = stillFree(departure);
    let to = said.get(label);
    if (!said.delete(label)) {
      if (free.length === 0 && !confirmsDrops) continue;
      open.push({ ...departure, arrivals: free });
      to = await decide({ ...departure, arrivals: free });
    }
    settled.set(label, to);
    if (to === undefined) continue;
    if (!free.includes(to)) {
      const hint =
        free.length > 0 ? `The new names are ${free.join(", ")}.` : "Add it to .gen.yaml first.";
      throw new GenError(
        "unknown-rename",
        `${label} cannot become ${to}, which is not new in .gen.yaml`,
        hint,
      );
    }
    renames.push({ resource, ...(field && { field }), ...(value && { value }), to });
  }
  return renames;
}

async function askAbout(
  { label, value, arrivals }: Departure,
  ask: Questions,
): Promise<string | undefined> {
  const answer = await ask.select(`${label} is no longer in .gen.yaml. What became of it?`, [
    ...arrivals.map((name) => ({ value: name, label: `Renamed to ${name}: keep its data` })),
    ...(arrivals.length > 0
      ? []
      : [{ value: STOP, label: "Lost in the merge: stop, so that I can put it back" }]),
    {
      value: DROP,
      label: `Removed: ${value ? "rows that have it stop the migration" : "drop its data"}`,
    },
  ]);
  if (answer === STOP) throw lostInMerge([label], new Map([[label, undefined]]));
  return answer === DROP ? undefined : answer;
}

function lostInMerge(labels: string[], answers: Said): GenError {
  return new GenError(
    "rename-or-drop",
    `.gen.yaml lacks ${labels.join(", ")}, which the migrations have`,
    `If a git merge lost that, put it back. To drop its data, run ${commandFor(answers)}.`,
  );
}

/** The two have taken each open question for a removal, and where it can be, for a rename. */
function undecided(dropping: Settling, keeping: Settling): GenError {
  const { open } = dropping;
  const kept = new Map([...dropping.settled, ...keeping.settled]);
  const lost = open.filter(({ arrivals }) => arrivals.length === 0).map(({ label }) => label);
  if (lost.length > 0) return lostInMerge(lost, kept);
  const cases = open.map(
    ({ label, arrivals }) => `${label} was renamed to ${arrivals.join(" or ")}, or removed`,
  );
  return new GenError(
    "rename-or-drop",
    `gen cannot tell whether ${cases.join("; nor whether ")}`,
    `To keep the data, run ${commandFor(kept)}. To drop it, run ${commandFor(dropping.settled)}.`,
  );
}

function commandFor(answers: Said): string {
  const flags = Array.from(answers, ([label, to]) =>
    to === undefined ? `--drop ${shellWord(label)}` : `--rename ${shellWord(`${label}:${to}`)}`,
  );
  return `\`gen apply ${flags.join(" ")}\``;
}

function readAnswers({ rename = [], drop = [] }: Answers): Said {
  const renames = rename.map((typed): [string, string] => {
    const [from, to, ...rest] = typed.split(":");
    if (!from || !to || rest.length > 0) {
      const hint =
        "Write it as --rename Post.title:headline, for a value of an enum as --rename Post.status.draft:hidden, or for a resource as --rename Post:Article.";
      throw new UsageError("invalid-rename", `"${typed}" is not a rename`, hint);
    }
    if (from.split(".").length > 2) return [labelOf(from), to.trim()];
    const name = to.slice(to.indexOf(".") + 1);
    return [
      labelOf(from),
      from.includes(".") ? canonicalMember(name, "field") : canonicalName(name, "resource"),
    ];
  });
  return new Map<string, string | undefined>([
    ...drop.map((typed) => [labelOf(typed), undefined] as const),
    ...renames,
  ]);
}

function labelOf(typed: string): string {
  const [resource = "", field, ...value] = typed.split(".");
  return [
    canonicalName(resource, "resource"),
    ...(field === undefined ? [] : [canonicalMember(field, "field")]),
    ...value,
  ].join(".");
}
