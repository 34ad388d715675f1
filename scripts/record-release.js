// Keeps a project as this version makes it, with edits and rows, for every later gen to open. Run it
// once for each release. It needs the registry, to start the app.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { version } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
const record = join(root, "test/release/projects", `${version}.json`);
if (fs.existsSync(record)) throw new Error(`${version} is recorded already. Raise the version.`);

const scratch = fs.mkdtempSync(join(tmpdir(), "gen-release-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
const app = join(scratch, "blog");
const DATABASE = "data/app.db";
const ACCOUNT = { email: "owner@example.com", password: "correct horse battery" };

function gen(line, ...more) {
  const env = { ...process.env, GEN_HOME: join(scratch, "home"), GEN_AUTHOR: "The owner" };
  const args = [join(root, "bin/gen.js"), ...line.split(" "), ...more, "--quiet"];
  execFileSync(process.execPath, args, { cwd: app, env, stdio: ["ignore", 2, 2] });
}

function edit(path, change) {
  fs.writeFileSync(join(app, path), change(fs.readFileSync(join(app, path), "utf8")));
}

function makeProject() {
  fs.mkdirSync(app);
  gen("new . --no-git --auth session,apikey");
  gen("g scaffold Post title:string:unique price:decimal day:date:optional meta:json:optional");
  gen("g scaffold Comment post:references user:references text --protected --soft-delete");
  gen("g attribute Post status:enum=draft,live");
  gen("g attribute Comment --rename text:body");
  gen("g port Clock", "now(): Date");
  gen("g generator report");
  gen("g report Post");
  gen("templates export entity/entity.ts");
  edit(".gen/templates/entity/entity.ts.hbs", (text) => `${text}\n// Ours: {{resource.label}}.\n`);
  gen("upgrade");
  edit(".gen.yaml", (text) => text.replace("  Post:", "  # What we publish.\n  Post:"));
  edit("src/domain/entities/post.ts", (text) => `${text}\nexport const POSTS_A_DAY = 3;\n`);
  edit("src/bootstrap/router.ts", (text) => `${text}\nexport const OWNER = "us";\n`);
}

/** Fills the database through the app, and gives what the app then replies. */
async function useApp() {
  execFileSync(process.execPath, [process.env.npm_execpath, "run", "migrate", "--", "up"], {
    cwd: app,
    stdio: ["ignore", 2, 2],
  });
  const server = spawn(process.execPath, ["--import", "tsx", "src/main.ts"], {
    cwd: app,
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", 2],
  });
  const ended = once(server, "close");
  try {
    const url = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => {
        const found = /listening on (http:\/\/localhost:\d+)/.exec(text);
        if (found) resolve(found[1]);
      });
      ended.then(() => reject(new Error("The app did not start")), reject);
    });
    return await fill(clientOf(url));
  } finally {
    server.kill();
    await ended;
  }
}

function clientOf(url) {
  let cookie = "";
  return async (path, body) => {
    const headers = { Cookie: cookie, "Content-Type": "application/json" };
    const post = body && { method: "POST", body: JSON.stringify(body) };
    const reply = await fetch(url + path, { headers, ...post });
    if (!reply.ok) throw new Error(`${path} gave ${reply.status}: ${await reply.text()}`);
    cookie = reply.headers.getSetCookie()[0]?.split(";")[0] ?? cookie;
    return reply.json();
  };
}

async function fill(send) {
  await send("/api/auth/signup", ACCOUNT);
  const { key } = await send("/api/auth/api-keys", { name: "Kept" });
  const post = { title: "Żółć’s <first>", price: "19.90", day: "2024-02-29", meta: { a_b: [1] } };
  const { id } = await send("/api/posts", { ...post, status: "live" });
  await send("/api/posts", { title: "Second", price: "0", status: "draft" });
  await send("/api/comments", { postId: id, body: "Kept" });
  const replies = {};
  for (const path of ["/api/auth/me", "/api/posts", `/api/posts/${id}`, "/api/comments"])
    replies[path] = await send(path);
  return { account: { ...ACCOUNT, key }, replies };
}

/** What a clone of the project has. */
function readFiles() {
  fs.rmSync(join(app, "node_modules"), { recursive: true });
  const paths = fs
    .readdirSync(app, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(app, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .filter((path) => !/^(data\/|\.env$|package-lock\.json$)/.test(path));
  return Object.fromEntries(
    paths.sort().map((path) => [path, fs.readFileSync(join(app, path), "utf8")]),
  );
}

/** As one file, with nothing left in its write-ahead log. */
function readDatabase() {
  const Database = createRequire(join(app, "package.json"))("libsql");
  new Database(join(app, DATABASE)).exec("pragma wal_checkpoint(truncate)");
  return { path: DATABASE, base64: fs.readFileSync(join(app, DATABASE), "base64") };
}

makeProject();
const project = { ...(await useApp()), database: readDatabase(), files: readFiles() };
fs.mkdirSync(join(record, ".."), { recursive: true });
fs.writeFileSync(record, `${JSON.stringify(project, null, 2)}\n`);
