// Questions on a terminal. They are drawn on stderr, so that stdout holds only the result.

import type { Readable, Writable } from "node:stream";
import type { Choice, Questions, TextOptions } from "../engine/context.js";
import { holdingInterrupts, throwIfInterrupted } from "../engine/interrupts.js";
import { CancelledError } from "../model/errors.js";
import { inert } from "../output/terminal.js";

/** The two ends of a terminal. */
export interface Keyboard {
  readonly input: Readable & { readonly isRaw?: boolean };
  readonly output: Writable;
}

type Clack = typeof import("@clack/prompts");

/** `open` is called at each question, so a run that asks nothing never touches the terminal. */
export function questionsOn(open: () => Keyboard): Questions {
  return {
    text: (question, { initial, placeholder, check } = {}) =>
      asking<string>(question, open(), (clack, common) =>
        clack.text({ ...common, initialValue: initial, placeholder, validate: validator(check) }),
      ),
    password: (question, { check } = {}) =>
      asking<string>(question, open(), (clack, common) =>
        clack.password({ ...common, validate: validator(check), clearOnError: true }),
      ),
    confirm: (question, { initial } = {}) =>
      asking<boolean>(question, open(), (clack, common) =>
        clack.confirm({ ...common, initialValue: initial }),
      ),
    async select(question, choices, { initial } = {}) {
      const picked = await asking<string>(question, open(), (clack, common) =>
        clack.select<string>({ ...common, options: choices.map(shown), initialValue: initial }),
      );
      const choice = choices.find(({ value }) => value === picked);
      if (!choice) throw new CancelledError();
      return choice.value;
    },
    async multiselect(question, choices, { initial = [] } = {}) {
      const picked = await asking<string[]>(question, open(), (clack, common) =>
        clack.multiselect<string>({
          ...common,
          options: choices.map(shown),
          initialValues: [...initial],
          required: false,
        }),
      );
      return choices.map(({ value }) => value).filter((value) => picked.includes(value));
    },
    async say(text) {
      // Without clack's margin, a command in the text can be copied whole.
      open().output.write(`\n${inert(text)}\n\n`);
    },
  };
}

async function asking<T>(
  question: string,
  { input, output }: Keyboard,
  show: (
    clack: Clack,
    common: Keyboard & { message: string; signal: AbortSignal },
  ) => Promise<T | symbol>,
): Promise<T> {
  const clack = await import("@clack/prompts");
  await throwIfInterrupted();
  const controller = new AbortController();
  let isOpen = true;
  const cancel = (): void => void (isOpen && controller.abort());
  // readline pauses its input at Ctrl-D, at its end and after Ctrl-Z, and clack would wait for
  // ever. Only after Ctrl-Z is the terminal still raw.
  const onPause = (): void =>
    void setImmediate(() => (isOpen && input.isRaw ? input.resume() : cancel()));
  input.on("pause", onPause);
  try {
    const common = { message: inert(question), input, output, signal: controller.signal };
    const answer = await holdingInterrupts(() => show(clack, common), cancel);
    if (typeof answer === "symbol") throw new CancelledError();
    return answer;
  } finally {
    isOpen = false;
    input.off("pause", onPause);
  }
}

function validator(check: TextOptions["check"]): (typed?: string) => string | undefined {
  return (typed = "") => {
    const problem = check?.(typed);
    return problem && inert(problem);
  };
}

function shown({ value, label, hint }: Choice): Choice {
  return { value, label: inert(label), hint: hint && inert(hint) };
}
