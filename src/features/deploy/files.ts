import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";

/** The files that build, run and check the app elsewhere. */
export function deployFiles(app: App): FileSpec[] {
  const { docker, ci, k8s } = app.deploy;
  return [
    ...(docker ? image(app) : []),
    ...(ci ? [file("deploy/ci/ci.yml", "root", ".github/workflows/ci.yml", { app })] : []),
    ...(k8s ? kubernetes(app) : []),
  ];
}

function image(app: App): FileSpec[] {
  // In a workspace the build starts at its root, where gen writes no .dockerignore.
  const [templates, ignored] = app.workspace
    ? ["deploy/workspace", "Dockerfile.dockerignore"]
    : ["deploy/docker", ".dockerignore"];
  return [
    file(`${templates}/dockerignore`, "root", ignored, { app }),
    file(`${templates}/Dockerfile`, "root", "Dockerfile", { app }),
    file("deploy/docker/compose.yaml", "root", "compose.yaml", { app }),
  ];
}

function kubernetes(app: App): FileSpec[] {
  // Only a database server can be shared by replicas.
  const scales = app.hasDatabaseServer;
  const manifests = [
    "config.yaml",
    "deployment.yaml",
    "service.yaml",
    ...(app.isSqlite ? ["volume.yaml"] : []),
    ...(scales ? ["autoscaler.yaml"] : []),
  ];
  const secrets = [
    ...(scales ? ["DATABASE_URL"] : []),
    // Without it each replica would run every schedule, and keep its own limits and events.
    ...(scales && app.hasRedis ? ["REDIS_URL"] : []),
    ...(app.auth.hasJwt ? ["JWT_SECRET"] : []),
  ];
  const variables: Record<string, object> = {
    "kustomization.yaml": { manifests },
    "deployment.yaml": { scales, secrets },
  };
  const context = { app, name: objectName(app.slug) };
  return ["kustomization.yaml", ...manifests].map((name) =>
    file(`deploy/k8s/${name}`, "root", `k8s/${name}`, { ...context, ...variables[name] }),
  );
}

/** A service's name starts with a letter, and has at most 63 characters with any suffix. */
function objectName(slug: string): string {
  return slug.replace(/^\d/, "app-$&").slice(0, 50).replace(/-$/, "");
}
