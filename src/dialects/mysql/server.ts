import type { Server } from "../server.js";

export const server: Server = {
  kind: "server",
  name: "mysql",
  label: "MySQL",
  scheme: /^mysql:\/\//,
  port: 3306,
  driver: "mysql2",
  // The driver ignores ssl-mode, so this reads it as the app's mysql-url.ts does.
  signIn: `
      const given = {};
      for (const [name, value] of new URL(url).searchParams) given[/^ssl[-_]?(\\w+)$/i.exec(name)?.[1].toLowerCase()] = value;
      const [ca, cert, key] = [given.ca, given.cert, given.key].map((path) => path && require("node:fs").readFileSync(path));
      const mode = (given.mode ?? (ca || cert ? "required" : "disabled")).toLowerCase();
      const verifyIdentity = mode.endsWith("identity");
      const isOn = mode !== "disabled" && !new URL(url).searchParams.get("ssl")?.startsWith("{");
      const ssl = isOn ? { ca, cert, key, verifyIdentity, rejectUnauthorized: verifyIdentity || !!ca } : undefined;
      await (await require("mysql2/promise").createConnection({ uri: url, ssl })).end();`,
  socket: { parameter: "socketPath", file: (path) => path },
  refused: [
    "ER_ACCESS_DENIED_ERROR",
    "ER_ACCESS_DENIED_NO_PASSWORD_ERROR",
    "ER_DBACCESS_DENIED_ERROR",
  ],
  missing: ["ER_BAD_DB_ERROR"],
  createWith: "`CREATE DATABASE`",
  tlsParameters: "ssl-mode and ssl-ca",
  advice: {
    ER_ACCESS_DENIED_ERROR: "MySQL refused the user or password in DATABASE_URL.",
    PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED:
      "The password cannot be sent to MySQL safely. For TLS, end DATABASE_URL with ?ssl-mode=VERIFY_IDENTITY. On a network that you trust, ?allowPublicKeyRetrieval=true will do.",
    HANDSHAKE_NO_SSL_SUPPORT:
      "DATABASE_URL asks for TLS, and MySQL does not offer it. Turn it on there, or remove ssl-mode.",
    ER_SECURE_TRANSPORT_REQUIRED:
      "MySQL takes only TLS. End DATABASE_URL with ?ssl-mode=VERIFY_IDENTITY.",
    ER_DBACCESS_DENIED_ERROR:
      "The user in DATABASE_URL may not use its database. Create that, and GRANT the user access.",
    ER_BAD_DB_ERROR:
      "The database in DATABASE_URL does not exist. Create it, with CREATE DATABASE.",
  },
  container: {
    image: "mysql:8.4",
    passwordSetting: "MYSQL_ROOT_PASSWORD",
    databaseSetting: "MYSQL_DATABASE",
    dataFolder: "/var/lib/mysql",
    health: {
      test: ["CMD", "mysqladmin", "ping", "--host", "127.0.0.1"],
      command: "mysqladmin ping --host 127.0.0.1",
      retries: 60,
    },
  },
  // Without TLS, MySQL takes a password only under its key.
  urlOf: (database, host = "127.0.0.1") =>
    `mysql://root:mysql@${host}:3306/${database}?allowPublicKeyRetrieval=true`,
};
