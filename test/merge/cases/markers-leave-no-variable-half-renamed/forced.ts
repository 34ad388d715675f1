import type { Story, Store } from "./store.js";

export async function get(store: Store, id: string): Promise<Story> {
  const story = await store.find(id, 2);
  console.log(story.id);
  return story;
}
