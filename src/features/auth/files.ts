import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Folder } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { propertyOf, resourceNames } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { isAccount, type Resource } from "../../model/resources/resource.js";
import { profileProperties } from "../scaffold/variables/label.js";
import { othersIn } from "../scaffold/variables/relation.js";
import {
  inApi,
  onPages,
  subjectOf,
  withItself,
  type Subject,
} from "../scaffold/variables/resource.js";
import { looksSecret, userFields } from "./accounts.js";
import type { Auth } from "./variables.js";

/** A template below `auth/`, and the file that it gives. */
type Row = readonly [template: string, folder: Folder, path: string];

const named =
  (group: string, folder: Folder, prefix = "") =>
  (...names: string[]): Row[] =>
    names.map((name) => [`${group}/${name}`, folder, prefix + name]);

const domain = named("domain", "domain", "auth/");
const ports = named("ports", "ports");
const application = named("application", "application", "auth/");
const stores = ({ storage: { folder } }: Auth): typeof domain => named(folder, folder, "auth/");
const adapters = named("adapters", "auth");
const shared = named("shared", "shared");
const api = named("api", "api", "auth/");
const pages = named("pages", "pages", "auth/");
const tests = named("test", "test", "auth/");

function rowsOf({ auth, hasApi, hasPages, hasSql }: App): (Row[] | false)[] {
  const db = stores(auth);
  return [
    domain("rules.ts", "records.ts", "actor.ts"),
    ports("auth.ts", "auth-stores.ts", "background.ts", "mailer.ts"),
    application("account-service.ts", "link-service.ts", "session-service.ts"),
    application("guards.ts", "mails.ts", "ports.ts", "tokens.ts"),
    db("attempts.ts", "credentials.ts", "tokens.ts"),
    !hasSql && db("rows.ts"),
    adapters("context.ts", "passwords.ts"),
    named("mail", "mail")("mailers.ts"),
    shared("authenticate.ts", "background.ts"),
    (auth.hasCookies || auth.hasOauth) && shared("cookies.ts"),
    named("bootstrap", "bootstrap")("auth.ts", "auth-settings.ts"),
    named("test/support", "testSupport")("auth.ts", "visitor.ts"),
    tests("accounts.test.ts", "links.test.ts", "passwords.test.ts"),
    hasApi && [...api("routes.ts", "openapi.ts", "sign-in.ts"), ...tests("api.test.ts")],
    hasPages && pages("routes.tsx", "settings-routes.tsx", "forms.tsx", "views.tsx", "next.ts"),
    hasPages && [...pages("menu.tsx"), ...tests("pages.test.ts")],
    auth.hasJwt && [...application("jwt-service.ts"), ...adapters("access-tokens.ts")],
    auth.hasJwt && tests("jwt.test.ts"),
    auth.hasApiKeys && [...application("api-key-service.ts"), ...tests("api-keys.test.ts")],
    auth.hasApiKeys && hasPages && pages("api-keys.tsx"),
    auth.hasOauth && [...application("oauth-service.ts"), ...db("identities.ts")],
    auth.hasOauth && [...adapters("openid.ts"), ...shared("oauth.ts"), ...tests("oauth.test.ts")],
    auth.hasOauth && (hasPages ? pages("oauth-routes.tsx") : api("oauth-routes.ts")),
    adapters(...auth.providers.map(({ name }) => `${name}.ts`)),
  ];
}

/** Accounts, from the rules out to the routes. User's own files are those of a resource. */
export function authFiles(model: Model, app: App): FileSpec[] {
  const user = model.resources.find(isAccount);
  if (!user) return [];
  const subject = subjectOf(user, graphOf(model));
  const spec = ([template, folder, path]: Row, variables: object = {}): FileSpec =>
    file(`auth/${template}`, folder, path, { app, ...variables });
  const hasOptionalEmail = user.fields.some(({ name, optional }) => name === "email" && optional);
  const fields = onPages(subject)
    .fields.filter(
      ({ property, isReference, subfields, control }) =>
        property !== "email" &&
        !isReference &&
        subfields.length === 0 &&
        control !== "TickedValues",
    )
    .map((field) => (field.property === "timeZone" ? { ...field, control: "TimeZone" } : field));
  const controls = [...new Set(fields.map(({ control }) => control))].sort();

  return [
    ...rowsOf(app).flatMap((rows) => (rows || []).map((row) => spec(row))),
    ...domain("users.ts").map((row) =>
      spec(row, {
        hasOptionalEmail,
        editable: editableOf(user),
        hidden: user.fields
          .filter(({ access }) => access !== "hidden")
          .map(propertyOf)
          .filter(looksSecret),
      }),
    ),
    ...(app.hasPages ? pages("settings.tsx") : []).map((row) => spec(row, { fields, controls })),
    ...(app.auth.loadsActors ? stores(app.auth)("actors.ts") : []).map((row) =>
      spec(row, { usersTable: resourceNames(user).pluralCamelName }),
    ),
    ...profileFiles(user, app),
    ...linkRoutes(subject, app),
  ];
}

/** Other resources know a user only as an AuthProfile, which has these files of a resource. */
function profileFiles(user: Resource, app: App): FileSpec[] {
  const { properties, labelProperties } = profileProperties(user);
  const usersTable = resourceNames(user).pluralCamelName;
  const spec = (template: string, folder: Folder, name: string, variables = {}): FileSpec =>
    file(`auth/profile/${template}`, folder, name, { app, ...variables });
  return [
    spec("profile-entity.ts", "entities", "auth-profile.ts", { properties }),
    spec("profile-port.ts", "ports", "auth-profile-repository.ts"),
    spec("profile-service.ts", "application", "auth-profile-service.ts"),
    spec(
      app.hasSql ? "profile-repository.ts" : "profile-memory.ts",
      app.auth.storage.folder,
      "auth-profile-repository.ts",
      {
        labelProperties,
        usersTable,
      },
    ),
    ...(app.hasPages ? [spec("link.tsx", "pages", "auth/link.tsx", { labelProperties })] : []),
    ...(app.hasPages && app.uses.links ? [spec("list.tsx", "pages", "auth/list.tsx")] : []),
  ];
}

function editableOf({ withoutViews }: Resource): string[] {
  return userFields()
    .map(({ name }) => name)
    .filter((name) => name !== "email" && !withoutViews.includes(name));
}

/** The routes of what User declares as a many, and of the other direction where that leads to users. */
export function linkRoutes(subject: Subject, app: App): FileSpec[] {
  const { definition, graph, resource } = subject;
  const own = graph
    .links(definition)
    .filter(({ holder }) => holder === definition)
    .map(({ name }) => name);
  const links = app.hasApi ? inApi(subject).links.filter(({ name }) => own.includes(name)) : [];
  if (links.length === 0) return [];
  const context = {
    app,
    route: resource.route,
    links,
    services: withItself(subject, othersIn(links)),
  };
  return [file("auth/api/link-routes.ts", "api", "auth/link-routes.ts", context)];
}
