import { defineFeature } from "../../engine/feature.js";
import { ModelError } from "../../model/errors.js";
import * as shape from "../../model/file/shapes.js";
import { hasAccounts } from "../auth/accounts.js";
import { HOW_TO_ADD_ACCOUNTS } from "../auth/check.js";
import { addRoles, destroyRoles, roleParameters } from "./commands.js";
import { roleContributions, roleFiles } from "./files.js";
import {
  adoptionNotes,
  checkRoleName,
  checkRoles,
  followRoles,
  roleFieldOf,
  withRoleField,
} from "./role-field.js";

declare module "../../model/model.js" {
  interface Model {
    readonly adoptedRole: true | undefined;
  }
}

export const roles = defineFeature({
  name: "roles",
  sections: {
    roles: shape.list("The roles beside member. The first manages users", checkRoleName),
    adoptedRole: shape.mark("User had its role before there were roles, and keeps it after them"),
  },
  generator: {
    summary: "roles for users, and a way to give them",
    parameters: roleParameters,
    examples: { generate: ["admin editor"], destroy: ["", "editor"] },
    effect: "settles",
    add: addRoles,
    remove: destroyRoles,
  },
  complete: withRoleField,
  check(model) {
    if (model.roles.length > 0 && !hasAccounts(model))
      throw new ModelError(["roles"], "no-accounts", "Roles need accounts", HOW_TO_ADD_ACCOUNTS);
    checkRoles(model);
  },
  files: roleFiles,
  contributes: roleContributions,
  followValues: followRoles,
  review: async ({ before, after }, planned) => ({
    planned,
    warnings: adoptionNotes(before, after),
  }),
  settle(before, after) {
    const isAdopted = before.roles.length > 0 ? after.adoptedRole : roleFieldOf(before);
    const adoptedRole = (after.roles.length > 0 && isAdopted !== undefined) || undefined;
    return adoptedRole === after.adoptedRole ? after : { ...after, adoptedRole };
  },
});
