// The results folder, which has a folder for each finished run, and the figures that follow from it.

import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const VERDICTS = ["right", "conflict", "refused", "named", "silent", "wrong"];

const folderOf = (out, edit, command) => join(out, "runs", edit.name, command.name);

export function readResult(out, edit, command) {
  const file = join(folderOf(out, edit, command), "result.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

export function saveResult(out, edit, command, { evidence = {}, ...result }) {
  const folder = folderOf(out, edit, command);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(evidence)) {
    writeFileSync(join(folder, name), `${text}\n`);
  }
  // Last and whole, since it marks the run as done.
  writeFileSync(join(folder, "result.partial"), JSON.stringify(result));
  renameSync(join(folder, "result.partial"), join(folder, "result.json"));
}

export function figures(out, edits, commands) {
  const runs = edits.flatMap((edit) =>
    commands.map((command) => ({
      edit,
      command,
      reason: edit.impossible?.[command.name],
      ...readResult(out, edit, command),
    })),
  );
  const [declared, judged] = [runs.filter((run) => run.reason), runs.filter((run) => !run.reason)];
  const isBad = ({ verdict }) => verdict === "silent" || verdict === "wrong";
  const misses = runs.filter((run) => (run.reason ? isBad(run) : run.verdict !== "right"));
  const right = edits.filter((edit) => !misses.some((run) => run.edit === edit));

  const row = (label, belongs) => {
    const [ordinary, apart] = [judged.filter(belongs), declared.filter(belongs)];
    const counts = VERDICTS.map((one) => ordinary.filter(({ verdict }) => verdict === one).length);
    const told = apart.filter((run) => !isBad(run)).length;
    return [label, ...counts, apart.length > 0 ? `${told} of ${apart.length}` : 0];
  };
  const heading = (label) => [label, ...VERDICTS, "impossible, and told"];
  const list = (some) =>
    some.map(({ edit, command, verdict, reason = "" }) =>
      `  ${edit.name}/${command.name}: ${verdict}. ${reason}`.trimEnd(),
    );
  const editsWith = (one) =>
    new Set(runs.filter(({ verdict }) => verdict === one).map(({ edit }) => edit)).size;
  const seconds = runs.reduce((sum, run) => sum + run.seconds, 0) / runs.length;

  return [
    table([heading("Edit"), ...edits.map((edit) => row(edit.name, (run) => run.edit === edit))]),
    table([
      heading("Command"),
      ...commands.map((command) => row(command.name, (run) => run.command === command)),
      row("all", () => true),
    ]),
    ["Declared impossible:", ...list(declared)].join("\n"),
    ["Not right:", ...list(misses)].join("\n"),
    [
      `Edits right: ${share(right.length, edits.length)}`,
      `Edits with a silent run: ${editsWith("silent")}; with a wrong run: ${editsWith("wrong")}`,
      `Runs right: ${share(judged.filter((run) => !misses.includes(run)).length, judged.length)}, beside ${declared.length} declared impossible`,
      `A run took ${seconds.toFixed(1)} s on average.`,
    ].join("\n"),
  ].join("\n\n");
}

function share(part, whole) {
  return `${part} of ${whole}${whole > 0 ? ` (${((100 * part) / whole).toFixed(1)}%)` : ""}`;
}

function table(rows) {
  const texts = rows.map((row) => row.map((cell) => String(cell || "·")));
  const widths = texts[0].map((_, index) => Math.max(...texts.map((row) => row[index].length)));
  const pad = (text, index) => (index > 0 ? text.padStart(widths[index]) : text.padEnd(widths[0]));
  return texts.map((row) => row.map(pad).join("  ")).join("\n");
}
