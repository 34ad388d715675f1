import { expect, test } from "vitest";
import { cache } from "../../src/features/cache/index.js";
import { MIDDLEWARE } from "../../src/features/middleware/index.js";
import { PROTOCOLS } from "../../src/features/protocol/index.js";
import { appWith } from "../support/app.js";

const FLAGS = ["observability", "k8s"];
const SWITCHES = [...PROTOCOLS, ...MIDDLEWARE, ...FLAGS];
const CHOICES = [
  ["sqlite", "postgres", "mysql", "none"],
  ["both", "api", "ssr"],
  ["none", "session", "jwt"],
  Object.keys(cache.options.cache.values),
];

/** Database, render, accounts and cache store, and then the switches that are on. */
const APPS = [
  "sqlite both jwt none graphql websocket sse cors timeout observability",
  "sqlite api session memory grpc cors cache timeout circuitbreaker coalesce k8s",
  "sqlite ssr none redis grpc sse ratelimit cache circuitbreaker",
  "postgres both session redis websocket sse ratelimit timeout k8s",
  "postgres api none none graphql grpc cors cache coalesce observability k8s",
  "postgres ssr jwt memory grpc cors cache circuitbreaker coalesce observability",
  "mysql both none memory grpc sse timeout k8s",
  "mysql api jwt redis graphql grpc websocket sse ratelimit cache coalesce k8s",
  "mysql ssr session none graphql ratelimit cors circuitbreaker coalesce observability",
  "none both session none grpc ratelimit cache circuitbreaker coalesce k8s",
  "none api jwt memory graphql websocket sse ratelimit timeout circuitbreaker observability",
  "none ssr none redis websocket cors cache timeout observability k8s",
];

test("the apps have every pair of options that can go together", () => {
  const values = [...CHOICES, ...SWITCHES.map(() => [true, false])];
  const rows = APPS.map((app) => app.split(" ")).map((words) => [
    ...words.slice(0, 4),
    ...SWITCHES.map((one) => words.includes(one)),
  ]);
  const pairs = values.flatMap((firsts, i) =>
    values.flatMap((seconds, j) =>
      i < j ? firsts.flatMap((a) => seconds.map((b) => [i, a, j, b])) : [],
    ),
  );

  const missing = pairs.filter(([i, a, j, b]) => !rows.some((row) => row[i] === a && row[j] === b));

  expect(missing).toEqual([]);
});

test.each(APPS)("an app with %s passes its checks", async (options) => {
  const [db, render, auth, cache, ...switches] = options.split(" ");
  const among = (list) => switches.filter((one) => list.includes(one));
  const flags = [
    `--cache ${cache}`,
    `--protocols ${["rest", ...among(PROTOCOLS)].join(",")}`,
    `--middleware ${among(MIDDLEWARE).join(",") || "none"}`,
    ...among(FLAGS).map((flag) => `--${flag}`),
    auth === "none" ? "" : `--auth ${auth}`,
  ];
  const note = `Note title at:time:optional ${auth === "none" ? "" : "user:references --protected"}`;
  const app = await appWith([note.trim()], { db, render, flags: flags.join(" ") });

  await app.passesItsChecks();

  expect(app.importedPackages()).toEqual(app.dependencies());
});
