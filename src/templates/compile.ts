// The only module that needs Handlebars' compiler. The build uses it for the built-in templates,
// and a run loads it only if it meets another.

import Handlebars from "handlebars";
import { messageOf } from "../model/errors.js";
import { HELPERS } from "./helpers.js";
import { Rewriter, type Vocabulary } from "./rewrite.js";
import { Fault } from "./template-error.js";
import { RUNTIME_HELPERS } from "./variables.js";

export { OUTPUT_HELPERS } from "./helpers.js";

export interface Compiled {
  /** The source of a JavaScript object, which `Handlebars.template` can run. */
  readonly code: string;
  /** Each name that the template reads, in branches that are taken or not. */
  readonly variables: readonly { name: string; line: number; column: number }[];
}

/**
 * Throws a `Fault` for bad syntax, and for a helper or partial that does not exist. The build has a
 * `precompile` of its own.
 */
export function compile(
  source: string,
  vocabulary: Vocabulary,
  precompile = Handlebars.precompile,
): Compiled {
  const program = parse(source);
  const rewriter = new Rewriter(vocabulary);
  rewriter.program(program);
  const names = [...Object.keys({ ...HELPERS, ...RUNTIME_HELPERS }), ...vocabulary.ownHelpers];
  const knownHelpers = Object.fromEntries(names.map((name) => [name, true]));
  const options = { strict: true, noEscape: true, knownHelpersOnly: true, knownHelpers };
  return { code: String(precompile(program, options)), variables: rewriter.variables };
}

/** The part of Handlebars' parser that knows where it stopped. Its typings leave it out. */
interface WithParser {
  Parser: { lexer: { yylloc: { first_line: number; first_column: number } } };
}

function parse(source: string): hbs.AST.Program {
  try {
    return Handlebars.parseWithoutProcessing(source);
  } catch (error) {
    const message = messageOf(error);
    if (!/^(Parse|Lexical) error/.test(message)) throw error;
    const { first_line: line, first_column: column } = (Handlebars as unknown as WithParser).Parser
      .lexer.yylloc;
    throw new Fault(inPlainWords(message.split("\n").at(-1) ?? ""), { start: { line, column } });
  }
}

function inPlainWords(complaint: string): string {
  if (/'OPEN_ENDBLOCK'.*got 'EOF'/.test(complaint)) return "a block is not closed";
  if (/got 'OPEN_ENDBLOCK'/.test(complaint)) return "this closes a block that is not open";
  return "this tag is not complete, or holds something that Handlebars cannot read";
}
