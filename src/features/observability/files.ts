import { dialectOf } from "../../dialects/index.js";
import type { App } from "../../engine/files/app.js";
import { file, type FileSpec } from "../../engine/files/file-spec.js";
import type { Folder } from "../../model/layout.js";

/** Metrics and traces in the app, and what Prometheus and Grafana need to show them. */
export function observabilityFiles(app: App): FileSpec[] {
  if (!app.hasObservability) return [];
  const source = (folder: Folder, name: string, variables = {}): FileSpec =>
    file(`observability/${name}`, folder, name, { app, ...variables });
  const setting = (name: string, variables = {}): FileSpec =>
    file(`observability/${name}`, "root", `observability/${name}`, { app, ...variables });
  const system = dialectOf(app.db)?.telemetrySystem;
  const forCompose = ["prometheus.yml", "grafana/dashboards.yml", "grafana/datasources.yml"];
  return [
    file("observability/settings.ts", "bootstrap", "observability-settings.ts", { app }),
    source("bootstrap", "tracing.ts"),
    source("shared", "metrics.ts"),
    source("observability", "metrics-page.ts"),
    source("observability", "requests.ts"),
    ...(app.hasSql ? [source("db", "observe-query.ts", { system })] : []),
    source("test", "observability.test.ts"),
    setting("alerts.yml"),
    setting("grafana/dashboard.json", { panels: panelsOf(app) }),
    ...(app.deploy.docker ? forCompose.map((name) => setting(name)) : []),
  ];
}

/** `by` is the label that tells its lines apart. */
type Panel = readonly [title: string, unit: string, by: string, query: string];

const JOB = 'job="$job"';
const TRAFFIC = `${JOB}, route!~"/health/.*|/metrics"`;
const [REQUESTS, QUERIES] = ["http_request_duration_seconds", "db_query_duration_seconds"];

const rate = (by: string, series: string): string =>
  `sum by (${by}) (rate(${series}[$__rate_interval]))`;
const slowest = (by: string, series: string): string =>
  `histogram_quantile(0.95, ${rate(`le, ${by}`, series)})`;

const OF_REQUESTS: Panel[] = [
  ["Requests by route", "reqps", "route", rate("route", `${REQUESTS}_count{${TRAFFIC}}`)],
  ["Replies by status", "reqps", "status", rate("status", `${REQUESTS}_count{${TRAFFIC}}`)],
  ["Time, 95th percentile", "s", "route", slowest("route", `${REQUESTS}_bucket{${TRAFFIC}}`)],
  ["Server errors", "reqps", "route", rate("route", `${REQUESTS}_count{${JOB}, status=~"5.."}`)],
];

const OF_QUERIES: Panel[] = [
  ["Queries", "ops", "outcome", rate("outcome", `${QUERIES}_count{${JOB}}`)],
  [
    "Query time, 95th percentile",
    "s",
    "operation",
    slowest("operation", `${QUERIES}_bucket{${JOB}}`),
  ],
];

const OF_PROCESSES: Panel[] = [
  ["Requests in flight", "short", "instance", `http_requests_in_flight{${JOB}}`],
  ["Event loop lag", "s", "instance", `nodejs_eventloop_lag_p99_seconds{${JOB}}`],
  ["CPU", "percentunit", "instance", rate("instance", `process_cpu_seconds_total{${JOB}}`)],
  ["Memory", "bytes", "instance", `process_resident_memory_bytes{${JOB}}`],
];

/** Two to a row, on Grafana's grid of 24 columns. */
function panelsOf({ hasSql }: App): object[] {
  return [...OF_REQUESTS, ...(hasSql ? OF_QUERIES : []), ...OF_PROCESSES].map(
    ([title, unit, by, query], index) => ({
      id: index + 1,
      title,
      unit,
      query,
      legend: `{{${by}}}`,
      x: (index % 2) * 12,
      y: Math.floor(index / 2) * 8,
    }),
  );
}
