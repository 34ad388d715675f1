// What differs between the database servers that `gen doctor` signs in to.

export interface ServerKind {
  readonly label: string;
  /** The URL's scheme, and the name of its service in compose.yaml. */
  readonly name: string;
  readonly scheme: RegExp;
  readonly port: number;
  /** The app's package that talks to it. */
  readonly driver: string;
  /** The body of an async function that signs in to `url`. */
  readonly signIn: string;
  /** The URL's parameter for a socket on this machine, and the file that its value stands for. */
  readonly socket: { readonly parameter: string; file(value: string, port: number): string };
  /** The driver's codes for a wrong user or password, and for a database that is not there. */
  readonly refused: readonly string[];
  readonly missing: readonly string[];
  readonly createWith: string;
  readonly tlsParameters: string;
}

export const SERVER_KINDS: Record<"postgres" | "mysql", ServerKind> = {
  postgres: {
    label: "Postgres",
    name: "postgres",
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
  },
  mysql: {
    label: "MySQL",
    name: "mysql",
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
  },
};
