// The running app of a scheme, with the same few calls over each protocol.

import { EventEmitter, once } from "node:events";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { EventSource } from "eventsource";
import { expect, inject, onTestFinished } from "vitest";
import { TestApp } from "../app.js";
import { grpcOf } from "../grpc.js";
import { upper, VALUES } from "./scheme.js";

/** What a script could do: call services as the system. */
const SCRIPTS = `
  const app = createApp(services, config, logger);
  app.post("/script", async (c) => {
    const { userId, calls } = await c.req.json();
    const { authContext } = services;
    const results: unknown[] = [];
    for (const [service, method, ...args] of calls) {
      results.push(await authContext.actAs(userId, () => authContext.asSystem(() => Reflect.get(services, service)[method](...args))));
    }
    return c.json(results);
  });
  const server = await listen(app, config);`;

const GRPC_STATUSES = { 3: 422, 5: 404, 7: 403, 9: 409, 16: 401 };

export async function builtApp({ data }) {
  const folder = new TestApp(mkdtempSync(join(inject("appsFolder"), "access ")));
  folder.write("model.json", JSON.stringify(data));
  await folder.gen("new blog --from model.json --no-install --no-git");
  const app = new TestApp(folder.path("blog"));
  app.replace("src/main.ts", /const server = .*/, SCRIPTS);
  await app.script("build");
  return app;
}

export async function startSite(app, { data, resources }) {
  await app.useNewDatabase(data.db);
  const http = await app.startBuild({ GRPC_PORT: "0", LOG_LEVEL: "info" });
  onTestFinished(() => http.stop("SIGKILL"));
  const grpc = grpcOf(app, /gRPC is on port (\d+)/.exec(http.output())[1]);
  const headersOf = ({ token }) => ({
    "Content-Type": "application/json",
    ...(token && { Authorization: `Bearer ${token}` }),
  });

  async function rest(actor, method, path, input?) {
    const { status, body, text } = await http.send(method, path, {
      headers: headersOf(actor),
      body: JSON.stringify(input),
    });
    return status < 300 ? { status: 200, body } : { status, text };
  }

  return {
    rest,

    /** The query has one field at its top, whose value this gives. */
    async graphql(actor, query, variables = {}) {
      const { body, text } = await rest(actor, "POST", "/graphql", { query, variables });
      if (!body || body.errors)
        return { status: body?.errors[0].extensions?.status, text: text ?? JSON.stringify(body) };
      const [value] = Object.values(body.data);
      return value === null ? { status: 404 } : { status: 200, body: withoutNulls(value) };
    },

    grpc: (actor, name, method, request) =>
      grpc.call(`${upper(name)}Service/${method}`, request, actor.token).then(
        (reply) => ({ status: 200, body: fromMessage(reply) }),
        ({ code, message }) => ({ status: GRPC_STATUSES[code], text: message }),
      ),

    /** Each call is a service, a method and its arguments. */
    async script(calls, userId?) {
      const { body, text } = await rest({}, "POST", "/script", { userId, calls });
      expect(text).toBeUndefined();
      return body;
    },

    /** Gives a function that waits for the event `beacon.created`, and gives those that came before it. */
    async listen(actor) {
      const source = new EventSource(`${http.url}/sse`, {
        fetch: (url, init) => fetch(url, { ...init, headers: headersOf(actor) }),
      });
      onTestFinished(() => source.close());
      const [heard, batches, news] = [[], [], new EventEmitter()];
      const names = Object.keys(resources).flatMap((name) => [name, `${name}Mark`]);
      for (const name of names.flatMap((one) =>
        ["created", "updated", "deleted"].map((change) => `${one}.${change}`),
      )) {
        source.addEventListener(name, ({ data: json }) => {
          const { record } = JSON.parse(json);
          heard.push({
            name,
            record: name.includes("Mark") ? Object.values(record).toSorted() : record,
          });
        });
      }
      source.addEventListener(
        "beacon.created",
        () => (batches.push(heard.splice(0)), news.emit("batch")),
      );
      await once(source, "open");
      source.addEventListener(
        "error",
        () => news.emit("error", new Error(`A stream ended.\n${http.output().slice(-2000)}`)),
        { once: true },
      );
      return async () => (batches.length > 0 || (await once(news, "batch"))) && batches.shift();
    },
  };
}

/** The fields that a query can ask for. */
export function fieldsOf({ name, refs }) {
  return name === "user"
    ? ["id"]
    : ["id", "title", ...Object.keys(VALUES), ...refs.map(({ key }) => key)];
}

/** GraphQL and gRPC do not tell an absent value from a null. */
export function withoutNulls(value) {
  return value && JSON.parse(JSON.stringify(value), (_, part) => part ?? undefined);
}

/** With no order in its lists, no timestamps, and of a user only the id. An address would stay, and show. */
export function comparable(value) {
  if (Array.isArray(value))
    return value
      .map(comparable)
      .toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
  if (!value || typeof value !== "object") return value;
  const keys = Object.keys(value).filter(
    (key) => !/^(createdAt|updatedAt|fullName|avatarUrl|page|perPage)$/.test(key),
  );
  return Object.fromEntries(keys.toSorted().map((key) => [key, comparable(value[key])]));
}

export const snakeCase = (key) => key.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);

/** Nested rows travel as JSON. */
export function toMessage(input) {
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [
      snakeCase(key),
      Array.isArray(value) && !key.endsWith("Ids") ? JSON.stringify(value) : value,
    ]),
  );
}

function fromMessage(message) {
  const entries = Object.entries(message).map(([key, value]) => [
    key.replace(/_(.)/, (_, letter) => letter.toUpperCase()),
    key === "data" ? value.map(fromMessage) : value,
  ]);
  return Object.fromEntries(entries);
}
