// Postgres as it is really hosted: behind TLS with a private authority, and behind PgBouncer.

import { randomBytes } from "node:crypto";
import { chownSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { appWith } from "../support/app.js";
import { inDataFolder, startDaemon } from "../support/daemon.js";
import { freePort } from "../support/ports.js";
import { USER } from "../support/postgres.js";
import { proxyTo } from "../support/proxy.js";

test("a private authority is asked for by name, and then the connection is encrypted", async () => {
  const app = await appWith(["Post title"], { db: "postgres", render: "api" });
  const [{ data_directory: data }] = await app.sql("show data_directory");
  const certificate = ["-subj", "/CN=db", "-addext", "subjectAltName=DNS:localhost"];
  const files = ["-keyout", join(data, "server.key"), "-out", join(data, "server.crt")];
  await execa("openssl", [
    "req",
    "-x509",
    "-newkey",
    "rsa:2048",
    "-nodes",
    ...certificate,
    ...files,
  ]);
  if (USER) chownSync(join(data, "server.key"), USER.uid, USER.gid);
  app.write("ca.pem", readFileSync(join(data, "server.crt")));
  await app.sql("alter system set ssl = on");
  await app.sql("select pg_reload_conf()");
  await expect.poll(() => app.sql("show ssl"), { timeout: 30_000 }).toEqual([{ ssl: "on" }]);
  const start = (query) =>
    app.start({
      DATABASE_URL: `${app.env.DATABASE_URL.replace("127.0.0.1", "localhost")}?${query}`,
    });

  const refusal = await start("sslmode=require").catch(({ message }) => message);
  const [, advised] = /end DATABASE_URL with \?(\S+)FILE/.exec(refusal);
  const site = await start(`${advised}ca.pem`);
  onTestFinished(() => site.stop());

  expect(refusal).not.toMatch(/^\s+at /m);
  await site.create("/api/posts", { title: "A" });
  const others = `select distinct ssl from pg_stat_ssl join pg_stat_activity using (pid)
    where datname = current_database() and backend_type = 'client backend' and pid <> pg_backend_pid()`;
  expect(await app.sql(others)).toEqual([{ ssl: true }]);
  await expect(start("ssl-mode=require")).rejects.toThrow("DATABASE_URL has ssl-mode");
  await expect(start(`${advised}gone.pem`)).rejects.toThrow(/cannot be used: .*gone\.pem/);
});

test("behind PgBouncer the app works, answers 503 while Postgres is away, and recovers", async () => {
  const app = await appWith(["Post title"], { db: "postgres", render: "api" });
  const network = await proxyTo(app.env.DATABASE_URL);
  const url = new URL(network.url);
  const port = await freePort();
  const stop = await inDataFolder(tmpdir(), (folder) => {
    if (USER) chownSync(folder, USER.uid, USER.gid);
    const settings = `[databases]
* = host=127.0.0.1 port=${url.port} user=postgres password=postgres
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
server_login_retry = 1
query_wait_timeout = 3
`;
    writeFileSync(join(folder, "settings.ini"), settings);
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    const options = { ...USER, env, cwd: folder, ready: /process up/, signal: "SIGKILL" };
    return startDaemon("pgbouncer", ["settings.ini"], options);
  });
  onTestFinished(stop);
  url.port = String(port);
  const site = await app.start({ DATABASE_URL: url.href });
  onTestFinished(() => site.stop("SIGKILL"));
  const statuses = async () => {
    const replies = [site.get("/api/posts"), site.post("/api/posts", { title: "A" })];
    return (await Promise.all([...replies, site.get("/health/ready")])).map(({ status }) => status);
  };
  expect(await statuses()).toEqual([200, 201, 200]);

  network.cut();
  expect([await statuses(), await statuses()].flat()).toEqual(Array(6).fill(503));

  await network.restore();
  await expect.poll(statuses, { timeout: 60_000 }).toEqual([200, 201, 200]);
});

test.each(["upgrade", "g attribute Page --rename body:text"])(
  "`gen %s` makes room for long text in the indexes of 0.1.0",
  async (command) => {
    const app = await appWith(["Page body:text:index source:text:unique"], {
      db: "postgres",
      render: "api",
    });
    const migration = "migrations/00001_create_pages.sql";
    app.replace(migration, /CREATE INDEX "pages__source__idx".*\n| USING hash|md5/g, "");
    app.replace(
      ".gen/base/applied.state",
      /"gen":.*?"templates":".*?"/,
      '"gen":"0.1.0","templates":"old"',
    );
    const long = () => randomBytes(3000).toString("base64");
    const before = await app.start();
    await before.create("/api/pages", { body: "Kept", source: "Kept" });
    expect((await before.post("/api/pages", { body: long(), source: long() })).status).toBe(422);
    await before.stop();

    const { stdout, stderr } = await app.gen(command);

    expect(stdout + stderr).toContain("index_long_text builds the indexes");
    const site = await app.start();
    onTestFinished(() => site.stop());
    await site.create("/api/pages", { body: long(), text: long(), source: long() });
    expect((await site.post("/api/pages", { body: "", text: "", source: "Kept" })).status).toBe(
      409,
    );
    expect((await app.gen("upgrade --json")).json.files).toEqual([]);
  },
);
