import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { assertNoUnfinishedCommit, withLock } from "../../../src/engine/commit/lock.js";
import { useChild } from "./child.js";
import { contents, folderWith, save } from "./disk.js";

const runChild = useChild();
afterEach(() => vi.useRealTimers());

test("ten processes at once all take effect, though a dead one left its lock", async () => {
  const root = folderWith({ count: "0" });
  await runChild("die", root);
  expect(readdirSync(join(root, ".gen/tmp"))).toHaveLength(1);

  const outcomes = await Promise.all(Array.from({ length: 10 }, () => runChild("count", root)));

  expect(outcomes.flatMap(({ error }) => error ?? [])).toEqual([]);
  expect(contents(root)).toEqual({ count: "10" });
});

test("calls in one process take turns too", async () => {
  const root = folderWith();
  const events: string[] = [];
  const work = async () => {
    events.push("start");
    await new Promise((wake) => setTimeout(wake, 20));
    events.push("end");
  };
  await Promise.all([withLock(root, work), withLock(root, work)]);
  expect(events).toEqual(["start", "end", "start", "end"]);
});

test("a holder keeps the lock however long it works, and a waiter gives up and names it", async () => {
  const root = folderWith();
  vi.useFakeTimers();
  await withLock(root, async () => {
    await vi.advanceTimersByTimeAsync(120_000);
    const waiter = withLock(root, async () => "entered").catch((error: unknown) => error);
    await vi.advanceTimersByTimeAsync(31_000);
    expect(await waiter).toMatchObject({
      code: "project-busy",
      message: expect.stringContaining(`process ${process.pid}`),
    });
  });
  expect(contents(root)).toEqual({});
});

test("a lock left by another machine or container expires", async () => {
  const claim = ".gen/tmp/lock.1.abc.elsewhere";
  const root = folderWith({ [claim]: "" });
  const earlier = new Date(Date.now() - 120_000);
  utimesSync(join(root, claim), earlier, earlier);
  await withLock(root, async () => {});
  expect(contents(root)).toEqual({});
});

test("failed work leaves none of the folders that were made for it", async () => {
  const parent = folderWith();
  const failing = withLock(join(parent, "a", "b", "app"), () => Promise.reject(new Error("no")));
  await expect(failing).rejects.toThrow("no");
  expect(contents(parent)).toEqual({});
});

test("a file where the project should be is a clear error", async () => {
  const parent = folderWith({ app: "a file" });
  await expect(withLock(join(parent, "app"), async () => {})).rejects.toMatchObject({
    code: "write-failed",
  });
  expect(contents(parent)).toEqual({ app: "a file" });
});

test("a read-only command is refused only while a commit is under way", async () => {
  const root = folderWith();
  await withLock(root, async () => {
    expect(() => assertNoUnfinishedCommit(root)).not.toThrow();
    save(root, { ".gen/tmp/commit/journal.json": "{}" });
    expect(() => assertNoUnfinishedCommit(root)).toThrow("is changing this project");
  });
});
