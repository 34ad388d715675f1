import type { Server } from "../server.js";

export const server: Server = {
  kind: "server",
  name: "postgres",
  label: "Postgres",
  scheme: /^postgres(ql)?:\/\//,
  port: 5432,
  driver: "pg",
  signIn: `
      const client = new (require("pg").Client)({ connectionString: url });
      await client.on("error", () => {}).connect();
      await client.end();`,
  socket: { parameter: "host", file: (folder, port) => `${folder}/.s.PGSQL.${port}` },
  refused: ["28P01", "28000", "PASSWORD"],
  missing: ["3D000"],
  createWith: "`createdb`",
  tlsParameters: "sslmode and sslrootcert",
  advice: {
    "28P01": "Postgres refused the user or password in DATABASE_URL.",
    ERR_TLS_CERT_ALTNAME_INVALID:
      "Postgres's certificate is for another host name. Use that name in DATABASE_URL.",
    "3D000": "The database in DATABASE_URL does not exist. Create it, with createdb for example.",
  },
  container: {
    image: "postgres:18",
    passwordSetting: "POSTGRES_PASSWORD",
    databaseSetting: "POSTGRES_DB",
    dataFolder: "/var/lib/postgresql",
    health: {
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "postgres"],
      command: "pg_isready --host 127.0.0.1",
      retries: 30,
    },
  },
  urlOf: (database, host = "localhost") => `postgres://postgres:postgres@${host}:5432/${database}`,
};
