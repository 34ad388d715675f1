// Where a text stops being JSON, and why. `JSON.parse` gives a position for only some faults.

import { messageOf } from "../errors.js";
import { CURLY_QUOTE } from "./quotes.js";
import { lineAt } from "./text.js";
import { oddSpaceIn } from "./yaml-slips.js";

/** For a text that `JSON.parse` has refused. */
export function jsonFault(text: string): { line: number; problem: string } {
  let [sound, broken] = [0, text.length + 1];
  while (broken - sound > 1) {
    const middle = Math.floor((sound + broken) / 2);
    if (canGoOn(text.slice(0, middle))) sound = middle;
    else broken = middle;
  }
  const [before, rest] = [text.slice(0, sound), text.slice(sound)];
  const isStrayComma = /^[\]}]/.test(rest) && before.trimEnd().endsWith(",");
  const offset = rest === "" || isStrayComma ? before.trimEnd().length : sound;
  return {
    line: lineAt(text, offset),
    problem: isStrayComma
      ? "JSON allows no comma before a closing bracket"
      : problemAt(before, rest),
  };
}

/** Whether some JSON starts like this. */
function canGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = /JSON at position (\d+)(?: \(.*\))?$/.exec(message)?.[1];
    return message.startsWith("Unexpected end") || Number(position) === start.length;
  }
}

function problemAt(before: string, rest: string): string {
  const [char] = rest;
  if (char === undefined)
    return before.trim() === "" ? "it is empty" : "it ends before a bracket or a quote is closed";
  if (rest.startsWith("```")) return "the ``` of a Markdown code block is no part of JSON";
  if (/^(\/[/*]|#)/.test(rest)) return "JSON allows no comments";
  if (CURLY_QUOTE.test(char)) return `${char} is a curly quote, where JSON needs a straight "`;
  if (char === "'") return `JSON needs " in place of '`;
  if (/[\r\n]/.test(char)) return "a quote or a word is not finished on this line";
  const space = oddSpaceIn(char);
  if (space) return `${space} stands where JSON needs a plain space`;
  if (before.endsWith("\\")) return "a backslash must be doubled in JSON";
  const word =
    (/[a-z]*$/i.exec(before.slice(-10))?.[0] ?? "") + (/^\w{1,30}/.exec(rest)?.[0] ?? char);
  return `${JSON.stringify(word)} is not expected here. A comma, a colon or quotes may be missing`;
}
