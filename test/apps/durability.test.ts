import { copyFileSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { appWith, DATABASES, testOn } from "../support/app.js";

/** Set it to search further. */
const SEED = Number(process.env.DURABILITY_SEED ?? 1);

/** Routes as a user might write them, whose transactions go on after a failed write. */
const OWN_ROUTES = `
import { sql } from "kysely";
export function withOwnRoutes(app, db, { itemService }) {
  app.post("/sql", async (c) => c.json((await sql.raw(await c.req.text()).execute(db.query)).rows));
  app.post("/batch", async (c) => {
    const stored = [];
    await db.run(async () => {
      for (const item of await c.req.json()) await itemService.create(item).then((one) => stored.push(one), () => {});
    });
    return c.json(stored);
  });
  app.post("/set", async (c) => {
    const { ids, n } = await c.req.json();
    const changed = [];
    await db.run(async () => {
      for (const id of ids) {
        await itemService.update(id, { n }).then(() => changed.push(id), () => {});
        await new Promise((resolve) => setTimeout(resolve, 300));
      }
    });
    return c.json(changed);
  });
  return app;
}`;

async function shop(db, { waitSeconds }) {
  const app = await appWith(["Item code:unique n:int pad:text:optional"], { db, render: "api" });
  app.write("src/own-routes.ts", OWN_ROUTES);
  app.replace("src/main.ts", /createApp\(.*?\)/, "withOwnRoutes($&, db, services)");
  app.replace("src/main.ts", /^/, 'import { withOwnRoutes } from "./own-routes.js";\n');
  app.replace(
    "src/adapters/db/connections.ts",
    "WAIT_SECONDS = 5",
    `WAIT_SECONDS = ${waitSeconds}`,
  );
  return app;
}

async function started(app) {
  const site = await app.start({ LOG_LEVEL: "info" });
  onTestFinished(() => site.stop("SIGKILL"));
  return site;
}

const LOCK = {
  sqlite: ["begin immediate"],
  postgres: ["begin", "lock table items in exclusive mode"],
  mysql: ["begin", "select * from items for update"],
};

/** Another program keeps every change out until `meanwhile` has ended. Reads are allowed. */
async function whileLocked(app, db, meanwhile) {
  const other = await app.connect();
  for (const statement of LOCK[db]) await other.run(statement);
  try {
    return await meanwhile();
  } finally {
    await other.run("rollback");
    await other.close();
  }
}

/** SQLite really runs out of pages. The servers, which other tests share, raise their error for a full disk. */
const FULL_DISK = {
  sqlite: { fill: ["pragma max_page_count = 1"], free: ["pragma max_page_count = 1000000"] },
  postgres: {
    fill: [
      "create or replace function no_room() returns trigger language plpgsql as 'begin raise disk_full; end'",
      "create constraint trigger no_room after insert on items initially deferred for each row execute function no_room()",
    ],
    free: ["drop trigger no_room on items"],
  },
  mysql: {
    fill: [
      "create trigger no_room after insert on items for each row signal sqlstate 'HY000' set mysql_errno = 1114",
    ],
    free: ["drop trigger no_room"],
  },
};

function randomFrom(seed) {
  let state = seed * 7919 + 1;
  return (count) => (state = (state * 48_271) % 2_147_483_647) % count;
}

describe.each(DATABASES)("on %s", (db) => {
  test("every write that got 2xx is there after locks, refusals, a full disk and kills", async () => {
    const app = await shop(db, { waitSeconds: 1 });
    let site = await started(app);
    await site.create("/api/items", { code: "taken", n: 0 });
    /** For each code, the values that its row may have. Undefined stands for no row. */
    const allowed = new Map([["taken", [0]]]);
    const statuses = [];
    let isRunning = true;

    async function write(worker) {
      const random = randomFrom(SEED * 100 + worker);
      const own = [];
      for (let n = 1; isRunning; n++) {
        const fresh = (end = "") => ({ code: `${worker}-${n}${end}`, n, pad: "x".repeat(5000) });
        const old = own[random(own.length || 1)];
        const kind = old ? random(6) : 0;
        const batch = [
          fresh("a"),
          { code: random(2) ? "taken" : `${worker}-${n}b`, n },
          fresh("c"),
        ];
        const [send, wanted] = [
          [() => site.post("/api/items", fresh()), [fresh()]],
          [() => site.post("/api/items", { code: "taken", n }), []],
          [() => site.post("/batch", batch), batch.filter(({ code }) => code !== "taken")],
          [() => site.delete(`/api/items/${old.id}`), [{ code: old?.code, n: undefined }]],
          [() => site.patch(`/api/items/${old.id}`, { n }), [{ code: old?.code, n }]],
        ][Math.min(kind, 4)];
        const reply = await send().catch(() => setTimeout(50));
        if (reply) statuses.push(`${kind === 2 ? "batch " : ""}${reply.status}`);
        const isStored = (code) =>
          reply?.status < 300 && (kind !== 2 || reply.body.some((item) => item.code === code));
        for (const { code, n: value } of wanted) {
          const before = allowed.get(code) ?? [undefined];
          // A refusal stores nothing. A request without a reply may have got through.
          if (isStored(code)) allowed.set(code, [value]);
          else allowed.set(code, reply ? before : [...before, value]);
        }
        if (kind === 0 && reply?.status === 201) own.push(reply.body);
        if (kind === 3 || (kind > 3 && !reply)) own.splice(own.indexOf(old), 1);
      }
    }

    const until = async (status, count = 1) => {
      const from = statuses.length;
      const seen = () => statuses.slice(from).filter((one) => one === status).length;
      await expect.poll(seen, { timeout: 120_000, message: status }).toBeGreaterThanOrEqual(count);
    };
    const onOwnConnection = (body) => site.send("POST", "/sql", { body });
    const runAll = async (statements) => {
      for (const text of statements)
        await (db === "sqlite" ? onOwnConnection(text) : app.sql(text));
    };
    const restart = (signal) => async () => {
      await site.stop(signal);
      site = await started(app);
    };
    const faults = [
      () => whileLocked(app, db, () => setTimeout(200)),
      () => whileLocked(app, db, () => until("503")),
      async () => {
        await runAll(FULL_DISK[db].fill);
        await until("503", 3);
        await runAll(FULL_DISK[db].free);
      },
      restart("SIGKILL"),
      restart("SIGTERM"),
    ];

    const writers = [1, 2, 3, 4, 5, 6].map(write);
    try {
      const random = randomFrom(SEED);
      while (faults.length > 0) {
        await faults.splice(random(faults.length), 1)[0]();
        await until("201", 10);
      }
    } finally {
      isRunning = false;
      await Promise.all(writers);
    }
    await site.stop("SIGKILL");

    const rows = new Map((await app.sql("select code, n from items")).map((r) => [r.code, r.n]));
    const wrong = [...allowed].filter(([code, values]) => !values.includes(rows.get(code)));
    expect(wrong).toEqual([]);
    expect([...new Set(statuses.filter((one) => !one.startsWith("batch")))].sort()).toEqual([
      "200",
      "201",
      "204",
      "409",
      "503",
    ]);
  });

  test("writes that wait for a lock hold up no read, and go through once it is free", async () => {
    const app = await shop(db, { waitSeconds: 120 });
    const site = await started(app);
    const { id } = await site.create("/api/items", { code: "a", n: 0 });
    let answered = 0;

    const { writes } = await whileLocked(app, db, async () => {
      const sent = Array.from({ length: 20 }, (_, n) =>
        site.patch(`/api/items/${id}`, { n }).finally(() => answered++),
      );
      await setTimeout(300);
      for (const path of ["/health/ready", "/api/items", `/api/items/${id}`])
        expect((await site.get(path)).status).toBe(200);
      expect(answered).toBe(0);
      return { writes: Promise.all(sent) };
    });

    expect((await writes).map(({ status }) => status)).toEqual(Array(20).fill(200));
  });

  test("a transaction that goes on after a deadlock is stored whole or not at all", async () => {
    const app = await shop(db, { waitSeconds: 30 });
    const site = await started(app);
    const ids = [];
    for (const code of "abcdef") ids.push((await site.create("/api/items", { code, n: 0 })).id);
    const [a, b, c, d, e, f] = ids;

    const replies = await Promise.all([
      site.post("/set", { ids: [c, a, b, d], n: 1 }),
      site.post("/set", { ids: [e, b, a, f], n: 2 }),
    ]);

    const rows = await app.sql("select n from items where code > 'b' order by code");
    const [first, second] = replies.map(({ status }, index) => (status === 200 ? index + 1 : 0));
    expect(rows.map(({ n }) => n)).toEqual([first, first, second, second]);
    expect(first + second).toBeGreaterThan(0);
  });
});

testOn("sqlite")(
  "a statement that cannot run in a transaction meets a lock, and harms no later write",
  async () => {
    const app = await shop("sqlite", { waitSeconds: 0.1 });
    const site = await started(app);

    const vacuum = await whileLocked(app, "sqlite", () =>
      site.send("POST", "/sql", { body: "vacuum" }),
    );
    await site.create("/api/items", { code: "a", n: 1 });

    expect(vacuum.body).toMatchObject({
      status: 503,
      detail: "The database is busy. Try again later.",
    });
    expect(await app.sql("select code from items")).toEqual([{ code: "a" }]);
  },
);

testOn("sqlite")(
  "a backup of the running app, and the file of the stopped one, have every row",
  async () => {
    const app = await appWith(["Item code"], { first: "g worker Sweep" });
    const source = app.env.DATABASE_URL.slice("file:".length);
    const early = await app.attemptScript("backup -- early.db");
    expect([early.exitCode, early.all]).toEqual([
      1,
      expect.stringContaining("There is no database"),
    ]);
    const site = await started(app);
    await site.create("/api/items", { code: "a" });

    await whileLocked(app, "sqlite", () => app.script("backup -- backups/it's.db"));
    const again = await app.attemptScript("backup -- backups/it's.db");
    await site.create("/api/items", { code: "b" });
    // Windows cannot ask a process to stop, so there the backup's own checkpoint has to do.
    if (process.platform === "win32") await app.script("backup -- last.db");
    await site.stop();
    copyFileSync(app.path(source), app.path("copy.db"));

    const codesIn = (file) => app.sql("select code from items order by code", `file:${file}`);
    expect(await codesIn("backups/it's.db")).toEqual([{ code: "a" }]);
    expect(await codesIn("copy.db")).toEqual([{ code: "a" }, { code: "b" }]);
    expect([again.exitCode, again.all]).toEqual([1, expect.stringContaining("exists.")]);
    if (process.platform !== "win32")
      expect(statSync(app.path("backups/it's.db")).mode & 0o077).toBe(0);
  },
);
