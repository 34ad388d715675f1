// Random models with awkward names, as the data of a model file. Each is grown piece by piece,
// and keeps every piece that gen accepts.

import fc from "fast-check";
import { DIALECTS } from "../../src/dialects/index.js";
import { AUTH_KINDS, PROVIDERS } from "../../src/features/auth/accounts.js";
import { cache } from "../../src/features/cache/index.js";
import { FEATURES } from "../../src/features/index.js";
import { MIDDLEWARE } from "../../src/features/middleware/index.js";
import { PROTOCOLS } from "../../src/features/protocol/index.js";
import { GenError } from "../../src/model/errors.js";
import { fieldTypeOf } from "../../src/model/fields/field-types.js";
import { ON_DELETE } from "../../src/model/fields/field.js";
import { fromData } from "../../src/model/file/model-data.js";
import { APP_OPTIONS } from "../../src/model/model.js";
import { canonicalMember, canonicalName, resourceNames } from "../../src/model/names/names.js";
import { AWKWARD_WORDS } from "./awkward-words.js";
import { NASTY } from "./hard-models.js";

/** What gen puts around a name to make another. */
const STARTS = "Get List Create New Local Sql Memory Auth Parent".split(" ");
const ENDINGS =
  `Adapter Api Cache Changes Controller Detail Entity Fields Filter Form Id Input Job Key
  Link List Logger Page Pages Ports Query Queue Record Relations Repository Request Routes Samples Schema
  Seeds Service Table Value WithRelations Worker`.split(/\s+/);

const TEXTS = [NASTY, "", " ", "new", "null", "0", "__proto__", "constructor", "é😀", "a-b", "a_b"];
const SPECS = `string text email url uuid int uint float bigint decimal bool date time json
  string:min=2:max=3 text:min=300 email:max=6 url:max=255 int:min=-3:max=-3 int:default=-0
  float:min=1e21 float:default=-1e-7 bigint:default=-9223372036854775808 bool:default=TRUE
  decimal:precision=1:scale=1 decimal:precision=38:scale=0:min=-1:default=-1 date:default=0001-01-01
  time:default=2020-01-01T00:00+14:00 email:default=o'x@a.example url:default=http://a.example/'\`
  json:default=[] json:default=false json:default="\${x}" json:default={"__proto__":{"a":null}}
  uuid:default=7C9E6679-7425-40DE-944B-E07FC1F90AE7`.split(/\s+/);
/** What only a resource's field can be. */
const STORED =
  `bytes bytes:optional bytes:hidden string:list:max=9 int:list decimal:list bigint:list
  bool:list time:list enum=a,b:list date:default=now() time:default=now() uuid:unique:default=uuid()
  time:readonly:default=now() uuid:hidden:default=uuid() string:list:hidden`.split(/\s+/);
const TYPES = ["string", "number", "boolean", "Date", "string[]", "'a' | 'b'", "number | null"];

export class RandomModel {
  /** The data that `gen new --from` reads. */
  data;
  /** The same, as gen has read it. */
  model;
  #draw;
  #used = ["Item"];

  constructor(
    seed,
    options = {},
    readonly words = AWKWARD_WORDS,
  ) {
    [this.#draw] = fc.sample(fc.gen(), { seed, numRuns: 1, unbiased: true });
    while (!this.add({ version: 1, name: "random", ...this.#options(), ...options }));
  }

  /** Merges data into the model, unless gen refuses the result. Anything but a refusal is thrown. */
  add(piece) {
    const data = merged(this.data, piece);
    return data !== undefined && this.#accept(data);
  }

  #accept(data) {
    try {
      [this.model, this.data] = [fromData(data, FEATURES), data];
      return true;
    } catch (error) {
      if (!(error instanceof GenError)) throw error;
      return false;
    }
  }

  /** Adds so many pieces, of which about half are resources. */
  grow(count) {
    const others = "valueObject controller service inbound outbound worker tool".split(" ");
    for (let added = 0; added < count;) {
      if (this.add(this[this.#chance(2) ? "resource" : this.pick(others)](this.name()))) added++;
    }
    for (let tries = 0; tries < count; tries++) this.#relate();
    return this.restrict(count);
  }

  /** Makes so many tries to add roles, teams, an owner, a team's record or a rule. */
  restrict(count) {
    if (this.model.auth.length === 0) return this;
    if (!this.data.roles && !this.#chance(3))
      this.add({ roles: ["admin", this.pick(["editor", "owner", this.member()])] });
    if (!this.data.teams && !this.#chance(3))
      this.add({ teams: this.pick(["Team", "Team", this.name()]) });
    for (let tries = 0; tries < count; tries++) {
      const { name, fields } = this.pick(this.model.resources);
      const data = structuredClone(this.data);
      const resource = data.resources?.[name];
      if (!resource) continue;
      const change = this.pick("owner team rule rule rule rule rule rule".split(" "));
      if (change === "owner") {
        resource.owner ??= this.pick(["user", this.member()]);
        resource.fields[resource.owner] ??= `User:references${this.#maybe(":optional", ":one")}`;
      }
      if (change === "team" && data.teams)
        resource.fields[canonicalMember(data.teams, "field")] ??= `${data.teams}:references`;
      const key = this.#chance(4)
        ? `${this.pick(fields).name}.${this.pick(["read", "write"])}`
        : this.pick("read read read create update delete write all".split(" "));
      const rules = [0, ...this.#few([0])].map(() => this.#who(fields));
      resource.allow = { ...resource.allow, [key]: this.#chance(12) ? ["nobody"] : rules };
      this.#accept(data);
    }
    return this;
  }

  #who(fields) {
    const { roles, teams, resources } = this.model;
    const owner = resources.find((one) => one.fields === fields)?.owner;
    const parents = fields.filter(({ target }) => target && target !== "User");
    const who = this.pick([
      ..."anyone anyone user user".split(" "),
      ...(owner ? ["owner", "owner", "owner"] : []),
      ...roles.map((role) => `role.${role}`),
      ...(teams && parents.length > 0 ? ["team", "team.admin", "team.owner"] : []),
      ...parents.flatMap(({ name }) => ["read", "update", "owner"].map((to) => `${name}.${to}`)),
    ]);
    const field = this.pick(fields);
    const values = field.target ? [] : fieldTypeOf(field).samples(field);
    const value = this.pick([...values, ...(field.optional || field.target ? [null] : [])]);
    return this.#chance(3) ? `${who}:${field.name}=${value}` : who;
  }

  /** Tries to give a resource a many, or a reference, which may close a circle. */
  #relate() {
    const { resources } = this.model;
    if (resources.length === 0) return;
    const link = this.pick(resources);
    const ends = link.fields.flatMap(({ target }) => target ?? []);
    const [own, other] = [this.pick(resources).name, this.pick(resources).name];
    const names = this.#maybe(
      `:inverse=${this.member()}`,
      `:table=${this.name()}:column=${this.name()},${this.name()}`,
    );
    const [holder, spec] = this.pick([
      [own, `${other}:many${names}`],
      [own, `${other}:references${this.pick(["", ":nested", ":nested", ":one", ":key"])}`],
      [ends.at(-2), `${ends.at(-1)}:many:through=${link.name}`],
      [ends.at(-1), `${link.name}:references`],
    ]);
    const data = structuredClone(this.data);
    const fields = data.resources[holder]?.fields;
    if (!fields) return;
    fields[this.member()] ??= spec;
    this.#accept(data);
  }

  pick(items) {
    return items[this.#draw(fc.nat, items.length - 1)];
  }

  /** An awkward word, or an earlier name: as it is, or inside a longer one. */
  name() {
    const earlier = this.pick(this.#used);
    const name = this.#chance(3)
      ? this.pick([earlier, earlier + this.pick(ENDINGS), this.pick(STARTS) + earlier])
      : canonicalName(this.pick(this.words), "part");
    this.#used.push(name);
    return name;
  }

  member() {
    return canonicalMember(this.name(), "field");
  }

  resource(name) {
    const { resources, valueObjects, auth } = this.model;
    const fields = this.#fields(() => {
      const kind = this.pick("value value value stored reference reference object".split(" "));
      const optional = this.#maybe(":optional");
      if (kind === "stored") return this.pick(STORED);
      if (kind === "value") {
        const own = this.#maybe(":readonly", ":hidden", `:column=${this.name()}`);
        return (
          this.#spec().replace(/:|$/, `${own}$&`) + optional + this.#maybe(":unique", ":index")
        );
      }
      if (kind === "object") return (this.pick([{}, ...valueObjects]).name ?? "string") + optional;
      const target = this.pick([{ name }, ...resources]).name;
      const role = this.pick(["", "", "", ":one", ":nested", ":nested", ":key", ":readonly"]);
      const rule = this.#maybe(":unique", ...ON_DELETE.map((one) => `:on_delete=${one}`));
      const naming = this.#maybe(`:inverse=${this.member()}`, `:column=${this.name()}`);
      return `${target}:references${role}${optional}${rule}${naming}`;
    });
    if (this.#chance(4)) fields[this.member()] = `slug=${this.pick(Object.keys(fields))}`;
    const keys = ["string", "int", "bigint", "date", "enum=a,b", ...valueObjects.map(nameOf)];
    const isProtected = auth.length > 0 && this.#chance(3);
    for (let parts = this.pick([0, 0, 0, 1, 1, 2]); parts > 0; parts--) {
      const type = this.pick([...keys, "int:auto", "bigint:auto"]);
      fields[this.pick(["id", this.member(), this.member()])] = `${type}:key`;
    }
    if (isProtected && this.#chance(2)) fields.user = "references";
    const resource = {
      fields,
      softDelete: this.#chance(3),
      protected: isProtected,
      timestamps: !this.#chance(4),
      readonly: this.#chance(8),
      ...(this.#chance(3) && { plural: this.name() }),
      ...(this.#chance(4) && { table: this.name() }),
      ...(this.#chance(2) && { unique: [this.#some(Object.keys(fields))].filter(isSeveral) }),
      ...(this.#chance(4) && { indexes: [[this.pick(Object.keys(fields)), "-createdAt"]] }),
      ...(this.#chance(4) && { label: this.#some(Object.keys(fields)) }),
      ...(this.#chance(8) && { api: this.#chance(2) }),
      ...(this.#chance(8) && { withoutViews: [this.pick(Object.keys(fields))] }),
      ...(this.#chance(8) && { without: ["routes", ...this.#some(["service", "database"])] }),
    };
    return { resources: { [name]: resource } };
  }

  valueObject(name) {
    return { valueObjects: { [name]: { fields: this.#fields(() => this.#spec()) } } };
  }

  controller(name) {
    const { services, resources, auth } = this.model;
    const controller = {
      actions: ["index", this.member(), this.member()],
      services: this.#few([...services, ...resources]).map(nameOf),
      protected: auth.length > 0 && this.#chance(3),
    };
    return { controllers: { [name]: controller } };
  }

  service(name) {
    const { resources, ports } = this.model;
    const [entities, given] = [resources, ports].map((all) => this.#few(all).map(nameOf));
    return { services: { [name]: { description: NASTY, entities, ports: given } } };
  }

  /** An adapter, with the service that it calls and that one's port. */
  inbound(
    name,
    kind = this.pick(["http", "grpc", "queue"]),
    service = this.name(),
    port = this.name(),
  ) {
    // A service keeps the name `ports` for itself, and a queue needs a method that is no read.
    const methods = [...this.#methods().filter((one) => !one.startsWith("ports(")), "run()"];
    return {
      ports: { [port]: { methods } },
      services: { [service]: { ports: [port] } },
      adapters: { [kind]: { [name]: { service, methods } } },
    };
  }

  outbound(name, kind = this.pick(["external", "cache"]), port = this.name()) {
    const [stored] = kind === "cache" ? this.#few(this.model.resources) : [];
    if (stored) return { adapters: { cache: { [name]: { port: `${stored.name}Repository` } } } };
    const ports = { [port]: { methods: this.#methods() } };
    return { ports, adapters: { [kind]: { [name]: { port } } } };
  }

  worker(
    name,
    worker = this.pick([{}, { type: "event" }, { interval: "1h" }, { cron: "@daily" }]),
  ) {
    return { workers: { [name]: worker } };
  }

  tool(name, kind = this.pick(["logger", "middleware", "validator", "mapper"])) {
    const [entity] = kind === "mapper" ? this.#few(this.model.resources) : [];
    const hasFields = kind === "validator" || (kind === "mapper" && !entity);
    const tool = hasFields
      ? { fields: this.#fields(() => this.#spec()) }
      : { entity: entity?.name };
    return { tools: { [kind]: { [name]: JSON.parse(JSON.stringify(tool)) } } };
  }

  #options() {
    const options = ["render", "adapterStyle", "coreLogic"];
    return {
      db: this.pick([...Object.keys(DIALECTS), "none"]),
      ...Object.fromEntries(options.map((key) => [key, this.pick(APP_OPTIONS[key])])),
      auth: this.#chance(3) ? [] : this.#some(AUTH_KINDS),
      oauth: this.#few(PROVIDERS),
      protocols: this.#some(PROTOCOLS),
      middleware: this.#some(MIDDLEWARE),
      cache: this.pick(Object.keys(cache.options.cache.values)),
      observability: this.#chance(3),
    };
  }

  #fields(spec) {
    const length = this.pick([1, 2, 3, 5]);
    return Object.fromEntries(Array.from({ length }, () => [this.member(), spec()]));
  }

  #spec() {
    const [first, second] = [this.pick(TEXTS), this.pick([...TEXTS, this.member()])];
    const texts = [
      `string:default=${first}`,
      `enum=${first},${second}${this.#maybe(`:default=${second}`)}`,
    ];
    return this.pick(this.#chance(4) ? texts : SPECS);
  }

  #methods() {
    const { resources, valueObjects } = this.model;
    const own = [
      ...resources.map((one) => resourceNames(one).typeName),
      ...valueObjects.map(nameOf),
    ];
    const type = () => this.pick([...TYPES, ...this.#few(own), `{ ${this.member()}: string }`]);
    const parameters = () => this.#few([0, 0]).map(() => `${this.member()}: ${type()}`);
    return [this.member(), `get${this.name()}`].map(
      (name) => `${name}(${parameters().join(", ")}): Promise<${this.pick(["void", type()])}>`,
    );
  }

  /** True once in so many times. */
  #chance(times) {
    return this.#draw(fc.nat, times - 1) === 0;
  }

  #maybe(...texts) {
    return this.#chance(3) ? this.pick(texts) : "";
  }

  #some(items) {
    return items.filter(() => this.#chance(2));
  }

  /** Up to two. */
  #few(items) {
    return items.length === 0 ? [] : this.#some([0, 1]).map(() => this.pick(items));
  }
}

const isSeveral = ({ length }) => length > 1;
const nameOf = ({ name }) => name;

/** Undefined if the piece names a part that is there already, and others may rely on. */
function merged(data = {}, piece, depth = 0) {
  const result = { ...data };
  for (const [key, value] of Object.entries(piece)) {
    const isTaken = Object.hasOwn(data, key);
    if (isTaken && depth > 0 && /^[A-Z]/.test(key)) return undefined;
    result[key] = isTaken ? merged(data[key], value, depth + 1) : value;
    if (result[key] === undefined) return undefined;
  }
  return result;
}
