import type { Context } from "../../engine/context.js";
import { defineFeature } from "../../engine/feature.js";
import type { App } from "../../engine/files/app.js";
import { codeFrom, type Contributions } from "../../engine/files/contributions.js";
import * as shape from "../../model/file/shapes.js";
import type { ValueOf } from "../../model/file/shapes.js";
import { notInApp } from "../parts/lists.js";
import { adding, removing } from "../parts/propose.js";
import { observabilityFiles } from "./files.js";

declare module "../../model/model.js" {
  interface Model {
    readonly observability: ValueOf<typeof section>;
  }
}

declare module "../../engine/files/app.js" {
  interface App {
    readonly hasObservability: boolean;
  }
}

const summary = "metrics, traces, a dashboard and alerts";
const section = shape.usually(false, shape.boolean(summary));

export const observability = defineFeature({
  name: "observability",
  sections: { observability: section },
  generator: {
    summary,
    parameters: () => ({}),
    examples: { generate: [""], destroy: [""] },
    effect: "adds",
    add: (_: object, context: Context) =>
      adding(context, (model) => ({
        model: { ...model, observability: true },
        what: "observability",
      })),
    remove: (_: object, context: Context) =>
      removing(context, (model) => {
        if (!model.observability) throw notInApp("observability", []);
        return { model: { ...model, observability: false }, what: "observability" };
      }),
  },
  options: {
    observability: {
      kind: "switch",
      usual: false,
      description: summary,
      opposite: "none of those",
      asked: ["last"],
    },
  },
  variables: (model) => ({ hasObservability: model.observability }),
  packages: (model) => (model.observability ? { dependencies: DEPENDENCIES } : {}),
  files: (_, app) => observabilityFiles(app),
  contributes: (model, app) => (model.observability ? contributions(app) : {}),
});

// OpenTelemetry's 3, and its exporters from 0.300, need Node 22.
const DEPENDENCIES = {
  "@opentelemetry/api": "~1.9.1",
  "@opentelemetry/exporter-trace-otlp-http": "^0.223.2",
  "@opentelemetry/exporter-trace-otlp-proto": "^0.223.2",
  "@opentelemetry/resources": "^2.12.1",
  "@opentelemetry/sdk-trace-node": "^2.12.1",
  "prom-client": "^15.1.3",
};

function contributions(app: App): Contributions {
  return {
    observers: [codeFrom(app, "observability", "requests.ts", "app.use(observeRequest)")],
    unguarded: [
      {
        ...codeFrom(app, "observability", "metrics-page.ts", "metricsPage"),
        code: 'app.get("/metrics", metricsPage(config.METRICS_TOKEN))',
        comment: "Ahead of all that needs a database, so that it still answers when that is away.",
      },
    ],
    programPaths: ["metrics"],
    settings: [
      {
        rules: [
          {
            ...codeFrom(
              app,
              "bootstrap",
              "observability-settings.ts",
              "observabilitySettings.shape",
            ),
            spreads: /^OTEL_/,
          },
        ],
        note: "With a token, /metrics needs it. Without an endpoint, such as http://localhost:4318, no trace is sent.",
        examples: { METRICS_TOKEN: "", OTEL_EXPORTER_OTLP_ENDPOINT: "" },
        manual: {
          METRICS_TOKEN: "None, so anyone can read `/metrics`",
          OTEL_EXPORTER_OTLP_ENDPOINT:
            "None, so no trace is sent. Other `OTEL_*` settings work too",
        },
      },
    ],
  };
}
