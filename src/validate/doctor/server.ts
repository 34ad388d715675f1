// Signs in to a database server with the app's own driver, since gen has none.

import type { Server } from "../../dialects/server.js";
import type { DatabaseUrl } from "../../engine/database-url.js";
import { outputOf } from "../../engine/programs/run.js";
import { fault, ok, warning, type Verdict } from "./check.js";
import { isInstalled, type Place } from "./tools.js";

const timeoutSeconds = 5;

/** Prints only a code, since a driver's message can quote the URL. */
function signInScript({ driver, signIn }: Server): string {
  return `
require("${driver}");
const end = (code) => process.stdout.write(code, () => process.exit());
setTimeout(end, ${timeoutSeconds * 1000}, "ETIMEDOUT");
(async (url) => {${signIn}})(process.env.DATABASE_URL).then(
  () => end("ok"),
  (error) => end(error.syscall === "open" ? "NO_CERT_FILE" : error.code ?? (/password/.test(error.message) ? "PASSWORD" : /SSL/.test(error.message) ? "SSL" : "")),
);`;
}

export async function checkServer(
  kind: Server,
  { url, source }: DatabaseUrl,
  { cwd, env }: Place,
): Promise<Verdict> {
  const address = addressOf(kind, url);
  if (!address) {
    return fault(
      `DATABASE_URL in ${source} is not a ${kind.label} URL`,
      `Write it like ${kind.name}://USER:PASSWORD@HOST:PORT/NAME, with any @ / ? or # in the password percent-encoded.`,
    );
  }
  const server = `${kind.label} at ${address.host}:${address.port} (from ${source})`;
  if (!isInstalled(cwd, kind.driver)) {
    const code = await knock(kind, address);
    return code === "ok"
      ? warning(
          `${server} takes connections, but gen cannot sign in without the app's package ${kind.driver}`,
          "Install the app's packages, then run `gen doctor` again.",
        )
      : failure(kind, server, code);
  }
  // The URL goes by the environment, as anyone on the machine can read a program's arguments.
  const code = await outputOf(
    process.execPath,
    ["--input-type=commonjs", "--eval", signInScript(kind)],
    {
      cwd,
      env: { ...env, DATABASE_URL: url },
      timeoutSeconds: timeoutSeconds * 6,
    },
  );
  if (typeof code === "string") return code === "ok" ? ok(server) : failure(kind, server, code);
  return fault(
    `The app's package ${kind.driver} does not run`,
    "Delete node_modules, and install the app's packages again.",
  );
}

function failure(kind: Server, server: string, code: string): Verdict {
  if (kind.refused.includes(code)) {
    return fault(`${server} refuses the user or password`, "Correct them in DATABASE_URL.");
  }
  if (kind.missing.includes(code)) {
    return fault(
      `${server} has no database of the name in DATABASE_URL`,
      `Create it, with ${kind.createWith} for example, or correct the name.`,
    );
  }
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") {
    return fault(`${server} has a host name that is not known`, "Correct it in DATABASE_URL.");
  }
  if (code === "PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED") {
    return fault(
      `${server} cannot be sent the password safely`,
      "For TLS, end DATABASE_URL with ?ssl-mode=VERIFY_IDENTITY. On a network that you trust, ?allowPublicKeyRetrieval=true will do.",
    );
  }
  if (/SSL|TLS|CERT/.test(code)) {
    return fault(
      `${server} gives no secure connection (${code})`,
      `Correct ${kind.tlsParameters} in DATABASE_URL.`,
    );
  }
  return /^E[A-Z]+$/.test(code)
    ? fault(
        `${server} does not answer (${code})`,
        `Start it (\`docker compose up --detach ${kind.name}\`, if the app has a compose file), or set DATABASE_URL in .env to a server that runs.`,
      )
    : fault(
        `${server} ends the connection${code && ` (${code})`}`,
        `Check that it is ${kind.label} that listens there, and read its log.`,
      );
}

interface Address {
  /** A name, an IP address, or the path of a socket or its folder. */
  readonly host: string;
  readonly port: number;
}

function addressOf(kind: Server, url: string): Address | undefined {
  if (!kind.scheme.test(url)) return undefined;
  try {
    // The driver allows a user without a host, which a URL does not.
    const { hostname, port, pathname, hash, search, searchParams } = new URL(
      url.replace("@/", "@localhost/"),
    );
    // A password's bare / ? or # ends the host early, and its start would be shown as the port.
    if (/@/.test(pathname + hash + search.replaceAll(/[?&](user|password)=[^&]*/g, "")))
      return undefined;
    return {
      host: searchParams.get(kind.socket.parameter) || decodeURIComponent(hostname) || "localhost",
      port: Number(searchParams.get("port") || port) || kind.port,
    };
  } catch {
    return undefined;
  }
}

/** "ok" if something listens there, or else the code of the failure. */
async function knock(kind: Server, { host, port }: Address): Promise<string> {
  const { connect } = await import("node:net");
  return new Promise((resolve) => {
    const socket = host.startsWith("/")
      ? connect(kind.socket.file(host, port))
      : connect(port, host.replaceAll(/[[\]]/g, ""));
    const end = (code: string): void => {
      socket.destroy();
      resolve(code);
    };
    socket.setTimeout(timeoutSeconds * 1000, () => end("ETIMEDOUT"));
    socket.on("connect", () => end("ok"));
    socket.on("error", (error: NodeJS.ErrnoException) => end(error.code ?? ""));
  });
}
