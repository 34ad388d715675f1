// Files of sample apps that between them take every built-in template through its branches.

import { DIALECTS, migrationsBetween } from "../dialects/index.js";
import { appVariables } from "../engine/files/app.js";
import { generate } from "../engine/files/generate.js";
import { migrationFiles } from "../engine/migrations/files.js";
import { fromData } from "../model/file/model-data.js";
import {
  APP_OPTIONS,
  FORMAT_VERSION,
  withTables,
  type Feature,
  type Model,
} from "../model/model.js";
import type { FileSpec } from "../templates/renderer.js";
import { AUTH_KINDS, PROVIDERS } from "./auth/accounts.js";
import { ownGeneratorFiles } from "./generator/starter.js";
import { FEATURES } from "./index.js";
import { MIDDLEWARE } from "./middleware/index.js";
import { PROTOCOLS } from "./protocol/index.js";

const resources = {
  BlogPost: {
    api: true,
    fields: {
      title: "string:unique",
      body: "text:optional",
      status: `enum=draft,it's "live"`,
      price: "decimal",
      meta: "json:optional",
      parent: "blog_post:references",
      product: "references:on_delete=restrict",
    },
  },
  Comment: {
    fields: { post: "blog_post:references", approved: "bool", seen: "time" },
    unique: [["post", "seen"]],
    indexes: [["post", "-createdAt"]],
    label: ["seen", "approved"],
    withoutViews: ["approved"],
  },
  Date: {
    fields: {
      day: "date",
      nameInTheChurchesCalendarOfSaints: "text",
      nameInTheCalendarOfTheRepublic: "text",
    },
    unique: [["nameInTheChurchesCalendarOfSaints", "nameInTheCalendarOfTheRepublic"]],
  },
  Product: { softDelete: true, fields: { code: "int:key" } },
};

/** Every kind of key, field and relation that the others lack. */
const related = {
  Author: {
    table: "Author",
    timestamps: false,
    fields: { id: "bigint:key:auto:column=AuthorId", name: "string", friends: "author:many" },
  },
  Article: {
    fields: {
      id: "int:key:auto",
      title: "string",
      slug: "slug=title",
      keywords: "string:list",
      kinds: "enum=a,b:list",
      cover: "bytes:optional",
      views: "int:readonly",
      secret: "bytes:hidden",
      at: "time:default=now()",
      authors: "many",
      countries: "many:through=Edition",
    },
  },
  Country: {
    readonly: true,
    fields: {
      code: "string:key",
      slug: "slug=code",
      note: "hidden",
      debt: "Money",
      patron: "author:references:one",
      neighbours: "country:many",
    },
  },
  Edition: {
    timestamps: false,
    fields: { article: "references:key:nested", country: "references:key", price: "Money" },
  },
  Portrait: { fields: { author: "references:one", text: "text" } },
  Wage: { fields: { clerk: "references:nested", amount: "decimal" } },
  Shop: { fields: { manager: "clerk:references" } },
  Clerk: { fields: { shop: "references", author: "references" } },
};

const RELATED = [...Object.keys(DIALECTS), "none"].map((db) => ({
  name: "related",
  db,
  protocols: PROTOCOLS,
  resources: related,
  valueObjects: { Money: { fields: { amount: "decimal", currency: "string" } } },
}));

const UNRELATED = [Object.keys(DIALECTS)[1], "none"].map((db) => ({
  name: "unrelated",
  db,
  resources: { Page: { fields: { title: "string", slug: "slug=title:readonly" } } },
}));

const protectedResources = {
  Note: {
    protected: true,
    softDelete: true,
    fields: { title: "string", path: "slug=title", user: "references", tags: "many" },
  },
  Notice: {
    protected: true,
    readonly: true,
    fields: { id: "int:key:auto", text: "text", tags: "many" },
  },
  Share: { protected: true, fields: { note: "references:key", place: "int:key" } },
  Step: { protected: true, fields: { note: "references:nested", helper: "user:references" } },
  Tag: { protected: true, fields: { name: "string" } },
  User: {
    fields: {
      email: "email:optional:unique",
      following: "user:many",
      visits: "int:readonly",
      pin: "hidden",
      handle: "unique:signup:profile",
      motto: "optional:signup",
    },
  },
};

/** Every kind of rule. */
const ruled = {
  roles: ["admin", "owner"],
  teams: "Team",
  valueObjects: { Handle: { fields: { value: "string" } } },
  resources: {
    User: {
      fields: {
        handle: "string:unique:signup:profile",
        motto: "Handle:signup",
        karma: "decimal:optional:profile",
      },
    },
    Post: {
      owner: "author",
      allow: {
        read: ["anyone:published=true", "owner", "role.owner"],
        create: ["user"],
        delete: ["owner", "admin"],
        "memo.read": ["owner"],
        "published.write": ["admin"],
      },
      fields: {
        title: "string",
        slug: "slug=title",
        published: "bool",
        memo: "text:optional",
        author: "user:references",
        tags: "many",
      },
    },
    Comment: {
      allow: { read: ["post.read"], create: ["anyone"], "user.read": ["post.owner"] },
      fields: { post: "references", user: "references:optional", body: "text" },
    },
    Tag: { fields: { name: "string" } },
    Project: { protected: true, softDelete: true, fields: { team: "references", name: "string" } },
    Task: {
      allow: { delete: ["team.admin"] },
      fields: {
        project: "references:on_delete=restrict",
        assignee: "user:references:optional",
        title: "string",
      },
    },
  },
};

const [, second, third] = Object.keys(DIALECTS);

const ACCOUNTS = [
  { auth: AUTH_KINDS, oauth: PROVIDERS, protocols: PROTOCOLS },
  { auth: ["session"], confirm: true, render: "ssr", db: second },
  { auth: ["session"], confirm: true, oauth: ["google"], render: "api", db: third },
  { auth: ["jwt"], oauth: ["google"], render: "api" },
  { auth: AUTH_KINDS, oauth: ["google"], db: "none", confirm: true, roles: ["admin"] },
];

const parts = {
  name: "parts",
  resources: {
    Item: { softDelete: true, fields: { code: "Code:key", slug: "slug=code", price: "Money" } },
    Draft: { without: ["service", "database", "routes"], fields: { item: "references" } },
  },
  valueObjects: {
    Code: { fields: { value: "string" } },
    Money: { fields: { amount: "decimal", currency: "string" } },
  },
  ports: {
    Clock: { methods: ["now(): Date"] },
    Till: { methods: ["charge(price: Money): Promise<boolean>"] },
  },
  services: {
    Sales: { entities: ["Item"], ports: ["Clock", "Till"] },
    Plain: { description: "Plain." },
  },
  adapters: {
    http: {
      Sales: { service: "Sales", methods: ["getTotal(day: string): Promise<number>", "close()"] },
    },
    grpc: { Sales: { service: "Sales", methods: ["order(ids: string[])"] } },
    queue: { Orders: { service: "Sales", methods: ["order(count: number)"] } },
    external: { Bank: { port: "Till" } },
    cache: { Items: { port: "ItemRepository" } },
  },
  workers: {
    Audit: { type: "event" },
    Mail: {},
    Night: { cron: "@daily" },
    Tick: { interval: "1m" },
  },
  tools: {
    logger: { Audit: {} },
    validator: { Order: { fields: { count: "int" } } },
    mapper: { Item: { entity: "Item" }, Row: { fields: { name: "string" } } },
    middleware: { Timing: {} },
  },
};

const PARTS = [
  { ...parts, auth: ["session"], protocols: PROTOCOLS, middleware: MIDDLEWARE, cache: "redis" },
  { ...parts, type: "service", db: "none", adapterStyle: "driver-driven", coreLogic: "usecases" },
];

export function sampleFiles(): FileSpec[] {
  return sampleModels().flatMap(filesOf);
}

export function sampleModels(): Model[] {
  const models = APP_OPTIONS.render.map((render, index) =>
    sampleModel({
      name: "sample",
      author: "Ann O'Nymous",
      render,
      db: Object.keys(DIALECTS)[index],
      observability: true,
      deploy: index === 2 ? "none" : ["docker", "ci", "k8s"],
      packageManager: APP_OPTIONS.packageManager[index],
      resources,
    }),
  );
  const accounts = ACCOUNTS.map((options) =>
    sampleModel({ name: "accounts", resources: protectedResources, ...options }),
  );
  return [
    ...models,
    ...accounts,
    ...[...Object.keys(DIALECTS), "none"].map((db) =>
      sampleModel({ name: "ruled", db, auth: ["session"], protocols: PROTOCOLS, ...ruled }),
    ),
    ...[...RELATED, ...UNRELATED, ...PARTS].map(sampleModel),
    sampleModel({ name: "empty" }),
    sampleModel({ name: "member", workspace: "apps/member" }),
  ];
}

/** With the entries that the features have for it, unless it is meant to be empty. */
function sampleModel(data: Record<string, unknown>): Model {
  const more = data.resources ? FEATURES.map(({ sample }: Feature) => sample?.(data)) : [];
  return fromData(Object.assign({ version: FORMAT_VERSION }, ...more, data), FEATURES);
}

function filesOf(model: Model): FileSpec[] {
  const [app, empty] = [appVariables(model), withTables(model, [])];
  const migrations = [...migrationsBetween(empty, model), ...migrationsBetween(model, empty)];
  return [
    ...generate(model),
    ...migrationFiles(migrations, [], app),
    ...ownGeneratorFiles("sales-report", app),
  ];
}
