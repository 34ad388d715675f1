// The user's own editor. Only the environment names it, never a project.

import { mkdtempSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Editor } from "../engine/context.js";
import { programWords } from "../commands/shell-words.js";
import { readBytes } from "../disk/read.js";
import { holdingInterrupts } from "../engine/interrupts.js";
import { stoppable } from "../engine/programs/stoppable.js";
import { GenError } from "../model/errors.js";
import type { Found } from "../model/file/settings.js";
import { decodeText } from "../model/text/text.js";
import { resolveOptionalSync } from "./chain.js";
import { text } from "./parsers.js";
import { fromEnv } from "./sources.js";

export interface EditorOptions {
  readonly env: NodeJS.ProcessEnv;
  /** Without a terminal, the editor gets no stdin, and none is tried that the user has not named. */
  readonly hasTerminal: boolean;
}

const HINT = 'Set VISUAL or EDITOR to your editor, as in EDITOR=nano or VISUAL="code --wait".';

/** Far enough back that a save shows on a file system with coarse times. */
const AGE_MS = 10_000;

/** The command in `$VISUAL`, or else in `$EDITOR`. */
export function editorCommand(env: NodeJS.ProcessEnv): Found<string> | undefined {
  const from = [fromEnv("VISUAL", env), fromEnv("EDITOR", env)];
  return resolveOptionalSync({ name: "editor", parse: text("editor"), from });
}

/** Opens `$VISUAL` or `$EDITOR`, which may have arguments, on a temporary file. */
export function systemEditor(options: EditorOptions): Editor {
  return (draft, fileName) =>
    holdingInterrupts(async () => {
      const folder = mkdtempSync(join(tmpdir(), "gen-"));
      try {
        const file = join(folder, basename(fileName));
        const past = new Date(Date.now() - AGE_MS);
        writeFileSync(file, draft);
        utimesSync(file, past, past);
        const written = statSync(file).mtimeMs;
        await open(file, folder, options);
        const bytes = readBytes("", file);
        if (!bytes || statSync(file).mtimeMs === written) return undefined;
        return decodeText(bytes, "What the editor saved").text;
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    });
}

async function open(
  file: string,
  folder: string,
  { env, hasTerminal }: EditorOptions,
): Promise<void> {
  const { execa } = await import("execa");
  const named = editorCommand(env);
  const isWindows = process.platform === "win32";
  const usual = !hasTerminal ? [] : isWindows ? ["notepad"] : ["editor", "nano", "vi"];
  for (const command of named ? [named.value] : usual) {
    const [program = "", ...args] = programWords(command);
    const result = await stoppable(
      execa(program, [...args, file], {
        // Windows looks for a program in the working directory first, which a project controls.
        cwd: isWindows ? folder : undefined,
        env,
        extendEnv: false,
        // It draws on stderr, as the prompts do, so that stdout holds only the result.
        stdio: [hasTerminal ? "inherit" : "ignore", 2, 2],
        reject: false,
      }),
    );
    if (!result.failed) return;
    if (result.code === "ENOENT") continue;
    const ending = result.signal ?? result.code ?? `exit code ${result.exitCode}`;
    throw new GenError(
      "editor-failed",
      `The editor ${program} ended with ${ending}`,
      `Nothing was written. ${HINT}`,
    );
  }
  const problem = named
    ? `${named.origin} names ${named.value}, which was not found`
    : "No editor is set";
  throw new GenError("no-editor", problem, HINT);
}
