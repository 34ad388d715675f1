// A gRPC client that knows an app only by its .proto files.

import { once } from "node:events";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";

export function grpcOf(app, port) {
  const load = createRequire(app.path("package.json"));
  const { credentials, loadPackageDefinition, Metadata } = load("@grpc/grpc-js");
  const reflection = join(
    dirname(load.resolve("@grpc/reflection/package.json")),
    "build/proto/grpc/reflection/v1/reflection.proto",
  );
  const files = app
    .files()
    .filter((path) => /^proto\/.*\.proto$/.test(path))
    .map((path) => app.path(path));
  const { blog, grpc } = loadPackageDefinition(
    load("@grpc/proto-loader").loadSync([...files, reflection], { keepCase: true, longs: String }),
  );

  function connect(Service) {
    const client = new Service(`127.0.0.1:${port}`, credentials.createInsecure());
    onTestFinished(() => client.close());
    return client;
  }

  async function reflect(request) {
    const stream = connect(grpc.reflection.v1.ServerReflection).ServerReflectionInfo();
    stream.end(request);
    return (await once(stream, "data"))[0];
  }

  return {
    call(path, request, token?) {
      const [service, method] = path.split("/");
      const client = connect(blog.v1[service]);
      const metadata = Metadata.fromHttp2Headers(token ? { authorization: `Bearer ${token}` } : {});
      return promisify(client[method].bind(client))(request, metadata);
    },
    async health() {
      const client = connect(grpc.health.v1.Health);
      const { status } = await promisify(client.Check.bind(client))({ service: "" });
      return ["UNKNOWN", "SERVING", "NOT_SERVING"][status];
    },
    async reflectedServices() {
      const reply = await reflect({ list_services: "*" });
      return reply.list_services_response.service.map(({ name }) => name);
    },
    /** Strict clients reject a file with a map whose entry's type does not end in Entry. */
    async misnamedMapsOf(symbol) {
      const { FileDescriptorProto } = load("protobufjs/ext/descriptor");
      const reply = await reflect({ file_containing_symbol: symbol });
      return reply.file_descriptor_response.file_descriptor_proto
        .flatMap((bytes) => FileDescriptorProto.decode(bytes).messageType)
        .flatMap(({ nestedType }) => nestedType)
        .filter(({ name, options }) => options?.mapEntry && !name.endsWith("Entry"));
    },
  };
}
