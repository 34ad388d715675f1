import { OpenAPIHono } from "@hono/zod-openapi";
import { commentApi } from "../adapters/api/comment-routes.js";
import { healthRoutes } from "../adapters/api/health-routes.js";
import { likeApi } from "../adapters/api/like-routes.js";
import { postApi } from "../adapters/api/post-routes.js";
import type { Services } from "./wiring.js";

/** Mounts every route of the app. */
export function createRouter(services: Services): OpenAPIHono {
  const router = new OpenAPIHono();

  router.route("/health", healthRoutes(services));
  mountApi(router, services);

  return router;
}

function mountApi(api: OpenAPIHono, services: Services): void {
  api.route("/api/comments", commentApi(services));
  api.route("/api/likes", likeApi(services));
  api.route("/api/posts", postApi(services));
}
