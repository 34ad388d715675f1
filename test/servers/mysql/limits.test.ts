import { expect, onTestFinished, test } from "vitest";
import { appWith } from "../../support/app.js";

test("what is beyond the server's own limits is refused, and close numbers stay apart", async () => {
  const app = await appWith(
    [
      "Node parent:node:references:on_delete=cascade meta:json:optional cost:decimal:precision=30:optional",
    ],
    { db: "mysql", render: "api" },
  );
  const api = await app.start();
  onTestFinished(() => api.stop());
  const nodes = [];
  for (let level = 10; level < 30; level++) {
    const cost = `${"9".repeat(25)}.${level}`;
    nodes.push(await api.create("/api/nodes", { parentId: nodes.at(-1)?.id, cost }));
  }
  const meta = JSON.parse("[".repeat(40) + "]".repeat(40));
  const [{ version }] = await app.sql("select version() as version");

  expect((await api.delete(`/api/nodes/${nodes[0].id}`)).status).toBe(409);
  expect((await api.post("/api/nodes", { meta })).body).toMatchObject(
    /MariaDB/.test(version) ? { status: 422, errors: [{ field: "meta" }] } : { meta },
  );
  expect((await api.get(`/api/nodes?cost=${nodes[3].cost}`)).body.data).toEqual([nodes[3]]);
});
