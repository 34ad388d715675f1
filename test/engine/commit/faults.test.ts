import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { assertNoUnfinishedCommit, withLock } from "../../../src/engine/commit/lock.js";
import { after, before } from "./change.js";
import { useChild, type Fault, type Outcome } from "./child.js";
import { contents, folderWith, linkFolder, save } from "./disk.js";

const runChild = useChild();
const journal = ".gen/tmp/commit/journal.json";
const nextCommand = (root: string) => withLock(root, async (warnings) => warnings);

/** Runs a command on a fresh project once for each of its steps, with the fault at that step. */
async function* atEveryStep(
  kind: Fault["kind"],
  command: string,
  project: () => string,
): AsyncGenerator<Outcome & { root: string }> {
  for (let step = 1; ; step++) {
    const root = project();
    const outcome = await runChild(command, root, { kind, step });
    if (!outcome.metFault) return expect(step).toBeGreaterThan(5);
    yield { ...outcome, root };
  }
}

function stateOf(root: string): unknown {
  const files = contents(root);
  if (isDeepStrictEqual(files, before)) return "before";
  return isDeepStrictEqual(files, after) ? "after" : files;
}

describe("a fault at any step", () => {
  test("after a kill, the next command finds the project wholly before or wholly after, with any edit made since", async () => {
    const states = new Set();
    const edits = { "src/router.ts": "1", "src/tag/api/tag.ts": "2", "src/post/api/post.ts": "3" };
    for await (const { root } of atEveryStep("kill", "change", () => folderWith(before))) {
      const edited = folderWith();
      cpSync(root, edited, { recursive: true });
      save(edited, edits);

      await Promise.all([nextCommand(root), nextCommand(edited)]);

      states.add(stateOf(root));
      expect(contents(edited)).toMatchObject({ ...contents(root), ...edits });
    }
    expect([...states]).toEqual(["before", "after"]);
  });

  test("after a power cut, the user's files are whole, and a commit that was under way is undone", async () => {
    const models = new Set();
    for await (const { root } of atEveryStep("power", "change-generated", () =>
      folderWith(before),
    )) {
      const wasUnderWay = existsSync(join(root, journal));
      await nextCommand(root);

      if (wasUnderWay) expect(contents(root)).toEqual(before);
      models.add(contents(root)[".gen.yaml"]);
    }
    expect([...models]).toEqual([before[".gen.yaml"], after[".gen.yaml"]]);
  });

  test("after a killed `new`, the next command finds the folder empty or complete", async () => {
    const listings = new Set();
    for await (const { root } of atEveryStep("kill", "new", () => join(folderWith(), "a", "app"))) {
      listings.add(
        await withLock(root, async () =>
          Object.keys(contents(root))
            .filter((path) => !path.startsWith(".gen/"))
            .sort()
            .join(),
        ),
      );
    }
    expect([...listings]).toEqual(["", "README.md,src/main.ts"]);
  });

  test.each([
    ["the disk is full", "full", "Free some space"],
    ["permission is denied", "denied", "Give yourself access"],
  ] as const)("where %s, that is named, and undone at once", async (cause, kind, fix) => {
    const messages = new Set();
    for await (const { root, error } of atEveryStep(kind, "change", () => folderWith(before))) {
      if (error) {
        expect(error).toMatchObject({
          code: "write-failed",
          hint: expect.stringContaining(fix),
        });
        expect(contents(root)).toEqual(before);
        messages.add(error.message);
      } else {
        // Only tidying up failed, which at worst leaves an empty folder.
        expect(contents(root)).toMatchObject(after);
        expect(existsSync(join(root, "src/post/api/post.ts"))).toBe(false);
        expect(await nextCommand(root)).toEqual([]);
      }
    }
    expect(messages).toContain(`Cannot write src/router.ts: ${cause}`);
  });

  test("when undoing fails too, the next command finishes it", async () => {
    for await (const run of atEveryStep("denied-from", "change", () => folderWith(before))) {
      if (existsSync(join(run.root, journal))) expect(run.error?.hint).toContain("first undo");
      await nextCommand(run.root);
      expect(stateOf(run.root)).toBe(run.error ? "before" : "after");
    }
  });
});

describe("a commit that was killed with every file in place", () => {
  let step: number | undefined;

  async function interrupted(): Promise<string> {
    for (step ??= 1; ; step++) {
      const root = folderWith(before);
      const { metFault } = await runChild("change", root, { kind: "kill", step });
      expect(metFault).toBe(true);
      if (existsSync(join(root, journal)) && !existsSync(join(root, "src/post"))) return root;
    }
  }

  test("is undone even if the recovery is killed at any step, in a copy of the project", async () => {
    const original = await interrupted();
    const copy = () => {
      const root = folderWith();
      cpSync(original, root, { recursive: true });
      return root;
    };
    for await (const { root } of atEveryStep("kill", "nothing", copy)) {
      await nextCommand(root);
      expect(contents(root)).toEqual(before);
    }
  });

  test("makes a dry run refuse, without changing a byte", async () => {
    const root = await interrupted();
    const files = contents(root);
    expect(() => assertNoUnfinishedCommit(root)).toThrow("interrupted");
    expect(contents(root)).toEqual(files);

    expect(await nextCommand(root)).toEqual([expect.stringContaining("undone")]);
    expect(() => assertNoUnfinishedCommit(root)).not.toThrow();
  });

  test("is undone around the edits made since, and earlier versions are saved", async () => {
    const root = await interrupted();
    const edits = { "src/router.ts": "1", "src/tag/api/tag.ts": "2", "src/post/api/post.ts": "3" };
    save(root, edits);

    const warnings = (await nextCommand(root)).join("\n");

    const backup = /\.gen\/backup\/[^/]+/.exec(warnings)?.[0];
    for (const path of Object.keys(edits)) expect(warnings).toContain(`${path} was edited since`);
    expect(contents(root)).toEqual({
      ...before,
      ...edits,
      [`${backup}/src/router.ts.bak`]: "post",
      [`${backup}/src/post/api/post.ts.bak`]: "posts",
    });
  });

  test("needs no backup of a file that the user has put back already", async () => {
    const root = await interrupted();
    save(root, before);
    rmSync(join(root, "src/tag"), { recursive: true });
    expect(await nextCommand(root)).toHaveLength(1);
    expect(contents(root)).toEqual(before);
  });
});

describe("a journal that gen did not write", () => {
  const creating = (path: string) =>
    JSON.stringify({ folders: [], steps: [{ path, existed: false, after: btoa("mine") }] });

  test.each([
    ["is cut short", '{"folders":'],
    ["has another shape", '{"folders":[],"steps":[null]}'],
    ["names a file above the project", creating("../other/file")],
    ["names a file behind a link", creating("link/file")],
    ["names a folder above the project", '{"folders":["../other"],"steps":[]}'],
  ])("is refused if it %s", async (_, text) => {
    const parent = folderWith({ [`app/${journal}`]: text, "other/file": "mine" });
    linkFolder(join(parent, "other"), join(parent, "app", "link"));
    const files = contents(parent);
    await expect(nextCommand(join(parent, "app"))).rejects.toMatchObject({
      code: "damaged-journal",
    });
    expect(contents(parent)).toEqual(files);
  });
});
