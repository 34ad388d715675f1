import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { appWith, testOn } from "../support/app.js";

const [TRACE, CALLER] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"];

/** An OTLP receiver on loopback. */
async function startReceiver(status = 200) {
  const posts = [];
  const server = createServer(async (request, response) => {
    posts.push({ path: request.url, headers: request.headers, body: await buffer(request) });
    response.writeHead(status).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { posts, url: `http://127.0.0.1:${server.address().port}` };
}

async function started(app, env) {
  const server = await app.startBuild(env);
  onTestFinished(() => server.stop("SIGKILL"));
  return server;
}

const valuesOf = ({ attributes }) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

testOn("postgres")(
  "an app on Postgres sends the traces of requests and queries as it stops, without data",
  async () => {
    const app = await appWith(["Post title:unique"], { db: "postgres", flags: "--observability" });
    await app.script("build");
    await app.script("test -- observability");
    expect(app.importedPackages()).toEqual(app.dependencies());
    const receiver = await startReceiver();
    app.write(".env", `OTEL_EXPORTER_OTLP_ENDPOINT=${receiver.url}\nOTEL_SERVICE_NAME=shop\n`);
    const server = await started(app, {
      OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
      OTEL_EXPORTER_OTLP_HEADERS: "x-tenant=ann",
      OTEL_BSP_SCHEDULE_DELAY: "600000",
    });

    await server.get("/health/ready");
    await server.create("/api/posts", { title: "private words" });
    await server.send("POST", "/api/posts?q=private", {
      headers: { "Content-Type": "application/json", traceparent: `00-${TRACE}-${CALLER}-01` },
      body: JSON.stringify({ title: "private words" }),
    });
    await server.send("GET", "/api/posts", { headers: { traceparent: "nonsense" } });
    expect(receiver.posts).toEqual([]);
    expect(await server.stop()).toBe(0);

    const [{ path, headers, body }] = receiver.posts;
    expect([path, headers["x-tenant"]]).toEqual(["/v1/traces", "ann"]);
    expect(String(body)).not.toMatch(/private|health|_migrations/);
    const [{ resource, scopeSpans }] = JSON.parse(String(body)).resourceSpans;
    expect(valuesOf(resource)["service.name"]).toBe("shop");
    const spans = scopeSpans.flatMap((scope) => scope.spans);
    expect(spans.map(({ name }) => name)).toContain("GET /api/posts");
    const named = (name) => spans.find((span) => span.traceId === TRACE && span.name === name);
    const [request, insert] = [named("POST /api/posts"), named("INSERT")];
    expect([request.parentSpanId, insert.parentSpanId]).toEqual([CALLER, request.spanId]);
    expect(valuesOf(request)["http.response.status_code"]).toBe(409);
    expect(valuesOf(insert)).toMatchObject({
      "db.system.name": "postgresql",
      "error.type": "23505",
    });
    expect(server.output()).toContain(`"traceId":"${TRACE}"`);
  },
);

testOn("none")(
  "a service without a database passes its checks, and outlasts a collector that refuses it",
  async () => {
    const flags = "--observability --type service --adapter-style primary-secondary";
    const app = await appWith([], { db: "none", render: "", flags });
    await app.passesItsChecks();
    await app.script("build");
    const receiver = await startReceiver(400);

    const server = await started(app, { OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url });
    await server.get("/nothing");

    expect(await server.stop()).toBe(0);
    expect(receiver.posts[0].headers["content-type"]).toBe("application/x-protobuf");
    expect(server.output()).toContain("tracing failed");
    await expect(app.startBuild({ OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" })).rejects.toThrow(
      "must be http/protobuf or http/json",
    );
  },
);
