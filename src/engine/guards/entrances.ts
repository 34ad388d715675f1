import { hasPages, hasRoutes, type Model } from "../../model/model.js";
import { lowerFirst } from "../../model/names/names.js";

export type Kind = "api" | "pages" | "controller" | "protocol" | "accounts" | "other";

export const PROTOCOL_ROUTES = {
  graphql: "graphqlRoutes",
  sse: "sseRoutes",
  websocket: "websocketRoutes",
} as const;

const ACCOUNT_ROUTES = ["authApi", "authPages", "authProviderRoutes"];

/** The kind of each thing that the router mounts, by the name of the function that makes its routes. */
export function entrancesOf(model: Model): Map<string, Kind> {
  const kinds = new Map<string, Kind>(ACCOUNT_ROUTES.map((name) => [name, "accounts"]));
  for (const { name, api } of model.resources.filter(hasRoutes)) {
    if (api) kinds.set(apiOf(name), "api");
    if (hasPages(model)) kinds.set(pagesOf(name), "pages");
  }
  for (const { name, kind } of model.adapters) if (kind === "http") kinds.set(apiOf(name), "api");
  for (const { name } of model.controllers)
    kinds.set(`${lowerFirst(name)}Controller`, "controller");
  for (const protocol of model.protocols)
    if (protocol !== "grpc") kinds.set(PROTOCOL_ROUTES[protocol], "protocol");
  return kinds;
}

export function apiOf(name: string): string {
  return `${lowerFirst(name)}Api`;
}

export function pagesOf(name: string): string {
  return `${lowerFirst(name)}Pages`;
}
