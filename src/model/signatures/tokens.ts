// The words of a method's signature, and errors that point at one.

import { faultAt, type UsageError } from "../errors.js";

interface Token {
  readonly text: string;
  readonly start: number;
}

const TOKEN =
  /\s*([A-Za-z_$][\w$]*|-?(?:0|[1-9]\d*)(?:\.\d+)?|"[^"\\\p{Cc}\u2028\u2029]*"|'[^'\\\p{Cc}\u2028\u2029]*'|=>|\.\.\.|\S)/uy;

export function isWord(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

export class Tokens {
  readonly #tokens: Token[] = [];
  #index = 0;

  constructor(readonly source: string) {
    TOKEN.lastIndex = 0;
    for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
      const text = match[1] ?? "";
      this.#tokens.push({ text, start: TOKEN.lastIndex - text.length });
    }
  }

  /** How many tokens have been taken. */
  get position(): number {
    return this.#index;
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.#tokens[this.#index + ahead]?.text ?? "";
  }

  next(): string {
    return this.#tokens[this.#index++]?.text ?? "";
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: string[]): boolean {
    if (!texts.includes(this.peek())) return false;
    this.#index++;
    return true;
  }

  expect(text: string, what = `"${text}"`): void {
    if (!this.accept(text)) throw this.expected(what);
  }

  word(what: string): string {
    if (!isWord(this.peek())) throw this.expected(what);
    return this.next();
  }

  /** The tokens taken since `position`, with one space wherever the source has any. */
  textSince(position: number): string {
    return this.#tokens
      .slice(position, this.#index)
      .map(({ text, start }, index) =>
        index > 0 && /\s/.test(this.source[start - 1] ?? "") ? ` ${text}` : text,
      )
      .join("");
  }

  expected(what: string): UsageError {
    return this.fault(`expected ${what}`);
  }

  fault(problem: string, position = this.#index): UsageError {
    const at = this.#tokens[position]?.start ?? this.source.trimEnd().length;
    const hint =
      "Write it as in TypeScript, in quotes: 'send(to: string, text: string): Promise<void>'.";
    return faultAt(
      "invalid-signature",
      this.source,
      at,
      `The signature does not parse: ${problem}`,
      hint,
    );
  }
}
