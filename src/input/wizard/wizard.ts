// `gen new` on a terminal: asks what is open, then shows every answer for review.

import { basename, resolve as resolvePath } from "node:path";
import type { Choice, Context, Questions } from "../../engine/context.js";
import { startOf } from "../../commands/new-model.js";
import { checkNew } from "../../commands/new.js";
import { UsageError } from "../../model/errors.js";
import type { SourceKind } from "../../model/file/settings.js";
import { checkModule, usualModule } from "../../model/names/app-name.js";
import { optionsOf, type AppAnswers, type AppFlags } from "../app-settings.js";
import { fromPrompt } from "../asked-sources.js";
import { resolve, type Parse } from "../chain.js";
import { text } from "../parsers.js";
import { appliesTo, TOPICS, type Topic } from "./topics.js";

/** A new app, as far as it is decided. */
export interface Draft {
  readonly name?: string;
  readonly inPlace?: boolean;
  readonly module?: string;
  readonly answers: AppAnswers;
}

interface Row {
  readonly label: string;
  readonly shown: string;
  revise(): Promise<Draft>;
}

const CREATE = "create";

/** A value from one of these was not chosen here and now, so the review says where it is from. */
const UNSEEN: Partial<Record<SourceKind, string>> = {
  env: "the environment",
  project: "the project's config",
  user: "your config",
};

/** With `hasPreset` it goes straight to the review, since a preset is an answer to everything. */
export async function runWizard(
  start: Draft,
  { ask, hasPreset }: { ask: Questions; hasPreset: boolean },
  context: Context,
): Promise<Draft> {
  const isNamed = Boolean(start.name || start.inPlace);
  // What would be refused in the end is refused before the first question.
  if (isNamed) checkNew(draftOptions(start), context);
  else startOf(draftOptions({ ...start, name: "app" }), context);
  let draft = isNamed ? start : await askName(start, ask, context);

  const askWhatIsOpen = async (topics: readonly Topic[]): Promise<void> => {
    for (const topic of topics) {
      const { answers } = draft;
      const isOpen = topic.settings.some((name) => answers[name].source === "default");
      if (isOpen && !topic.isRare && appliesTo(topic, answers))
        draft = { ...draft, answers: await topic.ask(answers, ask, false) };
    }
  };
  if (!hasPreset) await askWhatIsOpen(TOPICS);

  for (;;) {
    const rows = rowsOf(draft, ask, context);
    const picked = await ask.select(
      "Create the app, or choose an answer to change",
      choicesOf(rows),
    );
    const row = rows.find(({ label }) => label === picked);
    if (!row) return draft;
    const moot = TOPICS.filter((topic) => !appliesTo(topic, draft.answers));
    draft = await row.revise();
    await askWhatIsOpen(moot);
  }
}

export function draftOptions({ answers, ...place }: Draft): AppFlags {
  return { ...optionsOf(answers), ...place };
}

function rowsOf(draft: Draft, ask: Questions, context: Context): Row[] {
  const { name = ".", answers } = draft;
  const folder = basename(resolvePath(context.cwd, name));
  const module = draft.module ?? usualModule(folder);
  return [
    {
      label: "Name",
      shown: draft.inPlace || name === "." ? `${folder}, in this folder` : name,
      revise: () => askName(draft, ask, context),
    },
    {
      label: "Package name",
      shown: module,
      async revise() {
        const typed = await askText(ask, "What is its npm package called?", module, checkModule);
        return { ...draft, module: typed === usualModule(folder) ? undefined : typed };
      },
    },
    ...TOPICS.filter((topic) => appliesTo(topic, answers)).map((topic) => {
      const places = new Set(topic.settings.flatMap((one) => UNSEEN[answers[one].source] ?? []));
      const note = places.size > 0 ? ` (from ${[...places].join(" and ")})` : "";
      return {
        label: topic.label,
        shown: topic.shown(answers) + note,
        revise: async () => ({ ...draft, answers: await topic.ask(answers, ask, true) }),
      };
    }),
  ];
}

function choicesOf(rows: readonly Row[]): Choice[] {
  const width = Math.max(...rows.map(({ label }) => label.length));
  return [
    { value: CREATE, label: "Create it" },
    ...rows.map(({ label, shown }) => ({
      value: label,
      label: `${label.padEnd(width)}  ${shown}`,
    })),
  ];
}

async function askName(draft: Draft, ask: Questions, context: Context): Promise<Draft> {
  const name = await askText(ask, "What is the app called?", draft.name, (typed) => {
    if (typed === "")
      throw new UsageError(
        "missing-name",
        "The app needs a name",
        "Type one, or . for this folder.",
      );
    checkNew(draftOptions({ ...draft, name: typed }), context);
    return typed;
  });
  return { ...draft, name };
}

async function askText(
  ask: Questions,
  question: string,
  initial: string | undefined,
  accept: (typed: string) => string,
): Promise<string> {
  const parse: Parse<string> = (value) => accept(text("the name")(value).trim());
  const from = [fromPrompt(ask, (_, check) => ask.text(question, { initial, check }))];
  return (await resolve({ name: "name", parse, from })).value;
}
