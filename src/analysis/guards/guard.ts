// Tells the user's own guards from gen's middleware, and from middleware that lets everyone in.

import { lineAt } from "../../model/text/text.js";
import type { Parser } from "../imports/syntax.js";
import type { Closure, Handler, Value } from "../routes/values.js";
import { CHECK, denialsOf, refusalsOf, textOf, type Code } from "./refusals.js";

/** Code of the user's that can turn a request away. */
export interface Guard {
  /** The same wherever the same code stands. */
  readonly id: string;
  /** As in `basicAuth`. Never its arguments, which may hold a password. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** It looks at the path, so it may let through a route that stands behind it. */
  readonly readsPath: boolean;
}

const HONO_GUARDS = /^hono\/(basic-auth|bearer-auth|jwt|jwk|ip-restriction)$/;
const HONO_WRAPPERS = /^hono\/(combine|factory)$/;
/** The code of another package is not read, so it is a guard unless its name says otherwise. */
const HARMLESS =
  /logg|pino|tracing|otel|telemetry|instrument|sentry|metric|prometheus|limit|validator|static|websocket|compress|cors|i18n|swagger|scalar/i;

export class GuardFinder {
  private readonly gensWords = new Map<string, string>();

  constructor(
    private readonly parser: Parser,
    /** A file as gen renders it, if gen does. */
    private readonly rendered: (path: string) => string | undefined,
  ) {}

  /** The guard that a middleware is, if it is one. */
  inMiddleware(handler: Handler): Guard[] {
    const { node, file, callStart } = handler;
    const isGensCall = this.isGens(file.path, file.text.slice(callStart, node.end));
    const name = nameOf(handler);
    const parts = partsOf(handler.value()).filter((part) => this.refuses(part, name, isGensCall));
    const readsPath = parts.some(
      (part) =>
        part.kind === "function" && /\breq\.(path|url)\b|routePath/.test(textOf(codeOf(part))),
    );
    return parts.length > 0 ? [guardAt(handler, name, readsPath)] : [];
  }

  /** The guards in the last argument of a route, which as a rule answers and does not pass on. */
  inHandler(handler: Handler): Guard[] {
    const value = handler.value();
    if (value.kind !== "function") {
      const isCheck = CHECK.test(`${nameOf(handler)} ${originOf(value)?.name}`);
      return isCheck ? this.inMiddleware(handler) : [];
    }
    if (value.node.params.length > 1) return this.inMiddleware(handler);
    const isGens = (code: Code): boolean => this.isGens(code.file.path, textOf(code));
    if (this.rendered(value.scope.file.path) === value.scope.file.text) return [];
    return denialsOf(this.parser, value)
      .filter((code) => !isGens(code))
      .map((code) => guardAt(code, "check", false));
  }

  private refuses(value: Value, name: string, isGensCall: boolean): boolean {
    if (value.kind === "function") {
      const isUsers = (code: Code): boolean =>
        !isGensCall || !this.isGens(code.file.path, textOf(code));
      return refusalsOf(this.parser, value).some(isUsers);
    }
    if (value.kind === "text" || value.kind === "undefined") return false;
    const { from = "", name: exported = name } = originOf(value) ?? {};
    if (from.startsWith("hono/")) return HONO_GUARDS.test(from);
    return !isGensCall && !HARMLESS.test(`${from} ${exported}`);
  }

  /** Whether gen's own text of a file has some code, however it is formatted. */
  private isGens(path: string, code: string): boolean {
    const words = this.gensWords.get(path) ?? wordsOf(this.rendered(path) ?? "");
    this.gensWords.set(path, words);
    return words.includes(wordsOf(code));
  }
}

/** `your basicAuth at src/bootstrap/router.ts:12` */
export function describe({ name, file, line }: Guard): string {
  return `your ${name} at ${file}:${line}`;
}

export function nameOf({ node, file }: Code): string {
  const named = node.type === "CallExpression" ? node.callee : node;
  const text = textOf({ node: named, file });
  return /^[\w$.]+$/.test(text) && text !== "createRoute" ? text : "middleware";
}

function guardAt(code: Code, name: string, readsPath: boolean): Guard {
  const { node, file } = code;
  const line = lineAt(file.text, node.start);
  return { id: wordsOf(textOf(code)), name, file: file.path, line, readsPath };
}

/** The middleware that a list holds, or that `every`, `except` or `createMiddleware` is given. */
function partsOf(value: Value): Value[] {
  if (value.kind === "list") return value.items.flatMap(partsOf);
  if (value.kind !== "unknown" || !value.call) return [value];
  return HONO_WRAPPERS.test(originOf(value)?.from ?? "")
    ? value.call.args.flatMap(partsOf)
    : [value];
}

function originOf(value: Value): { name: string; from?: string } | undefined {
  if (value.kind === "external") return value;
  return value.kind === "unknown" && value.call ? originOf(value.call.target) : undefined;
}

function codeOf({ node, scope }: Closure): Code {
  return { node, file: scope.file };
}

function wordsOf(code: string): string {
  return ` ${code.match(/[\w$]+|[^\s\w"'`(),;]/g)?.join(" ") ?? ""} `;
}
