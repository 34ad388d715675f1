import { applyEdits, lineEnd } from "../../merge/source-text.js";
import type { MergeInput } from "../../merge/types.js";
import { parseText } from "../routes/source-file.js";
import { mountsIn, removal, type Mount } from "./mounts.js";
import { pathBeside, shapeOf } from "./placement.js";

/**
 * A router's base and the user's text, without the mounts that gen removes, where each is written like one that stays.
 * gen writes a new mount that way, so it holds no edit, though it differs from the base.
 */
export async function withoutRemovedMounts({
  path,
  base,
  yours,
  next,
}: MergeInput): Promise<Pick<MergeInput, "base" | "yours">> {
  const parser = await import("oxc-parser");
  const read = (text: string, names?: ReadonlySet<string>): Map<string, Mount> =>
    mountsIn(parser, parseText(parser, path, text), names);
  const [old, kept] = [read(base), read(next)];
  if ([...kept.keys()].some((name) => !old.has(name))) return { base, yours };

  const mounts = [...read(yours, new Set(old.keys())).values()];
  const gensPath = ({ name }: Mount): string => old.get(name)?.path.value ?? "";
  const isLike = (mount: Mount, peer: Mount): boolean =>
    mount.router === peer.router &&
    shapeOf(yours, mount) === shapeOf(yours, peer) &&
    mount.path.value === pathBeside(gensPath(mount), gensPath(peer), peer.path.value);
  const isPlain = ({ name, factory, span, isConditional }: Mount): boolean =>
    !isConditional &&
    factory.arguments.every(({ type }) => type === "Identifier") &&
    factory.arguments.length === old.get(name)?.factory.arguments.length &&
    !/\/[/*]/.test(yours.slice(span.end, lineEnd(yours, span.end)));
  const gone = mounts
    .filter((mount) => !kept.has(mount.name) && isPlain(mount))
    .filter((mount) => mounts.some((peer) => kept.has(peer.name) && isLike(mount, peer)));
  const without = (text: string, some: readonly Mount[]): string =>
    applyEdits(
      text,
      some.map((mount) => removal(text, mount)),
    );
  return {
    base: without(
      base,
      gone.flatMap(({ name }) => old.get(name) ?? []),
    ),
    yours: without(yours, gone),
  };
}
