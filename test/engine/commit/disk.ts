import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export type Files = Readonly<Record<string, string | Buffer>>;

/** A folder that lasts as long as the test. Its path has a space and an accent. */
export function folderWith(files: Files = {}): string {
  const root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "gen tëst-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  save(root, files);
  return root;
}

export function save(root: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, path)), { recursive: true });
    fs.writeFileSync(join(root, path), content);
  }
}

/** Each file's text by its path. Links and empty folders are listed too. */
export function contents(root: string, folder = ""): Record<string, string> {
  const entries = fs.readdirSync(join(root, folder), { withFileTypes: true });
  if (entries.length === 0 && folder !== "") return { [folder]: "(empty)" };
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const path = folder + entry.name;
      if (entry.isDirectory()) return Object.entries(contents(root, `${path}/`));
      return [[path, entry.isFile() ? fs.readFileSync(join(root, path), "utf8") : "(link)"]];
    }),
  );
}

/** Windows lets any user make a junction; elsewhere it is an ordinary link. */
export function linkFolder(target: string, path: string): void {
  fs.symlinkSync(target, path, "junction");
}
