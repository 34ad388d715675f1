import { renameSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { rename } from "../../../src/engine/commit/rename.js";

vi.mock("node:fs", () => ({ renameSync: vi.fn() }));

test("on Windows, a file that a scanner holds for a moment is still renamed", () => {
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  onTestFinished(() => platform.mockRestore());
  vi.mocked(renameSync).mockImplementationOnce(() => {
    throw Object.assign(new Error("held"), { code: "EPERM" });
  });

  rename("from", "to");

  expect(renameSync).toHaveBeenCalledTimes(2);
});
