import { NotFound } from "./errors.js";
import type { Ports, Post } from "./ports.js";

function found(post: Post | undefined): Post {
  if (!post) throw new NotFound("post");
  return post;
}

export class PostService {
  constructor(private readonly ports: Ports) {}

  async get(id: string, include: string[]): Promise<Post> {
    const post = found(await this.ports.posts.find(id));
    const author = await this.ports.users.find(post.authorId);
    return { ...post, author };
  }

  titles(posts: Post[]): string[] {
    return posts.map((post) => post.title);
  }
}
