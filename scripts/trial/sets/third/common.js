// The paths, reasons and checks that several edits of this set share.

import assert from "node:assert/strict";

export const POST = "src/domain/entities/post.ts";
export const COMMENT = "src/domain/entities/comment.ts";
export const SERVICE = "src/application/post-service.ts";
export const COMMENT_SERVICE = "src/application/comment-service.ts";
export const PORT = "src/domain/ports/post-repository.ts";
export const REPOSITORY = "src/adapters/db/post-repository.ts";
export const API = "src/adapters/api/post-routes.ts";
export const WEB = "src/adapters/web";
export const PAGES = `${WEB}/pages/posts`;
export const LAYOUT = `${WEB}/components/layout.tsx`;
export const APP = "src/bootstrap/app.ts";
export const ROUTER = "src/bootstrap/router.ts";
export const CONFIG = "src/bootstrap/config.ts";

export const IN_COMMENT = { "destroy-resource": "The edit is in a file of Comment." };

export const postService = async (app) => (await app.services())[`${app.names.post}Service`];

export const firstPage = (app) => app.page(`${app.names.pages}/${app.rows.posts[0].id}`);

export async function assertRefused(app, changes) {
  const { status, text } = await app.send("POST", app.names.api, app.record(changes));
  assert.equal(status, 422, text);
  return text;
}

export function addComment(app, postId, changes) {
  const comment = { author: "Mara", body: "Thank you for this.", ...changes };
  return app.send("POST", `${app.names.api}/${postId}/comments`, comment);
}
