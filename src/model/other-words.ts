// What other tools and languages call the things that gen has a word for.

/** A word is suggested only where it would be valid, so one table serves every kind. */
const OTHER_WORDS: Readonly<Record<string, string>> = {
  // Commands and generators
  new: "init create start bootstrap setup",
  generate: "make",
  destroy: "remove rm delete del undo",
  apply: "sync",
  upgrade: "update",
  validate: "check lint verify",
  status: "info",
  scaffold: "model resource crud",
  attribute: "field fields column attr property",
  controller: "handler route page view",
  "value-object": "valueobject vo",
  service: "usecase",
  port: "interface",
  worker: "job task cron",
  auth: "authentication login",
  // Options
  db: "database driver",
  pm: "packagemanager manager",
  packageManager: "pm",
  module: "package packagename",
  k8s: "kubernetes kube",
  ci: "github githubactions actions",
  observability: "metrics otel telemetry tracing prometheus",
  yes: "defaults noninteractive nointeractive",
  "dry-run": "pretend preview",
  force: "overwrite",
  "working-directory": "cwd dir directory",
  "soft-delete": "paranoid softdeletes",
  softDelete: "paranoid",
  resources: "models entities tables",
  fields: "attributes columns properties",
  // Their values
  postgres: "pg psql pgsql postgresql",
  mysql: "mariadb maria mysql2",
  sqlite: "sqlite3 libsql",
  ssr: "html pages web",
  api: "apionly json rest",
  websocket: "ws wss websockets socket socketio",
  sse: "events eventsource serversentevents",
  graphql: "gql",
  grpc: "proto protobuf rpc",
  session: "cookie cookies password",
  jwt: "token bearer",
  apikey: "key keys",
  ratelimit: "throttle ratelimiter limiter",
  // Field types and modifiers
  string: "str char varchar nvarchar",
  text: "longtext mediumtext clob richtext",
  int: "int8 int16 int32 i32 smallint tinyint short",
  bigint: "long i64 biginteger",
  uint: "uint8 uint16 uint32 u32 unsigned positiveinteger",
  float: "float32 f32 f64 real number",
  decimal: "numeric money currency bigdecimal",
  bool: "bit",
  time: "timestamptz utcdatetime naivedatetime instant localdatetime",
  date: "localdate",
  json: "jsonb map object array hash dict any rawmessage",
  uuid: "guid binaryid",
  url: "uri link",
  references: "ref fk foreign foreignkey foreignid relation manytoone",
  optional: "null nullable nil blank",
  required: "notnull nonnull",
  key: "pk primary primarykey",
  max: "limit length maxlength size",
  min: "minlength",
};

/** gen's word for another tool's, if it is among the candidates. Letter case, `-` and `_` do not count. */
export function ownWordFor(typed: string, candidates: readonly string[]): string | undefined {
  const bare = (word: string): string => word.toLowerCase().replaceAll(/[_-]/g, "");
  const word = bare(typed);
  return (
    candidates.find((own) => bare(own) === word) ??
    candidates.find(
      (own) => Object.hasOwn(OTHER_WORDS, own) && OTHER_WORDS[own]?.split(" ").includes(word),
    )
  );
}
