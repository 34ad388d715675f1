import { AUTH_KINDS, PROVIDERS } from "./accounts.js";
import { CACHES, DEPLOYMENTS, MIDDLEWARE, PROTOCOLS } from "./features.js";
import { FIELD_TYPES } from "./fields/field-types.js";
import type { CONTROLLER_KEYS, TOP_KEYS } from "./file/model-data.js";
import { APPEARANCES, OUTPUT_MODES, type SETTING_KEYS } from "./file/settings.js";
import { VALIDATION_SCHEMA } from "./file/validation-settings.js";
import { APP_OPTIONS, FORMAT_VERSION } from "./model.js";
import { entries, object, PART_SCHEMAS } from "./part-schemas.js";
import { LAYERS } from "./parts.js";
import type { RESOURCE_KEYS } from "./resources/resource-data.js";
import type { RUN_KEYS } from "./runs.js";

/** A schema for each key that the reader accepts, so that the two cannot drift apart. */
type Properties<Keys extends readonly string[]> = Record<Keys[number], object>;

const described = (description: string, schema: object): object => ({ description, ...schema });
const names = { type: "array", items: { type: "string" } };

const field = described("type[:modifier…], as on the command line", {
  type: ["string", "null"],
  examples: [
    ...Object.keys(FIELD_TYPES).map((type) => (type === "enum" ? "enum=draft,live" : type)),
    "references",
    "user:references:optional",
    "string:unique:max=80",
    "int:default=0",
  ],
});

const isProtected = described("Only for signed-in users", { type: "boolean" });
const anyOf = (values: readonly string[]): object => ({ type: "array", items: { enum: values } });

const resource: Properties<typeof RESOURCE_KEYS> = {
  plural: described("The plural, for the table and the paths", { type: "string" }),
  scaffolded: described("User stays a resource if accounts are removed", { type: "boolean" }),
  protected: isProtected,
  owner: described("The reference to the only user who can reach a record", { type: "string" }),
  softDelete: described("Keep the rows of deleted records", { type: "boolean" }),
  api: described("Whether it has a JSON API, where that differs from the app", { type: "boolean" }),
  without: described("The layers that it does not have yet", anyOf(LAYERS)),
  fields: described("Each field by its name", entries(field)),
  withoutViews: described("The fields that its pages leave out", names),
};

const controller: Properties<typeof CONTROLLER_KEYS> = {
  route: described("The path that its actions stand under", { type: "string" }),
  protected: isProtected,
  services: described("The services that it is given", names),
  actions: described("index is at the route itself", names),
};

const run: Properties<typeof RUN_KEYS> = {
  values: described(
    "Its other arguments and its options",
    entries({ type: ["string", "number", "boolean"] }),
  ),
  fields: described("Each field by its name", entries(field)),
};

const top: Properties<typeof TOP_KEYS | typeof SETTING_KEYS> = {
  template: described("What gen render renders without --template", { type: "string" }),
  theme: described("The theme of gen's output", { type: "string" }),
  appearance: described("Which variant of the theme is used", { enum: APPEARANCES }),
  output: described("How gen prints its results", { enum: OUTPUT_MODES }),
  validate: VALIDATION_SCHEMA,
  version: described("The version of this file's format", { const: FORMAT_VERSION }),
  name: described("The app's name", { type: ["string", "number"] }),
  module: described("The package's name, where it differs from the app's", { type: "string" }),
  year: described("The year that templates know, as for a licence header", { type: "integer" }),
  author: described("The author that templates know", { type: "string" }),
  ...PART_SCHEMAS,
  type: described("A service has only workers and health checks", { enum: APP_OPTIONS.type }),
  adapterStyle: described("How the adapters' folders are grouped", {
    enum: APP_OPTIONS.adapterStyle,
  }),
  coreLogic: described("The folder of the services", { enum: APP_OPTIONS.coreLogic }),
  db: described("The database", { enum: APP_OPTIONS.db }),
  render: described("Pages (ssr), a JSON API, or both", { enum: APP_OPTIONS.render }),
  packageManager: described("The package manager", { enum: APP_OPTIONS.packageManager }),
  workspace: described("The app's folder in its npm, pnpm or Yarn workspace", { type: "string" }),
  auth: described("Accounts, and the ways to sign in to them", anyOf(AUTH_KINDS)),
  oauth: described("The providers that users can sign in with", anyOf(PROVIDERS)),
  protocols: described("The protocols beside REST", anyOf([...PROTOCOLS, "rest"])),
  middleware: described("What runs around the routes", anyOf(MIDDLEWARE)),
  cache: described("The store behind the cache port", { enum: CACHES }),
  observability: described("Metrics, traces, a dashboard and alerts", { type: "boolean" }),
  deploy: described("docker and ci by default", { anyOf: [anyOf(DEPLOYMENTS), { const: "none" }] }),
  resources: entries({
    type: "object",
    properties: resource,
    required: ["fields"],
    additionalProperties: false,
  }),
  fieldNumbers: described(
    "The numbers of gRPC fields, by message",
    entries(entries({ type: ["integer", "array"] })),
  ),
  generated: described("What each of your own generators has made", entries(entries(object(run)))),
  controllers: entries(object(controller)),
};

/** The JSON Schema of `.gen.yaml`, for editors. */
export const MODEL_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "A gen project",
  type: "object",
  properties: top,
  required: ["version", "name"],
  additionalProperties: false,
};
