// Checks an app after a command, and gives the verdict.
// A failure is { step, text, crashed, path }. It has a path where the compiler gives one.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modelAfter } from "./model.js";
import { attempt } from "./programs.js";

const PROBE = fileURLToPath(new URL("probe.js", import.meta.url));

/** What fails in the app. One that does not compile is not run. */
export async function failuresOf(run) {
  const errors = await compile(run);
  if (errors.length > 0) return errors;
  return [...(await probe(run)), ...(await test(run))];
}

async function compile({ folder }) {
  // Runs fill the cores already, and threads would each repeat some of the work.
  const words = ["tsc", "--pretty", "false", "--singleThreaded"];
  const { failed, all, shortMessage } = await attempt(folder, words);
  if (!failed) return [];
  return (all || shortMessage).split(/\n(?=\S)/).map((text) => {
    const [, path] = /^(.+?)\(\d+,\d+\): error/.exec(text) ?? [];
    return { step: "tsc", text, crashed: true, path };
  });
}

export async function probe({ folder, set, edit, command }) {
  const [logFile, resultFile] = [`${folder}.log`, `${folder}.json`];
  rmSync(resultFile, { force: true });
  const job = JSON.stringify({ set, edit: edit.name, command: command.name, logFile, resultFile });
  const { stderr, exitCode } = await attempt(
    folder,
    [process.execPath, "--import", "tsx", PROBE, job],
    { env: { ...edit.env, HOST: "127.0.0.1", PORT: "0" }, stdout: { file: logFile } },
  );
  const errors = readFileSync(logFile, "utf8").match(/^.*"level":"error".*$/gm) ?? [];
  const output = [stderr, ...errors].join("\n");
  if (!existsSync(resultFile)) {
    const text = `It stopped or hung (exit code ${exitCode}).\n${output}`;
    return [{ step: "migrate up, or the app", text, crashed: true }];
  }
  return JSON.parse(readFileSync(resultFile, "utf8")).map((failure) => ({
    ...failure,
    text: `${failure.text}\n${output}`,
  }));
}

async function test({ folder, command, tests }) {
  const { renamed } = modelAfter(command);
  const [files, failures] = [[], []];
  for (const path of tests) {
    const now = [path, renamed(path)].find((one) => existsSync(join(folder, one)));
    if (now) files.push(now);
    else if (!command.deletes || !path.startsWith(command.deletes)) {
      failures.push({ step: "tests", text: `${path} is gone.`, path });
    }
  }
  if (files.length === 0) return failures;
  const words = ["vitest", "run", "--maxWorkers=1", "--no-cache", ...files];
  const { failed, all } = await attempt(folder, words);
  return failed ? [...failures, { step: "tests", text: all }] : failures;
}

/** The verdict on a command that did not exit with 0. */
export function verdictOnRefusal(report, written) {
  if (written.length > 0) return "wrong";
  const code = report?.error?.code ?? "unexpected";
  if (code === "unexpected") return "silent";
  return code === "conflict" ? "conflict" : "refused";
}

/**
 * The verdict on a command that did. Each file that the compiler rejects has to be named. Any other
 * failure has no file, and counts as named if gen named one that the edit touched.
 */
export function verdictOn(failures, report, { command, paths }) {
  if (failures.length === 0) return "right";
  const { renamed } = modelAfter(command);
  const listed = [...(report?.breaks ?? []), ...(report?.uses ?? [])].map(({ path }) => path);
  const warnings = (report?.warnings ?? []).map((warning) => JSON.stringify(warning));
  const words = warnings.flatMap((warning) => warning.match(/[\w./-]*\w/g) ?? []);
  const named = new Set([...listed, ...words].map(renamed));

  // To name the README says nothing about code that fails.
  const code = paths.filter((path) => !path.endsWith(".md"));
  const suspects = code.length > 0 ? code : paths;
  const unnamed = failures.filter(
    ({ path }) => !(path ? [path] : suspects).some((one) => named.has(renamed(one))),
  );
  if (unnamed.length === 0) return "named";
  return unnamed.some(({ crashed }) => crashed) ? "silent" : "wrong";
}
