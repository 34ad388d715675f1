import { once } from "node:events";
import { spawn } from "node:child_process";

/** Starts an app on a free port. Rejects with its output if it ends before it listens. */
export async function startServer(cwd, [program, ...args], env) {
  // Not NODE_ENV=test, which vitest sets.
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, NODE_ENV: "", PORT: "0", ...env },
  });
  const ended = once(child, "close");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    let port;
    const collect = (chunk) => {
      output += chunk;
      port ??= /listening on http:\/\/localhost:(\d+)/.exec(output)?.[1];
      if (port) resolve(`http://127.0.0.1:${port}`);
    };
    child.stdout.on("data", collect);
    child.stderr.on("data", collect);
    ended.then(([code]) => reject(new Error(`The app ended with ${code}:\n${output}`)), reject);
  });

  async function send(method, path, init = {}) {
    const response = await fetch(url + path, { method, redirect: "manual", ...init });
    const text = await response.text();
    const isJson = response.headers.get("Content-Type")?.includes("json");
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  }
  const json = (method) => (path, body, headers?) =>
    send(method, path, {
      headers: { "Content-Type": "application/json", ...headers },
      body: JSON.stringify(body),
    });

  return {
    url,
    send,
    output: () => output,
    /** The exit code, once the app has ended. */
    ended: ended.then(([code]) => code),
    get: (path) => send("GET", path),
    post: json("POST"),
    patch: json("PATCH"),
    put: json("PUT"),
    delete: (path) => send("DELETE", path),
    submit: (path, values = {}) => send("POST", path, { body: new URLSearchParams(values) }),
    /** Posts a record that must be accepted, and gives it. */
    async create(path, body) {
      const reply = await json("POST")(path, body);
      if (reply.status !== 201) throw new Error(`POST ${path} gave ${reply.status}: ${reply.text}`);
      return reply.body;
    },
    /** Gives the exit code. */
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      return (await ended)[0];
    },
  };
}
