// Words as a POSIX shell splits and quotes them. Nothing is expanded or run.

export interface TypedLine {
  /** Without their quotes. The last is empty if the line is, or ends in a space. */
  readonly words: readonly string[];
  /** The quote that is still open at the end. */
  readonly quote?: string;
}

export function splitLine(line: string): TypedLine {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let index = 0; index < line.length; index++) {
    const [char, next] = [line.charAt(index), line.charAt(index + 1)];
    if (char === "\\" && (!quote || (quote === '"' && '$`"\\\n'.includes(next)))) {
      if (next !== "\n") word = (word ?? "") + next;
      index++;
    } else if (char === quote) {
      quote = undefined;
    } else if (!quote && `'"`.includes(char)) {
      [quote, word] = [char, word ?? ""];
    } else if (quote || !" \t\n".includes(char)) {
      word = (word ?? "") + char;
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return { words: [...words, word ?? ""], quote };
}

/** A word as it can be typed into a shell. */
export function shellWord(word: string): string {
  const isWindows = process.platform === "win32";
  if ((isWindows ? /^[\p{L}\p{N}_./\\@+:=-]+$/u : /^(?!=)[\p{L}\p{N}_./@+,:=-]+$/u).test(word))
    return word;
  return isWindows ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}
