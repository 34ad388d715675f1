import { posix } from "node:path";
import type { Model } from "./model.js";

/** Where each part of an app lives by default. Every generated path and import comes from this table. */
export const LAYOUT = {
  root: ".",
  src: "src",
  bootstrap: "src/bootstrap",
  domain: "src/domain",
  entities: "src/domain/entities",
  ports: "src/domain/ports",
  values: "src/domain/values",
  application: "src/application",
  shared: "src/adapters/shared",
  auth: "src/adapters/auth",
  db: "src/adapters/db",
  mail: "src/adapters/mail",
  memory: "src/adapters/memory",
  cache: "src/adapters/cache",
  external: "src/adapters/external",
  local: "src/adapters/local",
  jobs: "src/adapters/jobs",
  logging: "src/adapters/logging",
  observability: "src/adapters/observability",
  queue: "src/adapters/queue",
  workers: "src/adapters/workers",
  graphql: "src/adapters/graphql",
  grpc: "src/adapters/grpc",
  live: "src/adapters/live",
  middleware: "src/adapters/middleware",
  health: "src/adapters/health",
  api: "src/adapters/api",
  web: "src/adapters/web",
  components: "src/adapters/web/components",
  pages: "src/adapters/web/pages",
  migrations: "migrations",
  proto: "proto",
  public: "public",
  seeds: "seeds",
  test: "test",
  testSupport: "test/support",
} as const;

export type Folder = keyof typeof LAYOUT;

export function isFolder(name: string): name is Folder {
  return Object.hasOwn(LAYOUT, name);
}

/** A file's path from the root of the app. */
export function pathIn(folder: Folder, file: string, layout: Layout = LAYOUT): string {
  return folder === "root" ? file : `${layout[folder]}/${file}`;
}

/** The relative path by which `file` imports `target`. Both are from the root of the app. */
export function relativePath(file: string, target: string): string {
  const [from, to] = [file.split("/").slice(0, -1), target === "." ? [] : target.split("/")];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const up = shared < from.length ? from.slice(shared).fill("..") : ["."];
  return [...up, ...to.slice(shared)].join("/");
}

export const ROUTER_PATH = pathIn("bootstrap", "router.ts");
export const WIRING_PATH = pathIn("bootstrap", "wiring.ts");

export type Layout = Readonly<Record<Folder, string>>;

/** The adapters that call the core. The core calls the others. */
const INBOUND = [
  "api",
  "graphql",
  "grpc",
  "health",
  "live",
  "middleware",
  "observability",
  "queue",
  "web",
  "workers",
];

export function layoutOf(model: Pick<Model, "adapterStyle" | "coreLogic">): Layout {
  const [inbound, outbound] = model.adapterStyle.split("-");
  const grouped = (path: string): string =>
    path.replace(
      /(?<=^src\/adapters\/)(?!shared)\w+/,
      (kind) => `${INBOUND.includes(kind) ? inbound : outbound}/${kind}`,
    );
  const paths = Object.entries(LAYOUT).map(([folder, path]) => [
    folder,
    outbound ? grouped(path) : path,
  ]);
  return { ...Object.fromEntries(paths), application: `${LAYOUT.src}/${model.coreLogic}` };
}

/** A part of the architecture. Each kind of adapter is a part of its own. */
export interface Part {
  readonly layer: "domain" | "application" | "shared" | "adapter" | "bootstrap";
  /** The folder that holds it, or the file if it is only one. */
  readonly path: string;
}

/** The folders that are a layer. Any other directly below `adapters` is a kind of adapter. */
const LAYERS = ["bootstrap", "domain", "application", "shared"] as const;

/**
 * Gives a function that finds the part which a file belongs to, if any. Whatever stands beside a
 * kind of adapter that the layout names is a kind of adapter too.
 */
export function partFinder(layout: Layout = LAYOUT): (file: string) => Part | undefined {
  const parts = Object.keys(LAYOUT)
    .filter(isFolder)
    .flatMap((folder): Part | [] => {
      const isAdapter = /^src\/adapters\/\w+$/.test(LAYOUT[folder]);
      const layer = LAYERS.find((one) => one === folder) ?? (isAdapter && "adapter");
      return layer ? { layer, path: layout[folder] } : [];
    })
    .sort((a, b) => b.path.length - a.path.length);
  const groups = parts
    .filter(({ layer }) => layer === "adapter" || layer === "shared")
    .map(({ path }) => `${posix.dirname(path)}/`)
    .sort((a, b) => b.length - a.length);
  const main = `${layout.src}/main.ts`;

  return (file) => {
    if (file === main) return { layer: "bootstrap", path: main };
    const named = parts.find(({ path }) => file.startsWith(`${path}/`));
    const group = named ? undefined : groups.find((folder) => file.startsWith(folder));
    if (group === undefined) return named;
    return { layer: "adapter", path: group + file.slice(group.length).split("/", 1).join("") };
  };
}

/** Whether what is imported is one of the app's files, named from its root, and not a package. */
export function isAppFile(from: string): boolean {
  return /^(src|test|seeds)\//.test(from);
}
