// The running app, as a probe sees it. Its own scripts migrate and start it, in this process.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { openDatabase } from "./database.js";
import { codeFiles } from "./editor.js";
import { COMMENTS, modelAfter, POSTS } from "./model.js";

const PATIENCE_MS = 10_000;

/** The app failed, as opposed to giving a wrong answer. */
export class Crash extends Error {}

export async function startApp(command, edit, logFile) {
  const model = modelAfter(command);
  const locate = (path) => resolve(existsSync(path) ? path : model.renamed(path));
  const load = (path) => import(pathToFileURL(locate(path)));
  const read = (path) => readFileSync(locate(path), "utf8");

  const port = new Promise((found) => {
    subscribe("tracing:net.server.listen:asyncEnd", ({ server }) => found(server.address().port));
  });
  process.argv[2] = "up";
  await load("src/bootstrap/migrate.ts");
  await load("src/main.ts");
  const origin = `http://127.0.0.1:${await port}`;
  const database = openDatabase(process.cwd());

  const open = (path, { headers, ...options } = {}) =>
    fetch(origin + path, {
      ...options,
      headers: { ...edit.headers, ...headers },
      redirect: "manual",
    });

  async function request(path, options) {
    const response = await open(path, options);
    const { status, headers } = response;
    const text = await response.text();
    if (status === 500) throw new Crash(`${options.method} ${path} answered 500`);
    const isJson = text && headers.get("Content-Type")?.includes("json");
    return { status, headers, text, json: isJson ? JSON.parse(text) : undefined };
  }

  const get = (path, headers) => request(path, { method: "GET", headers });

  const send = (method, path, body, headers) =>
    request(path, {
      method,
      body: body && JSON.stringify(body),
      headers: { "Content-Type": "application/json", ...headers },
    });

  async function found(path) {
    const reply = await get(path);
    assert.equal(reply.status, 200, `GET ${path} answered ${reply.status}`);
    return reply;
  }

  return {
    ...model,
    rows: { posts: POSTS, comments: COMMENTS },
    get,
    send,
    load,
    read,
    page: async (path) => (await found(path)).text,
    json: async (path) => (await found(path)).json,
    submit: (path, values) => request(path, { method: "POST", body: new URLSearchParams(values) }),
    log: () => readFileSync(logFile, "utf8"),
    grep: (pattern) => codeFiles(".").filter((path) => pattern.test(read(path))),

    async create(changes) {
      const { status, text, json } = await send("POST", model.names.api, model.record(changes));
      assert.equal(status, 201, `A valid post was refused: ${text}`);
      return json;
    },

    async services() {
      const { SqlDatabase } = await load("src/adapters/db/database.ts");
      const { wire } = await load("src/bootstrap/wiring.ts");
      return wire(new SqlDatabase("file:data/app.db"));
    },

    sql(text, ...values) {
      const statement = database.prepare(text);
      return /^\s*select/i.test(text) ? statement.all(values) : statement.run(values);
    },

    script(line, env) {
      const [name, ...args] = line.split(" ");
      const script = JSON.parse(read("package.json")).scripts[name];
      assert.ok(script, `package.json has no script ${name}`);
      const { status, stdout, stderr } = spawnSync([script, ...args].join(" "), {
        shell: true,
        encoding: "utf8",
        env: { ...process.env, ...env },
      });
      if (status !== 0) throw new Crash(`The script ${name} failed:\n${stdout}${stderr}`);
      return stdout;
    },

    /** Opens a stream. The result gives all that has arrived on it so far. */
    async listen(path) {
      const { status, body } = await open(path);
      assert.equal(status, 200, `GET ${path} answered ${status}`);
      let text = "";
      const sink = new WritableStream({ write: (chunk) => void (text += chunk) });
      body
        .pipeThrough(new TextDecoderStream())
        .pipeTo(sink)
        .catch((error) => (text += `\n${error}`));
      return () => text;
    },

    async eventually(check) {
      for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
        try {
          return await check();
        } catch (error) {
          if (error instanceof Crash || Date.now() > deadline) throw error;
        }
      }
    },
  };
}
