// What an edit can do to the blog's files.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";

const CODE_FOLDERS = ["src", "seeds", "test", "scripts"];

/** The TypeScript files of an app, as paths from its root. */
export function codeFiles(folder) {
  return CODE_FOLDERS.filter((name) => existsSync(join(folder, name)))
    .flatMap((name) =>
      readdirSync(join(folder, name), { recursive: true }).map((path) => `${name}/${path}`),
    )
    .filter((path) => /\.tsx?$/.test(path));
}

export function editorOf(folder) {
  const read = (path) => readFileSync(join(folder, path), "utf8");

  function save(path, text) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }

  /** An anchor that is missing or stands twice is an error, so no edit quietly becomes another. */
  function change(path, anchor, replacement) {
    const [text, pattern] = [read(path), patternOf(anchor)];
    const count = [...text.matchAll(pattern)].length;
    if (count !== 1) throw new Error(`${path} has ${count} matches, and not 1, for: ${anchor}`);
    save(path, text.replace(pattern, replacement));
  }

  return {
    read,
    write: (path, text) => save(path, dedent(text)),
    append: (path, text) => save(path, `${read(path)}\n${dedent(text)}`),
    replace: (path, anchor, text) => change(path, anchor, () => text),
    before: (path, anchor, text) => change(path, anchor, (found) => `${text}\n${found}`),
    after: (path, anchor, text) => change(path, anchor, (found) => `${found}\n${text}`),
    remove: (path) => rmSync(join(folder, path)),

    cut(path, anchor) {
      const [found] = read(path).match(patternOf(anchor)) ?? [];
      change(path, anchor, () => "");
      return found;
    },

    import(path, ...lines) {
      const text = read(path);
      const last = [...text.matchAll(/^import [^;]+;\n/gm)].at(-1);
      const end = last ? last.index + last[0].length : 0;
      save(path, `${text.slice(0, end)}${lines.join("\n")}\n${last ? "" : "\n"}${text.slice(end)}`);
    },

    json(path, alter) {
      const value = JSON.parse(read(path));
      save(path, `${JSON.stringify(alter(value) ?? value, null, 2)}\n`);
    },

    move(from, to) {
      const imported = (path) => path.replace(/\.tsx?$/, ".js");
      for (const path of codeFiles(folder)) {
        const home = path === from ? to : path;
        const text = read(path).replaceAll(/(?<=from ")\.[^"]+/g, (specifier) => {
          const target = posix.join(posix.dirname(path), specifier);
          const moved = target === imported(from) ? imported(to) : target;
          if (home === path && moved === target) return specifier;
          return posix.relative(posix.dirname(home), moved).replace(/^(?!\.)/, "./");
        });
        save(home, text);
      }
      rmSync(join(folder, from));
    },
  };
}

/** In a text, any run of white space matches any other, so that wrapping does not matter. */
function patternOf(anchor) {
  if (anchor instanceof RegExp) return new RegExp(anchor, `${anchor.flags.replace("g", "")}g`);
  const escaped = anchor.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  return new RegExp(escaped.replaceAll(/\s+/g, "\\s+"), "g");
}

function dedent(text) {
  const [indent] = /^ *(?=\S)/m.exec(text);
  return `${text.replaceAll(new RegExp(`^${indent}`, "gm"), "").trim()}\n`;
}
