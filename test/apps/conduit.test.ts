import { expect, test } from "vitest";
import { CONDUIT, CONDUIT_EDITS } from "../everyday/conduit.js";
import { make } from "../everyday/edit.js";
import { appWith } from "../support/app.js";

test("a resource of a hand-extended app is renamed with no conflict and no type error", async () => {
  const app = await appWith(CONDUIT);
  for (const edit of CONDUIT_EDITS) {
    const { text, complete } = await make(edit, app.read(edit.path));
    expect(complete, edit.name).toBe(true);
    for (const file of Object.entries({ ...edit.creates, [edit.path]: text })) app.write(...file);
  }

  await app.gen("rename Post Story");

  await app.script("typecheck");
  expect(app.read("src/bootstrap/api.ts")).toContain('app.route("/api/stories", storyApi(all))');
  expect(app.read("src/bootstrap/router.ts")).toContain('router.use("/stories/*", etag())');
  expect(app.read("src/application/story-service.ts")).toContain("storyRepository.findBySlug(key)");
});
