import { statSync } from "node:fs";

/** What stands at a path that the user gave. Undefined if nothing does, as below a file. */
export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}
