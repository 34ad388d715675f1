import { expect, test } from "vitest";
import { ENFORCING } from "../../src/features/access/overrides.js";
import { builtInTexts } from "../../src/templates/built-in.js";
import { projectWith } from "../support/project.js";

const RULED = "g scaffold Post title user:references --allow read=anyone";

test("an override that is exported today counts as one that enforces rules", async () => {
  const texts = await builtInTexts();

  expect(ENFORCING.filter(([name, marker]) => !texts.get(name)?.includes(marker))).toEqual([]);
});

test("an override that would let a rule pass is refused, once the app has a use for it", async () => {
  const app = await projectWith([], "--auth");
  app.write(".gen/templates/protocol/live/hub.ts.hbs", "export class LiveHub {}\n");
  await app.gen(RULED);

  expect(await app.refused("g protocol sse")).toMatchObject({
    code: "outdated-override",
    message: expect.stringContaining("hub.ts.hbs does not enforce access rules"),
  });
});
