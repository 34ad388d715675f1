/**
 * A claim is an empty file whose name says which process wants the project. A process makes its
 * claim first and looks for others second, so of two that overlap at least one sees the other
 * and steps back. No name is used twice, so removing a dead claim can never remove a live one.
 */
import { readdirSync, statSync, unlinkSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { attempt, codeOf } from "../../disk/failures.js";

export interface Claim {
  readonly file: string;
  readonly pid: number;
  readonly isLive: boolean;
}

/**
 * A process id proves nothing once it is reused, or when it is from another machine or
 * container. So a holder keeps touching its claim, and one that is left alone expires.
 */
const renewEveryMs = 5_000;
const expiresAfterMs = 60_000;

const claimName = /^lock\.(\d+)\.\w+\.(.*)$/;

export function newClaimFile(folder: string): string {
  const unique = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER).toString(36);
  return join(folder, `lock.${process.pid}.${unique}.${thisHost()}`);
}

/** The claims in a folder, other than the caller's own. Changes nothing. */
export function readClaims(folder: string, own?: string): Claim[] {
  return readdirSync(folder).flatMap((name) => {
    const file = join(folder, name);
    const [, id, host] = claimName.exec(name) ?? [];
    if (id === undefined || file === own) return [];
    const pid = Number(id);
    const hasEnded = host === thisHost() && !isRunning(pid);
    return [{ file, pid, isLive: !hasEnded && isFresh(file) }];
  });
}

/** Keeps a claim from expiring, until the returned function is called. */
export function keepFresh(file: string): () => void {
  const touch = (): void => utimesSync(file, new Date(), new Date());
  const timer = setInterval(() => attempt(touch), renewEveryMs).unref();
  return () => clearInterval(timer);
}

/** A claim that cannot be removed stops counting when its process ends, or when it expires. */
export function removeClaim(file: string): void {
  attempt(() => unlinkSync(file));
}

function thisHost(): string {
  return hostname().replaceAll(/\W/g, "-").slice(0, 64);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function isFresh(file: string): boolean {
  try {
    return Date.now() - statSync(file).mtimeMs < expiresAfterMs;
  } catch (error) {
    // Windows refuses to describe a file that is being deleted. The next look settles it.
    return codeOf(error) !== "ENOENT";
  }
}
