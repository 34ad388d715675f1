// Steps that several probes share.

import assert from "node:assert/strict";

export async function postService(app) {
  return (await app.services())[`${app.names.post}Service`];
}

/** Insists that a post with these changes is refused, and gives the first error. */
export async function refusal(app, changes) {
  const { status, json } = await app.send("POST", app.names.api, app.record(changes));
  assert.equal(status, 422, `${JSON.stringify(changes)} was not refused`);
  return json.errors[0];
}

export function sendComment(app, postId, values) {
  const comment = { author: "Noor", body: "Thank you for this.", ...values };
  return app.send("POST", "/api/comments", { [app.names.postId]: postId, ...comment });
}

export function backdate(app, id, time) {
  app.sql(`update ${app.names.posts} set created_at = ? where id = ?`, time, id);
}

export function assertInOrder(text, ...parts) {
  let from = 0;
  for (const part of parts) {
    from = text.indexOf(part, from);
    assert.ok(from >= 0, `${part} is missing, or is not in the order: ${parts.join(", ")}`);
  }
}
