import type { Write } from "../../../src/engine/commit/commit.js";

type Texts = Readonly<Record<string, string>>;

/** A project before and after a change that creates, updates and deletes files and folders. */
export const before: Texts = {
  ".gen.yaml": "resources: [Post]",
  "src/router.ts": "post",
  "src/post/api/post.ts": "posts",
  "src/mine.ts": "mine",
};
export const after: Texts = {
  ".gen.yaml": "resources: [Tag]",
  "src/router.ts": "tag",
  "src/tag/api/tag.ts": "tags",
  "src/mine.ts": "mine",
};

export function writesBetween(from: Texts, to: Texts): Write[] {
  const bytes = (text?: string) => (text === undefined ? undefined : Buffer.from(text));
  return Object.keys({ ...from, ...to }).map((path) => ({
    path,
    before: bytes(from[path]),
    after: bytes(to[path]),
  }));
}
