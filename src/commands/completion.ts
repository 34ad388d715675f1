// The scripts that make a shell ask gen. They know no command, so they never go out of date.
// src/cli/completion/reply.ts writes what they read.

import { UsageError } from "../model/errors.js";
import { suggest } from "../model/nearest.js";
import { NO_CHANGES, type Report } from "../engine/context.js";

export const SHELLS = ["bash", "zsh", "fish"] as const;
export type Shell = (typeof SHELLS)[number];

export interface CompletionReport extends Report {
  readonly shell: Shell;
  readonly text: string;
}

const SCRIPTS: Record<Shell, string> = {
  bash: `# Completion for gen. In ~/.bashrc: eval "$(gen completion bash)"
_gen() {
  local paths reply
  COMPREPLY=()
  {
    IFS= read -r paths
    while IFS= read -r reply; do COMPREPLY+=("$reply"); done
  } < <(command gen __complete bash "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null)
  case $paths in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
  esac 2>/dev/null
  case \${#COMPREPLY[@]}\${COMPREPLY[0]-} in
    1*[:=.]) compopt -o nospace 2>/dev/null ;;
  esac
  return 0
}
complete -F _gen gen
`,
  zsh: `#compdef gen
# Completion for gen. In ~/.zshrc, after compinit: eval "$(gen completion zsh)"
_gen() {
  local -a answer whole partial
  local line result=1 any_case='m:{a-zA-Z}={A-Za-z}'
  answer=("\${(@f)$(command gen __complete zsh "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null </dev/null)}")
  for line in "\${(@)answer[2,-1]}"; do
    case $line in
      +*) partial+=("\${line#?}") ;;
      *) whole+=("\${line#?}") ;;
    esac
  done
  compset -P '*[:=,]'
  _describe -t values gen whole -M "$any_case" -- partial -M "$any_case" -S '' && result=0
  case $answer[1] in
    files) _files && result=0 ;;
    folders) _files -/ && result=0 ;;
  esac
  return result
}
if [[ $funcstack[1] == _gen ]]; then
  _gen "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
  compdef _gen gen
fi
`,
  fish: `# Completion for gen. In ~/.config/fish/config.fish: gen completion fish | source
function __gen_complete
    command -q gen; or return
    set -l words (commandline -opc)
    set -e words[1]
    set -l token (commandline -ct)
    set -l current (string unescape -- "$token")
    set -l answer (command gen __complete fish $words "$current" 2>/dev/null </dev/null)
    set -l paths $answer[1]
    set -e answer[1]
    string join \\n -- $answer
    # fish completes paths for a command that it does not know.
    switch "$paths"
        case files
            complete -C "__gen_paths $token"
        case folders
            complete -C "__gen_paths $token" | string match -r '.*/$'
    end
end
complete -c gen -e
complete -c gen -f -a '(__gen_complete)'
`,
};

/** `gen completion`. */
export async function completion(options: { readonly shell: string }): Promise<CompletionReport> {
  // A path is what `$SHELL` gives.
  const name = options.shell.replace(/^.*\//, "").toLowerCase();
  const shell = SHELLS.find((one) => one === name);
  if (!shell) {
    const problem = `gen has no completion for "${options.shell}"`;
    throw new UsageError("unknown-shell", problem, suggest(name, SHELLS));
  }
  return { ...NO_CHANGES, summary: `Completion for ${shell}.`, shell, text: SCRIPTS[shell] };
}
