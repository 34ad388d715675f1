// What accounts add to the app's wiring, routes, middleware and settings.

import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions, type Import } from "../../engine/files/contributions.js";
import { pathIn } from "../../model/layout.js";
import type { Model } from "../../model/model.js";
import { resourceNames } from "../../model/names/names.js";
import { graphOf } from "../../model/resources/relations.js";
import { isAccount } from "../../model/resources/resource.js";
import { subjectOf } from "../scaffold/variables/resource.js";
import { linkRoutes } from "./files.js";

export function accountContributions(model: Model, app: App): Contributions {
  const user = model.resources.find(isAccount);
  const { auth, hasApi, hasPages, folders } = app;
  const inBootstrap = (names: string, name: string): Import[] => [
    { names, from: pathIn("bootstrap", name, folders) },
  ];
  const errors = [
    {
      names: "TooManyAttemptsError, UnauthorizedError",
      from: pathIn("domain", "errors.ts", folders),
    },
  ];
  return {
    setup: [{ code: "readonly auth?: AuthAdapters" }],
    constants: [
      {
        key: "auth",
        code: "setup.auth ?? authAdapters(db, config, logger)",
        imports: inBootstrap("authAdapters, authServices, type AuthAdapters", "auth.ts"),
      },
    ],
    ports: [{ code: "auth", spreads: /^(auth[A-Z].*|appUrl|background|mailer)$/, group: "shared" }],
    services: [
      { code: "authServices(ports)", spreads: /^(auth[A-Z].*|background)$/, group: "shared" },
    ],
    mounts: [
      hasApi && {
        path: "/api/auth",
        place: "accounts' api",
        ...codeFrom(app, "api", "auth/routes.ts", "authApi(services)"),
        answers: { label: "the accounts' API", url: "/api/auth/me" },
      },
      user !== undefined &&
        hasApi &&
        auth.hasPublicProfiles && {
          path: `/api${resourceNames(user).route}`,
          place: "accounts' api",
          ...codeFrom(app, "api", "auth/profile-routes.ts", "authProfilesApi(services)"),
        },
      user?.many !== undefined &&
        linkRoutes(subjectOf(user, graphOf(model)), app).length > 0 && {
          path: `/api${resourceNames(user).route}`,
          place: "accounts' api",
          ...codeFrom(app, "api", "auth/link-routes.ts", "userLinksApi(services)"),
        },
      hasPages && {
        path: "/auth",
        place: "accounts' pages",
        ...codeFrom(app, "pages", "auth/routes.tsx", "authPages(services)"),
        answers: { label: "the accounts' pages", url: "/auth/login" },
      },
    ],
    identification: [
      codeFrom(app, "shared", "authenticate.ts", "app.use(authenticate(services, config))"),
    ],
    failures: [
      {
        code: 'if (error instanceof TooManyAttemptsError) c.header("Retry-After", String(error.waitSeconds))',
        imports: errors,
      },
      {
        code: `if (error instanceof UnauthorizedError) c.header("WWW-Authenticate", "${auth.hasBearer ? "Bearer" : "Cookie"}")`,
      },
    ],
    pageFailures: [
      hasPages && {
        ...codeFrom(app, "pages", "auth/next.ts", "toLogin"),
        code: "if (error instanceof UnauthorizedError && !isForPrograms) return toLogin(c, error.message)",
      },
    ],
    settings: [
      {
        rules: [
          {
            code: "authSettings.shape",
            spreads: new RegExp(`^(${auth.providers.map((one) => one.issuerSetting).join("|")})$`),
            imports: inBootstrap(
              `authSettings${auth.needsSettings ? ", missingAuthSettings" : ""}`,
              "auth-settings.ts",
            ),
          },
        ],
        note: "Without a mail server, development logs each mail.",
        examples: { SMTP_URL: "smtps://USER:PASSWORD@HOST:465", MAIL_FROM: "no-reply@localhost" },
        manual: {
          HTTP_ON_LOCALHOST:
            "`false`. With `true`, production's cookies need no HTTPS on localhost, so Safari can log in there",
          "SMTP_URL, MAIL_FROM":
            "None, so development logs each mail with its link; `no-reply@` the app's host",
        },
      },
      {
        note: "Sign-ups from one client in ten minutes. 0 sets no limit.",
        examples: { SIGNUP_LIMIT: 60 },
        manual: { SIGNUP_LIMIT: "`60` sign-ups from one client in ten minutes; `0` for no limit" },
      },
      auth.hasJwt && {
        note: "Production needs this: 32 or more random characters, as from `openssl rand -base64 32`.",
        examples: { JWT_SECRET: "" },
        manual: { JWT_SECRET: "None. Production does not start without it" },
      },
    ],
  };
}
