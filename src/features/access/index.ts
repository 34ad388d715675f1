// Who may do what: each resource's policy, and the code that holds an app to them.

import { defineFeature } from "../../engine/feature.js";
import { codeFrom } from "../../engine/files/contributions.js";
import { checkRules } from "./check.js";
import { policyFile, sharedFiles } from "./files.js";
import { accessNotes } from "./notes.js";
import { assertOverridesKeepRules } from "./overrides.js";

export const access = defineFeature({
  name: "access",
  check: checkRules,
  files: sharedFiles,
  resourceFiles: policyFile,
  contributes: (_, app) => ({
    services: [
      app.uses.rules && {
        key: "accessTo",
        ...codeFrom(app, "application", "access/access.ts", "accessTo(ports)"),
      },
    ],
    identification: [
      app.uses.ownRules &&
        app.hasPages &&
        codeFrom(app, "web", "permissions.ts", "app.use(withActor(services))"),
    ],
  }),
  async review({ before, after, renames = [] }, planned, overrides) {
    assertOverridesKeepRules(after, overrides);
    return { planned, warnings: accessNotes(before, after, renames) };
  },
});
