// A real Redis on loopback, for one test.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { execa } from "execa";
import { onTestFinished, vi } from "vitest";
import { freePort } from "./ports.js";
import { tempFolder } from "./project.js";

export async function startRedis(port?, settings = {}) {
  port ??= await freePort();
  const all = Object.entries({ port, bind: "127.0.0.1", save: "", ...settings });
  const child = spawn(
    "redis-server",
    all.flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  const ended = new Promise((resolve) => child.on("close", resolve));
  const stop = () => (child.kill("SIGKILL"), ended);
  onTestFinished(stop);
  await new Promise((resolve, reject) => {
    child.stdout.on(
      "data",
      (chunk) => String(chunk).includes("Ready to accept") && resolve(undefined),
    );
    once(child, "exit").then(
      () => reject(new Error("Redis ended.")),
      () => reject(new Error("redis-server is missing. Install it.")),
    );
  });
  const env = settings.requirepass ? { REDISCLI_AUTH: settings.requirepass } : {};
  return {
    url: `redis://127.0.0.1:${port}`,
    port,
    stop,
    /** Starts it again, with no keys. */
    restart: () => startRedis(port, settings),
    ask: async (...words) =>
      (await execa("redis-cli", ["-p", port, ...words].map(String), { env })).stdout,
  };
}

/**
 * A cluster whose first `size` nodes share the slots evenly, and whose spare ones have none.
 * A `url` names one node, and not that it is a cluster.
 */
export async function startCluster(size, spare = 0) {
  const [folder, password] = [tempFolder(), "p@ss/word"];
  const edge = (index) => Math.floor((16_384 * index) / size);
  const nodes = [];
  for (let index = 0; index < size + spare; index++) {
    const bus = await freePort();
    const node = await startRedis(undefined, {
      "cluster-enabled": "yes",
      "cluster-port": bus,
      "cluster-config-file": join(folder, `${index}.conf`),
      "cluster-announce-ip": "127.0.0.1",
      requirepass: password,
    });
    if (index < size) await node.ask("cluster", "addslotsrange", edge(index), edge(index + 1) - 1);
    await node.ask("cluster", "set-config-epoch", index + 1);
    for (const other of nodes) await other.ask("cluster", "meet", "127.0.0.1", node.port, bus);
    nodes.push({ ...node, url: node.url.replace("//", `//:${encodeURIComponent(password)}@`) });
  }
  for (const node of nodes) {
    const isUp = async () => (await node.ask("cluster", "info")).includes("cluster_state:ok");
    await vi.waitUntil(isUp, { timeout: 60_000, interval: 100 });
  }
  return { url: nodes[0].url, nodes };
}
