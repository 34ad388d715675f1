import { contributed, firstNameIn, type Mount } from "../../engine/files/contributions.js";
import type { Model } from "../../model/model.js";
import { lowerFirst } from "../../model/names/names.js";

export type Kind = "api" | "pages" | "plain" | "protocol" | "accounts" | "other";

export const PROTOCOL_ROUTES = {
  graphql: "graphqlRoutes",
  sse: "sseRoutes",
  websocket: "websocketRoutes",
} as const;

const KINDS: Partial<Record<Mount["place"], Kind>> = {
  api: "api",
  operations: "api",
  pages: "pages",
  plain: "plain",
  wildcard: "plain",
  protocol: "protocol",
  provider: "accounts",
  "accounts' api": "accounts",
  "accounts' pages": "accounts",
};

/** The kind of each thing that the router mounts, by the name of the function that makes its routes. */
export function entrancesOf(model: Model): Map<string, Kind> {
  return new Map(
    contributed(model, "mounts").flatMap(({ code, place }) => {
      const kind = KINDS[place];
      return kind ? [[firstNameIn(code), kind] as const] : [];
    }),
  );
}

export function apiOf(name: string): string {
  return `${lowerFirst(name)}Api`;
}

export function pagesOf(name: string): string {
  return `${lowerFirst(name)}Pages`;
}
