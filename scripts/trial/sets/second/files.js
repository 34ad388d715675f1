// The blog's files that several edits touch.

export const POST = "src/domain/entities/post.ts";
export const POST_PORT = "src/domain/ports/post-repository.ts";
export const POST_SERVICE = "src/application/post-service.ts";
export const POST_REPOSITORY = "src/adapters/db/post-repository.ts";
export const POST_API = "src/adapters/api/post-routes.ts";
export const POST_SAMPLES = "seeds/post-samples.ts";

export const WEB = "src/adapters/web";
export const POST_PAGES = `${WEB}/pages/posts/routes.tsx`;
export const POST_LIST = `${WEB}/pages/posts/list.tsx`;
export const POST_DETAIL = `${WEB}/pages/posts/detail.tsx`;
export const POST_FORM = `${WEB}/pages/posts/form.tsx`;
export const CSS = "public/app.css";

export const APP = "src/bootstrap/app.ts";
export const CONFIG = "src/bootstrap/config.ts";
export const ROUTER = "src/bootstrap/router.ts";
export const WIRING = "src/bootstrap/wiring.ts";
