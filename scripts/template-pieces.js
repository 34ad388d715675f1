// A long built-in is kept in pieces: a line `{{> NAME}}` in it stands for `_partials/NAME.hbs` beside
// it. They are joined here, so a user shows, exports and edits one whole template. An upgrade merges
// into an override by line, and would find a conflict in each edited line that had moved to a piece.

import { posix } from "node:path";

const isPiece = (path) => path.includes("/_partials/");

/** From the path and text of each file below templates/, those of each whole template. */
export function withPartialsJoined(files) {
  const texts = new Map(files);
  const unused = new Set([...texts.keys()].filter(isPiece));
  const joined = (path, text) =>
    text.replaceAll(/^\{\{> (\S+)\}\}\n/gm, (line, name) => {
      const piece = posix.join(path, "../_partials", `${name}.hbs`);
      unused.delete(piece);
      // Its opening comment is for those who work on gen.
      return texts.get(piece)?.replace(/^\{\{!--.*--\}\}\n/, "") ?? line;
    });
  const templates = files.flatMap(([path, text]) =>
    isPiece(path) ? [] : [[path, joined(path, text)]],
  );
  const [stray] = unused;
  if (stray) throw new Error(`templates/${stray}: no template beside its folder includes it`);
  return templates;
}
