// The blog's files that several edits touch.

export const ENTITY = "src/domain/entities/post.ts";
export const PORT = "src/domain/ports/post-repository.ts";
export const SERVICE = "src/application/post-service.ts";
export const REPOSITORY = "src/adapters/db/post-repository.ts";
export const API = "src/adapters/api/post-routes.ts";
export const PAGES = "src/adapters/web/pages/posts/routes.tsx";
export const LIST = "src/adapters/web/pages/posts/list.tsx";
export const DETAIL = "src/adapters/web/pages/posts/detail.tsx";
export const FORM = "src/adapters/web/pages/posts/form.tsx";
export const LAYOUT = "src/adapters/web/components/layout.tsx";
export const NAVIGATION = "src/adapters/web/navigation.ts";
export const APP = "src/bootstrap/app.ts";
export const CONFIG = "src/bootstrap/config.ts";
export const ROUTER = "src/bootstrap/router.ts";
export const WIRING = "src/bootstrap/wiring.ts";
export const SAMPLES = "seeds/post-samples.ts";
