import type { Choice, Questions } from "../engine/context.js";
import type { FileChange, OnConflict } from "../engine/plan/types.js";

/** The first choice writes nothing, so that a stray Enter does no harm. */
export function askAboutConflict(
  { path, before }: FileChange,
  ask: Questions,
): Promise<OnConflict> {
  const choices: Choice<OnConflict>[] = [
    { value: "refuse", label: "Stop, and write nothing" },
    {
      value: "force",
      label: before === undefined ? "Write it again" : "Take gen's side, and back up mine",
    },
    { value: "skip", label: "Keep mine, and leave gen's change pending" },
    { value: "markers", label: "Write both, with conflict markers" },
  ];
  return ask.select(
    `What should become of ${path}?`,
    before === undefined ? choices.slice(0, 2) : choices,
  );
}
