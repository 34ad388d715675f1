// Reads the clipboard through the system's own tool.

import { homedir } from "node:os";
import { stoppable } from "../engine/programs/stoppable.js";
import { GenError } from "../model/errors.js";

type Tool = readonly [program: string, ...args: string[]];

const TIMEOUT_SECONDS = 5;
const POWERSHELL: Tool = [
  "powershell.exe",
  "-NoProfile",
  "-NonInteractive",
  "-Command",
  "[Console]::OutputEncoding = [Text.Encoding]::UTF8; Get-Clipboard -Raw",
];

/** The clipboard's bytes. Throws a `GenError` with the code `no-clipboard` if no tool can read it. */
export async function readClipboard(env: NodeJS.ProcessEnv): Promise<Buffer> {
  const { execa } = await import("execa");
  const tools = toolsFor(env);
  let failure: string | undefined;
  for (const [program, ...args] of tools) {
    const result = await stoppable(
      execa(program, args, {
        // Windows looks for a program in the working directory first, which a project controls.
        cwd: process.platform === "win32" ? homedir() : undefined,
        env,
        extendEnv: false,
        stdin: "ignore",
        encoding: "buffer",
        stripFinalNewline: false,
        timeout: TIMEOUT_SECONDS * 1000,
        reject: false,
      }),
    );
    if (!result.failed) return Buffer.from(result.stdout);
    if (result.code === "ENOENT") continue;
    const [said] = Buffer.from(result.stderr ?? [])
      .toString()
      .trim()
      .split("\n");
    failure ??= result.timedOut
      ? `${program} did not answer in ${TIMEOUT_SECONDS} seconds`
      : `${program} failed${said ? ` (${said.trim()})` : ""}`;
  }
  const names = tools.map(([program]) => program).join(", ");
  throw new GenError(
    "no-clipboard",
    `Cannot read the clipboard: ${failure ?? `none of ${names} was found`}`,
    `${failure ? "Copy the text again" : "Install one of them"}, or pipe the text in and give - in place of --clipboard.`,
  );
}

function toolsFor(env: NodeJS.ProcessEnv): Tool[] {
  if (process.platform === "darwin") return [["pbpaste"]];
  if (process.platform === "win32") return [POWERSHELL];
  const wayland: Tool = ["wl-paste", "--no-newline"];
  const x11: Tool[] = [
    ["xclip", "-selection", "clipboard", "-out"],
    ["xsel", "--clipboard", "--output"],
  ];
  return [
    ...(env.WSL_DISTRO_NAME ? [POWERSHELL] : []),
    ...(env.WAYLAND_DISPLAY ? [wayland, ...x11] : [...x11, wayland]),
  ];
}
