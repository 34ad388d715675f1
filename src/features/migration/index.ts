import { defineFeature } from "../../engine/feature.js";
import { ANY_FIELDS } from "../parts/field-rules.js";
import { addMigration, migrationParameters } from "./add.js";
import { destroyMigration } from "./remove.js";

export const migration = defineFeature({
  name: "migration",
  generator: {
    summary: "a change to the database",
    parameters: migrationParameters,
    examples: {
      generate: ["AddViewsToPosts views:int", "CreateAuditEntries action at:time", "BackfillSlugs"],
      destroy: ["BackfillSlugs"],
    },
    fields: ANY_FIELDS,
    add: addMigration,
    remove: destroyMigration,
  },
});
