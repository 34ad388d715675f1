import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { expect, test } from "vitest";
import { merge } from "../../src/merge/merge.js";
import type { Project } from "../../src/merge/types.js";
import { formatted } from "./formatting.js";
import { taking } from "./sides.js";

// A case is a folder named for what the user can count on. It holds `base`, `yours` and `new`,
// and either `expected`, or `forced` with `conflicts.json` and perhaps `marked`. `renames.json`
// holds what gen renamed, as an object from the old spellings to the new. `destroyed.json`
// lists the fields that the user destroys, and `notes.json` has the `dropped` and `shifts` to expect.
// `module` is a hand-written file that `yours` imports, and `module-expected` is what becomes of it.
const CASES = join(import.meta.dirname, "cases");

for (const name of readdirSync(CASES)) {
  test(name.replaceAll("-", " "), async () => {
    const files = readdirSync(join(CASES, name));
    const extension = extname(files.find((file) => file.startsWith("base")) ?? "");
    const read = (file: string): string => readFileSync(join(CASES, name, file), "utf8");
    const path = `file${extension}`;
    const json = (file: string) => (files.includes(file) ? JSON.parse(read(file)) : undefined);
    const renames = json("renames.json") ?? {};
    const module = `module${extension}`;
    const project: Project = {
      open: async (_, specifier) =>
        specifier === "./module.js" ? { path: module, text: read(module) } : undefined,
      declaring: () => [],
      importing: async () => [],
    };

    const { modules, dropped, shifts, ...result } = await merge({
      path,
      base: read(`base${extension}`),
      yours: read(`yours${extension}`),
      next: read(`new${extension}`),
      renames: Object.entries<string>(renames).map(([from, to]) => ({ from, to })),
      destroyed: json("destroyed.json"),
      project,
    });

    const changed = `module-expected${extension}`;
    expect(modules?.get(module)).toEqual(
      files.includes(changed) ? { ok: true, text: read(changed) } : undefined,
    );
    expect({ dropped, shifts }).toEqual(json("notes.json") ?? {});
    expect(result).toEqual(
      files.includes("conflicts.json")
        ? {
            ok: false,
            conflicts: JSON.parse(read("conflicts.json")),
            forced: read(`forced${extension}`),
            marked: files.includes(`marked${extension}`)
              ? read(`marked${extension}`)
              : expect.stringContaining("<<<<<<< yours"),
          }
        : { ok: true, text: read(`expected${extension}`) },
    );
    if (result.ok || ![".ts", ".tsx", ".json", ".yaml"].includes(extension)) return;
    for (const side of ["yours", "gen"] as const) {
      await expect(formatted(path, taking(side, result.marked))).resolves.toBeTypeOf("string");
    }
  });
}
