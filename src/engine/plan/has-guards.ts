import * as parser from "oxc-parser";
import { mountsIn } from "../../analysis/guards/mounts.js";
import { survey } from "../../analysis/guards/survey.js";
import { createResolver } from "../../analysis/imports/resolver.js";
import { parseText } from "../../analysis/routes/source-file.js";
import { readBytes } from "../../disk/read.js";
import { GenError } from "../../model/errors.js";
import { ROUTER_PATH } from "../../model/layout.js";
import { searchableText, withLf } from "../../model/text/text.js";
import { readBase } from "../base.js";

/** Whether the app on disk may have a guard of the user's own. */
export async function hasGuards(root: string): Promise<boolean> {
  const resolver = await createResolver(root);
  const rendered = (path: string): string | undefined => readBase(root, path).base?.text;
  const router = parseText(parser, ROUTER_PATH, rendered(ROUTER_PATH) ?? "");
  try {
    const { guards, loose } = survey(parser, {
      rendered,
      mounted: new Set(mountsIn(parser, router).keys()),
      resolve: (from, specifier) => resolver.resolve(from, specifier),
      parse: (path) =>
        parseText(parser, path, withLf(searchableText(readBytes(root, path) ?? Buffer.alloc(0)))),
    });
    return guards.length + loose.length > 0;
  } catch (error) {
    // A file that does not parse may hold one.
    if (error instanceof GenError) return true;
    throw error;
  }
}
