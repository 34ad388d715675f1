import { createRequire } from "node:module";
import { resolve } from "node:path";
import { symlinkSync } from "node:fs";
import { execa } from "execa";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { projectWith, tempFolder, TestProject } from "../support/project.js";

const require = createRequire(import.meta.url);
const manifestsOf = (app) =>
  Object.fromEntries(
    parse(app.read("k8s/kustomization.yaml")).resources.map((name) => {
      const manifest = parse(app.read(`k8s/${name}`));
      return [manifest.kind, manifest];
    }),
  );

test("observability and deployment give the same code at new and later, and go without a trace", async () => {
  const flags = "--db postgres --adapter-style driver-driven";
  const first = await projectWith(["Post title"], `${flags} --observability --k8s`);
  const later = await projectWith(["Post title"], `${flags} --no-docker --no-ci`);
  const without = later.sources();

  await later.gen("g observability");
  await later.gen("g deploy docker ci k8s");
  expect(later.sources()).toEqual(first.sources());

  await later.gen("d deploy");
  await later.gen("d observability");
  expect(later.sources()).toEqual(without);
});

test("an app without Docker or a workflow is never told of them", async () => {
  const app = new TestProject(tempFolder());

  const { stdout } = await app.gen(
    "new . --no-install --no-git --db postgres --observability --no-docker --no-ci",
  );

  const told = /docker compose|compose\.yaml|Dockerfile|\.dockerignore|\.github|k8s/;
  expect(stdout).not.toMatch(told);
  expect(Object.entries(app.sources()).filter((entry) => told.test(entry.join()))).toEqual([]);
});

test("compose starts the servers that the app uses, and mounts only files that exist", async () => {
  const app = await projectWith([], "--observability --cache redis --protocols grpc");

  const { services, volumes } = parse(app.read("compose.yaml"));

  expect(Object.keys(services.app.depends_on)).toEqual(["redis"]);
  expect(services.app.environment.REDIS_URL).toBe("redis://redis:6379");
  expect(services.app.env_file).toEqual([{ path: ".env", required: false }]);
  expect(services.app.environment).toMatchObject({ HOST: "0.0.0.0", GRPC_PORT: "50051" });
  expect(services.app.ports).toContain("127.0.0.1:50051:50051");
  expect(app.read("Dockerfile")).toContain("EXPOSE 3000 50051");
  expect(Object.keys(services).filter((name) => !services[name].profiles)).toEqual([
    "app",
    "redis",
  ]);
  const mounted = Object.values(services).flatMap((service) => service.volumes ?? []);
  const sources = mounted.map((mount) => mount.split(":")[0]);
  expect(sources.filter((source) => !(source in volumes) && !app.has(source))).toEqual([]);
});

test.each([
  ["--db sqlite", ["PersistentVolumeClaim"], 1, []],
  ["--db none --type service", [], 1, []],
  [
    "--db postgres --auth jwt --cache redis --protocols grpc --observability",
    ["HorizontalPodAutoscaler"],
    undefined,
    ["DATABASE_URL", "REDIS_URL", "JWT_SECRET"],
  ],
])("the manifests of %s fit Kubernetes' schemas", async (flags, kinds, replicas, secrets) => {
  const app = await projectWith([], `--k8s ${flags}`);

  const manifests = manifestsOf(app);

  expect(Object.keys(manifests)).toEqual(["ConfigMap", "Deployment", "Service", ...kinds]);
  const { spec } = manifests.Deployment;
  const [{ env = [], ports }] = spec.template.spec.containers;
  expect(spec.replicas).toBe(replicas);
  expect(env.map(({ valueFrom }) => valueFrom.secretKeyRef.key)).toEqual(secrets);
  expect(manifests.Service.spec.selector).toEqual(spec.template.metadata.labels);
  expect(manifests.Service.spec.ports.map((port) => port.targetPort)).toEqual(
    ports.map((port) => port.name),
  );

  // The schemas let unknown keys pass. The types that are made from them do not.
  const typed = Object.values(manifests).map((manifest) => {
    const { apiVersion, kind } = manifest;
    const path = `kubernetes-models/${apiVersion}/${kind}`;
    new (require(path)[kind])(manifest).validate();
    return `export const a${kind}: import("${path}").I${kind} = ${JSON.stringify(manifest)};`;
  });
  app.write("check/manifests.mts", typed.join("\n"));
  symlinkSync(resolve("node_modules"), app.path("check/node_modules"), "junction");
  const options = ["--ignoreConfig", "--noEmit", "--skipLibCheck", "--module", "nodenext"];
  await execa("node", [resolve("node_modules/typescript/bin/tsc"), ...options, "manifests.mts"], {
    cwd: app.path("check"),
  });
});

test.each(["3d shop", "null", "a-".repeat(40)])(
  "the app %j gets names that Kubernetes takes",
  async (name) => {
    const folder = new TestProject(tempFolder());
    await folder.gen(["new", name, "--k8s", "--no-install", "--no-git"]);

    for (const { metadata } of Object.values(manifestsOf(new TestProject(folder.path(name))))) {
      expect(metadata.name).toMatch(/^[a-z]([a-z\d-]{0,61}[a-z\d])?$/);
    }
  },
);
