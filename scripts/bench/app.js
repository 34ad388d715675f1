// Times a generated app against handlers written by hand, and its lists under rules against open ones.
// Usage: npm run bench:app [-- ROUNDS [rules]]

import { deepStrictEqual } from "node:assert";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { idOf, load, makeBlog, makeDatabase, SERVERS, start } from "./app/blog.js";
import { measureManyRows } from "./app/many-rows.js";
import { reportRules } from "./app/rules.js";

const TARGET = { ratio: 0.85, megabytes: 200 };
const WARM_UP = 8000;
const SECONDS = 0.5;

/** Creating comes last, so that the others see the same rows on every server. */
const CASES = {
  Read: { path: `/api/posts/${idOf(500)}` },
  List: { path: "/api/posts" },
  Create: {
    path: "/api/posts",
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ title: "A title", body: "Some words.", published: true }),
  },
};

const rounds = Number(process.argv[2] ?? 9);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "gen-bench-")));
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const percent = (ratio) => `${Math.round(ratio * 100)}%`;

function summary(ratios) {
  const range = `${percent(Math.min(...ratios))} to ${percent(Math.max(...ratios))}`;
  return `${percent(median(ratios))} (${range})`;
}

/** A ratio means nothing unless all give the same reply. */
async function assertAgreement(servers, { path, ...request }) {
  const replies = [];
  for (const { url } of servers) {
    const reply = await (await fetch(url + path, request)).json();
    replies.push(request.body ? { ...reply, id: 0, createdAt: 0, updatedAt: 0 } : reply);
  }
  for (const reply of replies) deepStrictEqual(reply, replies[0]);
}

/** The servers take turns, so that a busy moment hits them alike. */
async function compare(blog, servers, request) {
  await assertAgreement(servers, request);
  // V8 optimises code after a number of calls, however long those take.
  const amount = request.body ? WARM_UP / 4 : WARM_UP;
  await Promise.all(servers.map((server) => load(blog, server, { ...request, amount }, SECONDS)));
  const rates = servers.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const turn of servers.keys()) {
      const index = (turn + round) % servers.length;
      rates[index].push(await load(blog, servers[index], request, SECONDS));
    }
  }
  const [ours, ...others] = rates;
  const cells = others.map((theirs, index) => {
    const ratios = theirs.map((rate, round) => ours[round] / rate);
    return [`of ${Object.keys(SERVERS)[index + 1]}`, summary(ratios)];
  });
  return Object.fromEntries(cells);
}

async function reportBlog(blog) {
  const servers = [];
  for (const [name, entry] of Object.entries(SERVERS))
    servers.push(await start(blog, [entry], makeDatabase(blog, name, 1000)));
  const table = {};
  for (const [name, request] of Object.entries(CASES))
    table[name] = await compare(blog, servers, request);
  await Promise.all(servers.map((server) => server.stop()));
  console.log(`Requests a second of the generated app, as medians of ${rounds} rounds:`);
  console.table(table);
  console.log(`The target is ${percent(TARGET.ratio)} of a handler behind the same middleware.`);

  const { cases, megabytes } = await measureManyRows(blog, 5);
  console.log("With 1,000,000 posts and as many comments:");
  for (const { name, plan, isIndexed, rate } of cases) {
    const verdict = isIndexed ? "uses indexes" : "MISSES an index";
    console.log(
      `${name} ${verdict}, at ${((100 * rate) / cases[1].rate).toFixed(1)}% of one record's rate`,
    );
    for (const step of plan) console.log(`  ${step}`);
  }
  console.log(`Peak memory: ${Math.round(megabytes)} MB (target ${TARGET.megabytes} MB)`);
}

try {
  const blog = makeBlog(scratch);
  if (process.argv[3] !== "rules") await reportBlog(blog);
  await reportRules(blog, scratch, rounds, summary);
  console.log(`Node ${process.version}, ${cpus().length} cores, load ${loadavg()[1].toFixed(1)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
