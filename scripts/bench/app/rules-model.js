// An app with each kind of rule, its rows, and how to read a plan. The benchmark and a test share them.

import { execFile } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const START = "00000000-0000-7000-8000-";
const idOf = (number) => START + String(number).padStart(12, "0");

/** Each resource, and its rules. */
const RESOURCES = [
  ["Note title user:references", "--protected"],
  ["Report title", "--allow read=admin"],
  ["Project title team:references", "--protected"],
  ["Task title project:references", "--protected"],
  ["Post title published:bool user:references", "--allow read=anyone:published=true,owner,editor"],
  ["Comment title post:references", "--allow read=post.read"],
];

/** What follows `gen g`, in an app with accounts. Without rules, the same tables are open to all. */
export function commandsFor(hasRules) {
  return [
    ...(hasRules ? ["roles admin editor", "teams"] : ["scaffold Team name"]),
    ...RESOURCES.map(([fields, rules]) => `scaffold ${fields}${hasRules ? ` ${rules}` : ""}`),
  ];
}

export const LISTS = {
  owner: "/api/notes",
  role: "/api/reports",
  team: "/api/projects",
  "the parent's team": "/api/tasks",
  "anyone:published=true,owner,editor": "/api/posts",
  "post.read": "/api/comments",
  "post.read, of one post": `/api/comments?postId=${idOf(1)}`,
};

const DIALECTS = {
  sqlite: {
    id: (n) => `printf('${START}%012d', ${n})`,
    time: "strftime('%Y-%m-%dT%H:%M:%fZ', 1700000000 + n, 'unixepoch')",
    // An app never analyses its database.
    analyze: () => [],
    explain: "explain query plan ",
    steps: (plan) => plan.map(({ detail }) => detail),
    isScan: (step) => step.startsWith("SCAN") && !step.includes("INDEX"),
  },
  postgres: {
    id: (n) => `('${START}' || lpad((${n})::text, 12, '0'))::uuid`,
    time: "to_timestamp(1700000000 + n)",
    analyze: () => ["vacuum analyze"],
    explain: "explain (costs off) ",
    steps: (plan) => plan.flatMap(Object.values).filter((line) => /Scan|Sort$/.test(line)),
    isScan: (step) => step.includes("Seq Scan"),
  },
  mysql: {
    id: (n) => `concat('${START}', lpad(${n}, 12, '0'))`,
    time: "from_unixtime(1700000000 + n)",
    analyze: (tables) => [`analyze table ${tables}`],
    explain: "explain format=traditional ",
    steps: (plan) => plan.map(({ table, type, key, Extra }) => `${table} ${type} ${key} ${Extra}`),
    isScan: (step) => /^\w+ ALL /.test(step),
  },
};

/** `rows` is a power of ten. They are dealt out in turn to so many users and teams, and user 0 is an admin in team 0. */
function statementsFor(db, { rows, users, hasRules }) {
  const { id, time, analyze } = DIALECTS[db];
  const digits = `(${Array.from({ length: 10 }, (_, n) => `select ${n} as d`).join(" union all ")})`;
  const insert = (table, count, values) => {
    const places = Array.from({ length: Math.max(1, Math.log10(count)) }, (_, place) => place);
    const sum = places.map((place) => `${10 ** place} * d${place}.d`).join(" + ");
    const numbers = `select ${sum} as n from ${places.map((place) => `${digits} d${place}`).join(" cross join ")}`;
    const all = { id: id("n"), ...values, created_at: time, updated_at: time };
    return `insert into ${table} (${Object.keys(all)}) select ${Object.values(all)} from (${numbers}) numbers where n < ${count} order by n`;
  };
  const [title, dealt] = ["'A title'", id(`n % ${users}`)];
  const tables = {
    notes: { title, user_id: dealt },
    reports: { title },
    projects: { title, team_id: dealt },
    tasks: { title, project_id: id("n") },
    posts: { title, published: "n % 2 = 1", user_id: dealt },
    comments: { title, post_id: id("n") },
  };
  const email = db === "sqlite" ? "n || '@example.com'" : "concat(n, '@example.com')";
  const member = { team_id: id("n"), user_id: id("n"), role: "'member'" };
  return [
    insert("users", users, { email, ...(hasRules && { role: "'admin'" }) }),
    insert("teams", users, { name: title }),
    ...(hasRules ? [insert("auth_members", users, member)] : []),
    ...Object.entries(tables).map(([table, values]) => insert(table, rows, values)),
    ...analyze(Object.keys(tables)),
  ];
}

/** Fills the app's migrated database. Gives a user's cookie, and what each of `LISTS` took for them. */
export async function probe(root, db, databaseUrl, sizes) {
  const { explain, steps, isScan } = DIALECTS[db];
  const [statements, paths] = [statementsFor(db, sizes), Object.values(LISTS)];
  cpSync(new URL("rule-probe.js", import.meta.url), join(root, "rule-probe.js"));
  const options = JSON.stringify({ statements, userId: idOf(0), paths, explain });
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ["--import", "tsx", "rule-probe.js", options],
    { cwd: root, env: { ...process.env, DATABASE_URL: databaseUrl } },
  );
  const { cookie, results } = JSON.parse(stdout);
  const judged = ({ plan, milliseconds }) => {
    const all = steps(plan).map((step) => step.replace(/^[\s>-]+/, ""));
    return { steps: all, milliseconds, isIndexed: all.length > 0 && !all.some(isScan) };
  };
  const lists = Object.keys(LISTS).map((name, place) => {
    const { page, count, ...rest } = results[place];
    return [name, { ...rest, page: judged(page), count: judged(count) }];
  });
  return { cookie, lists: Object.fromEntries(lists) };
}
