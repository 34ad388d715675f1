// The other places in the user's router where a new mount could stand.

import { movedBelow, movedBeside, rewritten, type Mount } from "./mounts.js";

/** A merged router, with its mounts, and those of gen's own text. */
export interface Router {
  readonly text: string;
  readonly mounts: ReadonlyMap<string, Mount>;
  readonly gens: ReadonlyMap<string, Mount>;
}

/** Where the user has moved all of a mount's kind to another router, the text with it there too. */
export function withItsKind(
  router: Router,
  name: string,
  peers: readonly string[],
): string | undefined {
  const homes = new Set(peers.flatMap((peer) => router.mounts.get(peer)?.router ?? []));
  const isLeftBehind = homes.size === 1 && !homes.has(router.mounts.get(name)?.router ?? "");
  return isLeftBehind ? beside(router, name, peers)[0] : undefined;
}

/** The text with a mount next to one of some others, for each way in which those are mounted. */
export function beside(router: Router, name: string, others: readonly string[]): string[] {
  const { text, mounts, gens } = router;
  const [mount, own] = [mounts.get(name), gens.get(name)];
  if (!mount || !own) return [];
  const peers = others.flatMap((other) => mounts.get(other) ?? []);
  const isUniform = new Set(peers.map((peer) => shapeOf(text, peer))).size === 1;
  const isEarlier = (peer: Mount): boolean =>
    (gens.get(peer.name)?.span.start ?? 0) < own.span.start;
  // A wrapper is copied only if it is the same for all, and does not speak of its resource.
  const fits = (peer: Mount): boolean =>
    !peer.isWrapped ||
    (isUniform && !shapeOf(text, peer).toLowerCase().includes(stemOf(peer.name)));

  const texts = new Map<string, string>();
  for (const peer of [
    ...peers.filter(isEarlier).toReversed(),
    ...peers.filter((one) => !isEarlier(one)),
  ]) {
    const path = pathBeside(own.path.value, gens.get(peer.name)?.path.value ?? "", peer.path.value);
    const key = `${peer.router} ${isEarlier(peer)} ${path}`;
    if (path === undefined || texts.has(key) || peer.isConditional || !fits(peer)) continue;
    if (!hasArgumentsAt(text, mount, peer)) continue;
    texts.set(key, movedBeside(text, mount, peer, path, isEarlier(peer) ? "after" : "before"));
  }
  return [...texts.values()];
}

/** The text with a mount below each later statement that could put a guard in front of it. */
export function below({ text, mounts }: Router, name: string): string[] {
  const mount = mounts.get(name);
  if (!mount) return [];
  return mount.later
    .filter(({ start, end }) => !/^(return\b|\w+\.route\()/.test(text.slice(start, end)))
    .map((statement) => movedBelow(text, mount, statement));
}

/** How a mount is written, whatever its path and routes. */
export function shapeOf(text: string, mount: Mount): string {
  return rewritten(text, mount, "", "").replaceAll(/[\s,]/g, "");
}

/** If gen's `/api/posts` is the user's `/posts`, then `/api/tags` is `/tags`, and `/graphql` has no place. */
export function pathBeside(path: string, gens: string, yours: string): string | undefined {
  const [from, to] = [gens.split("/"), yours.split("/")];
  if (from.at(-1) !== to.at(-1)) return undefined;
  while (from.length > 1 && to.length > 1 && from.at(-1) === to.at(-1)) {
    from.pop();
    to.pop();
  }
  const prefix = from.join("/");
  return path.startsWith(`${prefix}/`) ? to.join("/") + path.slice(prefix.length) : undefined;
}

/** Whether what a mount's factory is given can be had where another mount stands. */
function hasArgumentsAt(text: string, mount: Mount, peer: Mount): boolean {
  const [own, others] = [mount, peer].map(({ factory }) => {
    const [first] = factory.arguments;
    return first ? text.slice(first.start, first.end) : "";
  });
  return own === "" || own === others || mount.owner === peer.owner;
}

function stemOf(name: string): string {
  return name.replace(/y?[A-Z][a-z]+$/, "").toLowerCase();
}
