import { join } from "node:path";
import { rootCertificates } from "node:tls";
import { expect, test } from "vitest";
import { appWith } from "../../support/app.js";

// The tests' MySQL has a certificate from an authority of its own. Their MariaDB has none.
test("a URL that asks for TLS gets it, or the app does not start", async () => {
  const app = await appWith([], { db: "mysql", render: "api" });
  app.write(
    "src/main.ts",
    `import { sql } from "kysely";
    import { SqlDatabase } from "./adapters/db/database.js";
    import { runOrExit } from "./bootstrap/startup.js";
    await runOrExit(async () => {
      const db = new SqlDatabase(process.env.DATABASE_URL);
      const { rows } = await sql\`show status like 'Ssl_cipher'\`.execute(db.query);
      console.log(Object.values(rows[0])[1] ? "encrypted" : "in the clear");
      await db.close();
    });`,
  );
  app.replace("package.json", /"dev": ".*"/, '"dev": "tsx src/main.ts"');
  app.write("other.pem", rootCertificates[0]);
  const [{ version, folder }] = await app.sql("select version() as version, @@datadir as folder");
  const ca = `ssl-ca=${encodeURIComponent(join(folder, "ca.pem"))}`;
  const cases = /MariaDB/.test(version)
    ? [["ssl-mode=REQUIRED", "MySQL does not offer it"]]
    : [
        ["ssl-mode=DISABLED&useSSL=false", "in the clear"],
        ["ssl-mode=REQUIRED", "encrypted"],
        [`sslMode=verify_ca&${ca}`, "encrypted"],
        ['ssl-mode=REQUIRED&ssl={"rejectUnauthorized":false}', "encrypted"],
        ["ssl-mode=REQUIRED&ssl-ca=other.pem", "add ssl-ca=FILE"],
        ["ssl-mode=VERIFY_IDENTITY", "add ssl-ca=FILE"],
        [`ssl-mode=VERIFY_IDENTITY&${ca}`, "Use the host name that its certificate has"],
        ["ssl-mode=VERIFY_CA", "no ssl-ca=FILE"],
        ["ssl-ca=gone.pem", "ssl-ca=gone.pem, and that file cannot be read"],
        ["sslaccept=strict", "has sslaccept"],
      ];

  for (const [query, outcome] of cases) {
    const DATABASE_URL = `${app.env.DATABASE_URL}?${query}`;
    const { all } = await app.attemptScript("dev", { DATABASE_URL });
    expect.soft(all, query).toContain(outcome);
    expect.soft(all, query).not.toMatch(/^\s+at |Ignoring/m);
  }
  const doctor = async (query) =>
    (
      await app.attempt("doctor", {
        env: { ...process.env, DATABASE_URL: `${app.env.DATABASE_URL}?${query}` },
      })
    ).stdout;
  expect(await doctor("ssl-mode=VERIFY_IDENTITY")).toContain("gives no secure connection");
  expect(await doctor("ssl-ca=gone.pem")).toContain("gives no secure connection");
  if (!/MariaDB/.test(version))
    expect(await doctor(`ssl-mode=VERIFY_CA&${ca}`)).not.toContain("DATABASE_URL.");
});
