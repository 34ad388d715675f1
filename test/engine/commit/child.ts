import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll } from "vitest";

export interface Fault {
  /** `full` and `denied` fail one step; `denied-from` fails that step and every later one. */
  readonly kind: "kill" | "power" | "full" | "denied" | "denied-from";
  readonly step: number;
}

export interface Outcome {
  /** False once the fault's step lies beyond the command's last. */
  readonly metFault: boolean;
  readonly error?: { code: string; message: string; hint: string };
}

type RunChild = (command: string, root: string, fault?: Fault) => Promise<Outcome>;

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** Bundles child-main.ts for this test file, and gives the function that runs it. */
export function useChild(): RunChild {
  const folder = mkdtempSync(join(tmpdir(), "gen-child-"));
  const outfile = join(folder, "child.cjs");
  beforeAll(async () => {
    await build({ entryPoints: [here("child-main.ts")], outfile, bundle: true, platform: "node" });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (command, root, fault) => {
    const args = ["--require", here("faults.cjs"), outfile, command, root];
    const env = { FAULT: fault?.kind, FAULT_STEP: String(fault?.step) };
    return new Promise((resolve) => {
      execFile(process.execPath, args, { env }, (_, stdout, stderr) => {
        resolve({
          metFault: stderr.includes("fault"),
          error: stdout ? JSON.parse(stdout) : undefined,
        });
      });
    });
  };
}
