import { expect, test } from "vitest";
import { mysql } from "../../../src/dialects/mysql/index.js";
import { checkServer } from "../../../src/validate/doctor/server.js";
import { appWith } from "../../support/app.js";
import { freePort } from "../../support/ports.js";

test("doctor tells a sound MySQL from a wrong password, database, port or URL", async () => {
  const app = await appWith([], { db: "mysql", render: "api" });
  const url = app.env.DATABASE_URL;
  const place = { cwd: app.root, env: process.env };

  for (const [given, status, words] of [
    [url, "ok", "MySQL at 127.0.0.1"],
    [
      `${url.replace("root@", "root:secret@")}?allowPublicKeyRetrieval=true`,
      "error",
      "refuses the user or password",
    ],
    [`${url}_not`, "error", "has no database of the name"],
    [`mysql://root@127.0.0.1:${await freePort()}/a`, "error", "does not answer"],
    ["file:app.db", "error", "is not a MySQL URL"],
  ]) {
    const verdict = await checkServer(mysql.storage, { url: given, source: ".env" }, place);
    expect(verdict).toMatchObject({ status, message: expect.stringContaining(words) });
    expect(JSON.stringify(verdict)).not.toContain("secret");
  }
});
