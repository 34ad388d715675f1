import { pascalCase } from "change-case";
import { expect, test } from "vitest";
import { contributed } from "../../src/engine/files/contributions.js";
import { generate } from "../../src/engine/files/generate.js";
import { FEATURES } from "../../src/features/index.js";
import { sampleModels } from "../../src/features/samples.js";
import { fromData } from "../../src/model/file/model-data.js";

const methods = ["send(): Promise<void>"];
const base = {
  version: 1,
  name: "shop",
  auth: ["session"],
  resources: { SalesService: { fields: { name: "string" } } },
  ports: { Till: { methods } },
  services: { Sales: { ports: ["Till"] } },
};
const modelWith = (parts) => fromData({ ...base, ...parts }, FEATURES);
const refusal = (code) => expect.objectContaining({ code });

test.each([
  ["a port", { ports: { ...base.ports, AuthProfileRepository: { methods } } }],
  ["a port", { ports: { ...base.ports, Caching: { methods } } }],
  ["a value object", { valueObjects: { ValidationError: { fields: { value: "int" } } } }],
  ["a logger", { tools: { logger: { Create: {} } } }],
  ["a gRPC adapter", { adapters: { grpc: { Sales: { service: "Sales", methods } } } }],
  [
    "a cache adapter",
    { adapters: { cache: { A: { port: "Till" }, ACache: { port: "SalesServiceRepository" } } } },
  ],
])("%s cannot take a name or a file that the app has: %j", (_, parts) => {
  expect(() => modelWith(parts)).toThrow(refusal("name-taken"));
});

test("an external adapter cannot take any setting of the app's", () => {
  const names = sampleModels()
    .flatMap((model) => contributed({ ...model, adapters: [] }, "settings"))
    .flatMap(({ examples = {} }) => Object.keys(examples));
  const starts = [
    "APP",
    ...names.flatMap((name) => /^(.+)_(?:URL|TOKEN|TIMEOUT_MS)$/.exec(name)?.[1] ?? []),
  ];

  expect(starts).toContain("DATABASE");
  for (const start of starts) {
    const external = { [pascalCase(start)]: { port: "Till" } };
    expect(() => modelWith({ adapters: { external } }), start).toThrow(refusal("name-taken"));
  }
});

test("no file of one part silently replaces another's", () => {
  const model = modelWith({});
  const twin = { ...model.ports[0], name: "Transactions" };

  expect(() => generate({ ...model, ports: [...model.ports, twin] })).toThrow(
    "Two parts of the app would have the file src/domain/ports/transactions.ts",
  );
});

test.each(["http", "grpc", "queue"])("an adapter with nothing to call is refused: %s", (kind) => {
  const model = modelWith({ adapters: { [kind]: { Orders: { service: "Sales" } } } });

  expect(() => generate(model)).toThrow(refusal("no-methods"));
});
