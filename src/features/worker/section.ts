import { invalid } from "../../model/file/data-values.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { canonicalMember } from "../../model/names/names.js";
import { parseCron, parseInterval } from "./schedules.js";

export const WORKER_TYPES = ["queue", "periodic", "event"] as const;

export const EVENT_ACTIONS = ["created", "updated", "deleted"] as const;

function parseEvent(typed: string): string {
  return typed
    .split(".")
    .map((word) => canonicalMember(word, "field"))
    .join(".");
}

/** Keeps the spelling that was given. */
function checkInterval(typed: string): string {
  parseInterval(typed.trim());
  return typed.trim();
}

const entry = shape.record({
  type: shape.optional(shape.choice("What starts its work", WORKER_TYPES)),
  interval: shape.optional(shape.text("Such as 5m", checkInterval)),
  cron: shape.optional(shape.text("In UTC", (typed) => parseCron(typed.trim()))),
  workers: shape.optional(shape.count("How many jobs run at once", 1000)),
  queueSize: shape.optional(shape.count("How many jobs can wait", 10_000_000)),
  events: shape.optional(
    shape.sorted(shape.list("Such as post.created; all by default", parseEvent)),
  ),
});

/** Also reads the flags of `g worker`. */
export const WORKER = shape.converted(
  entry,
  (given, keys) => {
    const { interval, cron, events, ...rest } = given;
    const { type = (interval ?? cron) ? "periodic" : events ? "event" : "queue" } = given;
    const allowed = {
      queue: ["workers", "queueSize"],
      periodic: [cron ? "cron" : "interval"],
      event: ["workers", "queueSize", "events"],
    }[type];
    const stray = Object.keys(given).find((key) => key !== "type" && !allowed.includes(key));
    if (stray) {
      const hint = `It takes ${type === "periodic" ? "either interval or cron" : allowed.join(", ")}.`;
      throw invalid([...keys, stray], `${stray} does not apply to this ${type} worker`, hint);
    }
    const more: typeof given =
      type === "periodic"
        ? cron
          ? { cron }
          : { interval: interval ?? "5m" }
        : events?.length
          ? { events }
          : {};
    return { ...rest, ...more, type };
  },
  (worker) => worker,
);

export const WORKERS = shape.named("worker", WORKER);

export type Worker = ValueOf<typeof WORKERS>[number];
