import { restoreLineEndings } from "../../merge/line-endings.js";
import { merge } from "../../merge/merge.js";
import type { MergeInput, MergeResult } from "../../merge/types.js";
import { ROUTER_PATH } from "../../model/layout.js";
import { withLf } from "../../model/text/text.js";

/** `merge`, which in the router can also take a mount back out of the place that gen moved it to. */
export async function mergeFile(input: MergeInput): Promise<MergeResult> {
  const merged = await merge(input);
  const mountsIn = (text: string): number => text.split(".route(").length;
  if (input.path !== ROUTER_PATH || mountsIn(input.next) >= mountsIn(input.base)) return merged;

  const { withoutRemovedMounts } = await import("../../analysis/guards/unmount.js");
  const plain = withLf(input.yours);
  const { base, yours } = await withoutRemovedMounts({ ...input, yours: plain });
  if (yours === plain) return merged;
  const retried = await merge({ ...input, base, yours });
  return retried.ok ? { ...retried, text: restoreLineEndings(input.yours, retried.text) } : merged;
}
