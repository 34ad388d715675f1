// The one list of features. Its order is that of the keys in `.gen.yaml`.

import type { GeneratorDefinition, Untyped } from "../engine/feature.js";
import type { Feature } from "../model/model.js";
import { access } from "./access/index.js";
import { adapter } from "./adapter/index.js";
import { api } from "./api/index.js";
import { app } from "./app/index.js";
import { attribute } from "./attribute/index.js";
import { auth } from "./auth/index.js";
import { cache } from "./cache/index.js";
import { controller } from "./controller/index.js";
import { db } from "./db/index.js";
import { deploy } from "./deploy/index.js";
import { entity } from "./entity/index.js";
import { events } from "./events/index.js";
import { generator } from "./generator/index.js";
import { graphql } from "./graphql/index.js";
import { grpc } from "./grpc/index.js";
import { guards } from "./guards/index.js";
import { jobs } from "./jobs/index.js";
import { layout } from "./layout/index.js";
import { live } from "./live/index.js";
import { middleware } from "./middleware/index.js";
import { migration } from "./migration/index.js";
import { oauth } from "./oauth/index.js";
import { observability } from "./observability/index.js";
import { pm } from "./pm/index.js";
import { port } from "./port/index.js";
import { protocol } from "./protocol/index.js";
import { redis } from "./redis/index.js";
import { relations } from "./relations/index.js";
import { render } from "./render/index.js";
import { roles } from "./roles/index.js";
import { scaffold } from "./scaffold/index.js";
import { service } from "./service/index.js";
import { teams } from "./teams/index.js";
import { tool } from "./tool/index.js";
import { type } from "./type/index.js";
import { valueObject } from "./value-object/index.js";
import { worker } from "./worker/index.js";

const OPTIONS = [
  app,
  type,
  db,
  render,
  layout,
  pm,
  auth,
  oauth,
  roles,
  teams,
  redis,
  protocol,
  middleware,
  cache,
  observability,
  deploy,
  graphql,
  live,
] as const;

const PARTS = [
  scaffold,
  relations,
  access,
  attribute,
  migration,
  controller,
  api,
  entity,
  valueObject,
  port,
  service,
  adapter,
  worker,
  tool,
  jobs,
  events,
  grpc,
  generator,
  guards,
] as const;

export const FEATURES = [...OPTIONS, ...PARTS] as const;

export type AnyFeature = (typeof FEATURES)[number];

/** Each generator with its name, as help lists them: what is added daily comes first. */
export const GENERATORS = [...PARTS, ...OPTIONS].flatMap(({ name, generator: own }: Feature) =>
  // The front ends make a generator's options from its own parameters.
  own ? [{ name, ...(own as GeneratorDefinition<Untyped>) }] : [],
);

type Declared = Extract<AnyFeature, { options: object }>["options"];
type KeysOf<Union> = Union extends unknown ? keyof Union : never;

export type OptionName = KeysOf<Declared>;

/** What a program can give for each option of `new`. Several words are a list, or have commas between. */
export type OptionValues = {
  readonly [Name in OptionName]?: ValueFor<Extract<Declared, Record<Name, unknown>>[Name]>;
};

type ValueFor<Option> = Option extends { kind: "choice"; values: infer Values }
  ? keyof Values
  : Option extends { kind: "choices" }
    ? string | readonly string[] | (Option extends { bare: object } ? boolean : never)
    : boolean;

/** Each option of `new` with its name, in the wizard's order. */
export const NEW_OPTIONS = FEATURES.flatMap(({ options = {} }: Feature) =>
  // Object.entries forgets the type of the keys.
  Object.entries(options).map(([name, option]) => ({ ...option, name: name as OptionName })),
).sort(
  ({ asked: a = [] }, { asked: b = [] }) => Number(a.includes("last")) - Number(b.includes("last")),
);
