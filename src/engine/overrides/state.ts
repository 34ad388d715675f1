import { originOf, type Override } from "../../templates/lookup.js";
import { readText } from "../../disk/read-file.js";

/**
 * - `unedited`: an export as gen wrote it. It follows the built-in.
 * - `edited`: the user's own, or edited from the built-in as that is now.
 * - `outdated`: edited from an older built-in.
 * - `unknown`: it matches no built-in.
 */
export type OverrideState = "unedited" | "edited" | "outdated" | "unknown";

export function stateOf(override: Override, builtIns: ReadonlyMap<string, string>): OverrideState {
  const [builtIn, origin] = [builtIns.get(override.name), originOf(override)];
  if (builtIn === undefined) return override.name.startsWith("partials/") ? "edited" : "unknown";
  if (textOf(override) === origin) return "unedited";
  return origin === undefined || origin === builtIn ? "edited" : "outdated";
}

export function textOf({ path }: Override): string {
  return readText(path);
}
