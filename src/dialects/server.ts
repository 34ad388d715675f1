// What differs between the databases that are servers.

export interface Server {
  readonly kind: "server";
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

/** `app.databaseServer`: its container, for development and CI, and what its failures mean. */
export interface ServerVariables {
  readonly label: string;
  readonly image: string;
  readonly port: number;
  /** `DATABASE_URL` in the app's container. */
  readonly url: string;
  /** The image's settings for the password, which is the name of the dialect, and for the database. */
  readonly passwordSetting: string;
  readonly databaseSetting: string;
  readonly dataFolder: string;
  /** What succeeds once it is ready: in the compose file, and in CI. */
  readonly health: { readonly test: string[]; readonly command: string; readonly retries: number };
  /** The driver's codes, each with what the app says of it. */
  readonly advice: readonly (readonly [string, string])[];
}

export function serverUrlRule(name: string, { scheme }: Server): string {
  return `z.string("must be set in production").regex(${scheme}, "must look like ${name}://USER:PASSWORD@HOST:PORT/NAME")`;
}
