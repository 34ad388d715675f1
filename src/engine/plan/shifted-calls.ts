import type { Shift } from "../../merge/types.js";
import { encodeText } from "../../model/text/text.js";
import type { PlannedFile } from "./plan-files.js";
import type { ProjectFiles } from "./project-files.js";

/** A plan's files, with each call of a function that `home` declares in step with its merged parameters. */
export async function withShiftedCalls(
  planned: readonly PlannedFile[],
  home: string,
  shift: Shift,
  files: ProjectFiles,
): Promise<PlannedFile[]> {
  const { withArgumentsShifted } = await import("../../merge/typescript/signatures.js");
  const all = [...planned];
  const callers = [{ path: home, specifiers: [undefined] }, ...(await files.importersOf(home))];
  for (const { path, specifiers } of callers) {
    const known = all.find((file) => (file.change?.path ?? file.path) === path);
    const yours = files.onDisk(path);
    if (known?.pending || known?.change?.action === "delete") continue;
    const texts = { before: yours.text, after: known?.change?.after ?? yours.text };
    const text = withArgumentsShifted(path, texts, shift, (from) =>
      specifiers.some((one) => one === from),
    );
    if (text === texts.after) continue;

    const others = known?.writes.filter((write) => write.path !== path) ?? [];
    const file: PlannedFile = {
      path,
      ...known,
      change: { path, action: "merge", before: yours.text, ...known?.change, after: text },
      writes: [...others, { path, before: yours.bytes, after: encodeText({ ...yours, text }) }],
    };
    all.splice(known ? all.indexOf(known) : all.length, 1, file);
  }
  return all;
}
