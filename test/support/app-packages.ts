// Installs every package that an app can need, once. Test apps are made in folders below it, where
// Node and npm find them.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { appVariables } from "../../src/engine/files/app.js";
import { install } from "../../src/engine/programs/install.js";
import { sampleModels } from "../../src/features/samples.js";

export default async function setup({ provide }) {
  const all = sampleModels()
    .map(appVariables)
    .flatMap((app) => Object.entries({ ...app.dependencies, ...app.devDependencies }));
  // The last two are for a tutorial.
  const folder = await folderWith({
    ...Object.fromEntries(all.toSorted()),
    qrcode: "^1.5.4",
    "@types/qrcode": "^1.5.6",
  });
  const apps = mkdtempSync(join(folder, "apps-"));
  provide("appsFolder", apps);
  return () => rmSync(apps, { recursive: true, force: true, maxRetries: 5 });
}

/** A folder in which these packages are installed. It is kept for later runs. */
export async function folderWith(dependencies) {
  const manifest = JSON.stringify({ private: true, dependencies });
  const id = createHash("sha256").update(manifest).digest("hex").slice(0, 12);
  const folder = join(realpathSync.native(tmpdir()), `gen-test-packages-${id}`);

  if (!existsSync(join(folder, "installed"))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), manifest);
    const failure = await install(folder, "npm");
    if (failure) throw new Error(failure);
    writeFileSync(join(folder, "installed"), "");
  }
  return folder;
}
