import { UsageError } from "../errors.js";
import { withPlainLetters } from "./ascii.js";

const PACKAGE_NAME = /^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

/** A name as packages, databases and containers accept it: "Mon Café" gives `mon-cafe`. */
export function slugOf(name: string): string {
  const ascii = name.normalize("NFKD").replaceAll(/\p{M}/gu, "").toLowerCase();
  return ascii.match(/[a-z\d]+/g)?.join("-") ?? "app";
}

/** The package's name when `--module` gives none. */
export function usualModule(name: string): string {
  return PACKAGE_NAME.test(name) ? name : slugOf(name);
}

export function checkModule(module: string): string {
  if (PACKAGE_NAME.test(module) && module.length <= 214) return module;
  const slug = slugOf(withPlainLetters(module));
  throw new UsageError(
    "invalid-module",
    `${JSON.stringify(module)} cannot name an npm package`,
    `Use lower-case letters, digits and - _ . as in ${slug} or @acme/${slug}.`,
  );
}

export function checkAppName(name: string): string {
  if (name.trim() !== "" && !/[\p{Cc}\u2028\u2029]/u.test(name)) return name;
  throw new UsageError(
    "invalid-name",
    `${JSON.stringify(name)} cannot name an app`,
    "Give it a name on one line, such as blog.",
  );
}
