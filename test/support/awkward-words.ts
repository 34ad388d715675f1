import { readFileSync } from "node:fs";
import { filesBelow } from "../../src/disk/read.js";

/** Names that a language, a library or the generated code has a use for, or that are hard to spell. */
export const AWKWARD_WORDS = `
  class default delete function import new null package static switch this typeof await arguments
  constructor toString valueOf hasOwnProperty prototype length name then type any string number
  Array Date Error Event JSON Map Object Promise Record Request Response Set Symbol URL
  select from where order group table index user key primary references values check column limit
  app api c config context db input logger ports services request test expect z rule schema page
  sort q include filter data total key ref children query mutation job queue cache hono port
  Person Child Series Sheep Status Index Mouse Analysis Quiz News Datum Leaf Alias Criterion
  APIKey S3Bucket OAuth2Token HTMLPage URLs IPv4 x aB line_1 point_x_y to in and con
`
  .trim()
  .split(/\s+/);

/** Every identifier in the templates with and without its last word. */
export function templateWords() {
  const code = filesBelow(".", "templates")
    .filter((path) => /\.tsx?\.hbs$/.test(path))
    .map((path) => readFileSync(`templates/${path}`, "utf8"))
    .join("\n")
    .replaceAll(/\{\{.*?\}\}|\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"/g, " ");
  const words = code.match(/(?<![.\w])[A-Za-z][A-Za-z\d]*/g);
  return [...new Set(words.flatMap((word) => [word, word.replace(/(?<=.)[A-Z][a-z]+$/, "")]))];
}
