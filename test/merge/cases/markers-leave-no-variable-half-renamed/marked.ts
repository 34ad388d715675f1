import type { Story, Store } from "./store.js";

export async function get(store: Store, id: string): Promise<Story> {
<<<<<<< yours
  const story = await store.find(id, 5);
=======
  const story = await store.find(id, 2);
>>>>>>> gen
  console.log(story.id);
  return story;
}
