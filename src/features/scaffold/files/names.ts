/** The names that a file needs, each once and in the order given. One that it does not need is false. */
export function needed(...names: readonly (string | false | null | undefined)[]): string[] {
  return [...new Set(names.filter((name) => typeof name === "string"))];
}
