// What differs between the databases that are servers.

export interface Server {
  readonly kind: "server";
  /** The dialect's name, which is also the URL's scheme and its service in compose.yaml. */
  readonly name: string;
  readonly label: string;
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
  /** The driver's codes, each with what the app says of it. */
  readonly advice: Readonly<Record<string, string>>;
  readonly container: Container;
  /** The URL of a database in that container. The host is this machine, unless one is given. */
  urlOf(database: string, host?: string): string;
}

/** For development and CI. */
interface Container {
  readonly image: string;
  /** The image's settings for the password, which is the name of the dialect, and for the database. */
  readonly passwordSetting: string;
  readonly databaseSetting: string;
  readonly dataFolder: string;
  /** What succeeds once it is ready: in the compose file, and in CI. */
  readonly health: { readonly test: string[]; readonly command: string; readonly retries: number };
}

export interface DatabaseVariables {
  /** `DATABASE_URL` in development. */
  readonly databaseUrl: string;
  /** The same with `_test` after the name, where the database is a server. */
  readonly testDatabaseUrl: string;
  /** `url` is `DATABASE_URL` in the app's own container. */
  readonly databaseServer:
    | (Container & { label: string; port: number; url: string; advice: string[][] })
    | null;
}

export function serverVariables(server: Server, database: string): DatabaseVariables {
  const { name, label, port, container, urlOf } = server;
  const advice = Object.entries(server.advice);
  return {
    databaseUrl: urlOf(database),
    testDatabaseUrl: urlOf(`${database}_test`),
    databaseServer: { ...container, label, port, url: urlOf(database, name), advice },
  };
}

export function serverUrlRule({ name, scheme }: Server): string {
  return `z.string("must be set in production").regex(${scheme}, "must look like ${name}://USER:PASSWORD@HOST:PORT/NAME")`;
}
