// What the wizard can ask about a new app, in order.

import type { Questions } from "../../engine/context.js";
import { NEW_OPTIONS } from "../../features/index.js";
import { UsageError } from "../../model/errors.js";
import { shownValue } from "../../output/views/config.js";
import {
  APP_SETTINGS,
  applies,
  EXCLUSIONS,
  isDemanding,
  reconciled,
  type AppAnswers,
  type SettingName,
} from "../app-settings.js";
import { fromPrompt } from "../asked-sources.js";
import { resolve } from "../chain.js";
import { anyOf } from "../parsers.js";

export interface Topic {
  /** Its line on the review screen. */
  readonly label: string;
  readonly settings: readonly SettingName[];
  /** Few change it, so it is reached only from the review screen. */
  readonly isRare?: boolean;
  shown(answers: AppAnswers): string;
  /** Unless it `isRevision`, it keeps to what the flags and the settings leave open. */
  ask(answers: AppAnswers, ask: Questions, isRevision: boolean): Promise<AppAnswers>;
}

/** The options that are on or off. One question asks about them all. */
const EXTRAS = NEW_OPTIONS.filter(({ kind }) => kind === "switch").map(({ name, description }) => ({
  value: name,
  label: name,
  hint: description,
}));

export const TOPICS: readonly Topic[] = [
  ...NEW_OPTIONS.flatMap((option): Topic[] => {
    const isRare = option.asked?.includes("rare");
    if (option.kind !== "switch")
      return [{ ...topicOf(option.name, option.label, questionOf(option)), isRare }];
    const settings = EXTRAS.map(({ value }) => value);
    return option.name === settings[0]
      ? [{ label: "Extras", settings, shown: shownExtras, ask: askExtras }]
      : [];
  }),
  yesOrNo("install", "Install", "Install the packages?"),
  yesOrNo("git", "Git", "Make a repository with a first commit?"),
];

export function appliesTo({ settings }: Topic, answers: AppAnswers): boolean {
  return settings.some((name) => applies(name, answers));
}

type Question = (
  answers: AppAnswers,
  ask: Questions,
  isRevision: boolean,
) => Promise<unknown> | undefined;

function questionOf(option: Exclude<(typeof NEW_OPTIONS)[number], { kind: "switch" }>): Question {
  const { name, kind, question, values } = option;
  const all = Object.entries(values).map(([value, hint]) => ({ value, label: value, hint }));
  return (answers, ask, isRevision) => {
    const initial = [answers[name].value].flat().map(String);
    if (kind === "choices") return ask.multiselect(question, all, { initial });
    const choices = all.filter(({ value }) => isRevision || fits(name, value, answers));
    return choices.length < 2 ? undefined : ask.select(question, choices, { initial: initial[0] });
  };
}

function yesOrNo(name: SettingName, label: string, question: string): Topic {
  const topic = topicOf(name, label, (answers, ask) =>
    ask.confirm(question, { initial: answers[name].value === true }),
  );
  return { ...topic, isRare: true };
}

function topicOf(name: SettingName, label: string, question: Question): Topic {
  return {
    label,
    settings: [name],
    shown: (answers) => shownValue(answers[name].value),
    async ask(answers, ask, isRevision) {
      const from = [
        fromPrompt(ask, async () => question(answers, ask, isRevision)),
        () => answers[name],
      ];
      const answer = await resolve<unknown>({ name, parse: APP_SETTINGS[name].parse, from });
      return reconciled({ ...answers, [name]: answer });
    },
  };
}

/** Whether a value leaves standing what the flags ask for. */
function fits(name: SettingName, value: unknown, answers: AppAnswers): boolean {
  return !EXCLUSIONS.some(
    ({ lead, when, dependent }) =>
      lead === name &&
      when === value &&
      answers[dependent].source === "flag" &&
      isDemanding(answers[dependent]),
  );
}

function shownExtras(answers: AppAnswers): string {
  return shownValue(EXTRAS.map(({ value }) => value).filter((name) => answers[name].value));
}

async function askExtras(
  answers: AppAnswers,
  ask: Questions,
  isRevision: boolean,
): Promise<AppAnswers> {
  const isOpen = (name: SettingName): boolean =>
    answers[name].source === "default" &&
    fits(name, false, answers) &&
    (applies(name, answers) || answers.docker.source === "default");
  const choices = EXTRAS.filter(({ value }) => isRevision || isOpen(value));
  if (choices.length === 0) return answers;

  const names = choices.map(({ value }) => value);
  const parse = (value: unknown): AppAnswers => {
    const picked = anyOf("extras", names)(value);
    const given = names.map((name) => [
      name,
      { name, value: picked.includes(name), source: "prompt", origin: "your answer" },
    ]);
    const next: AppAnswers = { ...answers, ...Object.fromEntries(given) };
    if (next.docker.value || !next.k8s.value) return next;
    throw new UsageError(
      "option-clash",
      "k8s runs the image that docker builds",
      "Choose both, or leave out k8s.",
    );
  };
  const initial = names.filter((name) => answers[name].value);
  const from = [
    fromPrompt(ask, () => ask.multiselect("What else should it have?", choices, { initial })),
  ];
  return (await resolve({ name: "extras", parse, from })).value;
}
