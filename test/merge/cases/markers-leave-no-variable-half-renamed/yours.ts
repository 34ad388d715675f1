import type { Post, Store } from "./store.js";

export async function get(store: Store, id: string): Promise<Post> {
  const post = await store.find(id, 5);
  console.log(post.id);
  return post;
}
