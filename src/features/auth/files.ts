import { dialectOf } from "../../dialects/index.js";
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
import { fieldsWith } from "./accounts.js";
import { formVariables, handlesOf, signUpSamples, userVariables } from "./user-variables.js";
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
const support = named("test/support", "testSupport");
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
    support("visitor.ts"),
    tests("links.test.ts", "passwords.test.ts"),
    hasApi && [...api("routes.ts", "openapi.ts", "sign-in.ts"), ...tests("api.test.ts")],
    hasPages && pages("routes.tsx", "settings-routes.tsx", "forms.tsx", "next.ts"),
    hasPages && [...pages("menu.tsx"), ...tests("pages.test.ts")],
    auth.mustConfirm && [...application("sign-ups.ts"), ...db("sign-ups.ts")],
    auth.mustConfirm && tests("confirm.test.ts"),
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
  const asked = fieldsWith("signup", user).map(propertyOf);
  const signUp = subject.resource.fields.filter(({ property }) => asked.includes(property));
  const required = fieldsWith("signup", user).filter(({ signup }) => signup === "required");
  const ownTests = {
    required: required.map(propertyOf),
    unique: required.filter(({ unique }) => unique).map(propertyOf),
    handles: handlesOf(user).filter((name) => required.some((one) => one.name === name)),
    route: subject.resource.route,
  };

  return [
    ...rowsOf(app).flatMap((rows) => (rows || []).map((row) => spec(row))),
    ...domain("users.ts").map((row) => spec(row, userVariables(user))),
    ...tests("accounts.test.ts").map((row) =>
      spec(row, { usersTable: resourceNames(user).pluralCamelName }),
    ),
    ...support("auth.ts").map((row) => spec(row, signUpSamples(subject))),
    ...(required.length > 0 || (app.auth.hasPublicProfiles && app.hasApi)
      ? tests("fields.test.ts")
      : []
    ).map((row) => spec(row, ownTests)),
    ...(app.hasPages
      ? [
          ...pages("settings.tsx").map((row) => spec(row, formVariables(onPages(subject).fields))),
          ...pages("views.tsx").map((row) => spec(row, formVariables(signUp))),
        ]
      : []),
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
  const { pluralCamelName: usersTable, route } = resourceNames(user);
  const handles = handlesOf(user);
  const spec = (template: string, folder: Folder, name: string, variables = {}): FileSpec =>
    file(`auth/profile/${template}`, folder, name, { app, ...variables });
  return [
    spec("profile-entity.ts", "entities", "auth-profile.ts", { properties }),
    spec("profile-port.ts", "ports", "auth-profile-repository.ts", { handles }),
    spec("profile-service.ts", "application", "auth-profile-service.ts", { handles }),
    spec(
      app.hasSql ? "profile-repository.ts" : "profile-memory.ts",
      app.auth.storage.folder,
      "auth-profile-repository.ts",
      {
        handles,
        labelProperties,
        usersTable,
        columnKinds: columnKindsOf(user, app),
      },
    ),
    ...(app.hasApi && app.auth.hasPublicProfiles
      ? [spec("routes.ts", "api", "auth/profile-routes.ts", { route, handles })]
      : []),
    ...(app.hasPages ? [spec("link.tsx", "pages", "auth/link.tsx", { labelProperties })] : []),
    ...(app.hasPages && app.uses.links ? [spec("list.tsx", "pages", "auth/list.tsx")] : []),
  ];
}

/** The options of `paginate` for the profile's fields that a database does not compare as they are. */
function columnKindsOf(user: Resource, app: App): object[] {
  const shown = fieldsWith("profile", user);
  const own = dialectOf(app.db)?.repositoryVariables({ ...user, fields: shown });
  const among = (names: readonly string[]): string[] =>
    shown.map(propertyOf).filter((name) => names.includes(name));
  const kinds = own
    ? {
        decimals: among(own.textNumbers),
        times: among(own.times),
        lists: shown.filter(({ items }) => items).map(propertyOf),
      }
    : {
        exactNumbers: shown
          .filter(({ type }) => type === "decimal" || type === "bigint")
          .map(propertyOf),
      };
  return Object.entries(kinds).flatMap(([kind, names]) =>
    names.length > 0 ? { kind, names } : [],
  );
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
