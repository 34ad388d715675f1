import { APP_EDITS } from "./edits/app.js";
import { DOMAIN_EDITS } from "./edits/domain.js";
import { FORMATTING_EDITS } from "./edits/formatting.js";
import { PAGE_EDITS } from "./edits/pages.js";
import { RESTRUCTURING_EDITS } from "./edits/restructuring.js";

/** Everyday edits of a generated blog. An edit stays in the set whether or not it merges. */
export const EDITS = [
  ...DOMAIN_EDITS,
  ...PAGE_EDITS,
  ...APP_EDITS,
  ...RESTRUCTURING_EDITS,
  ...FORMATTING_EDITS,
];

/** The edits to something that a change destroys, each with that change. They go, with a backup. */
export const DROPPED: Readonly<Record<string, string>> = {
  "a longer summary": "remove",
  "another heading for the comments": "destroy",
};
