// Times gen beside hygen, plop and Nest, and on large projects. It needs the registry.
// Usage: npm run bench [-- ROUNDS [ROUNDS-ON-LARGE-PROJECTS]]

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ASSEMBLY, ATTRIBUTE, copyOf, emptyFolder, gen, makeBlog } from "./blog.js";
import { NEW, POST_FILES, SCAFFOLD, scratch } from "./blog.js";
import { largeModel } from "./large-app.js";
import { machine, measure, runNode } from "./measure.js";
import { PEERS, setUpPeers } from "./peers.js";

const [rounds = 21, largeRounds = 3] = process.argv.slice(2).map(Number);

/** gen parses a .gen.yaml only if it is not to the letter what gen wrote. */
const COMMENT = "# A note of the user's.\n";

const blog = makeBlog();
const peers = setUpPeers(join(scratch, "peers"), blog, createdByScaffold());
const [medium, large] = [50, 500].map(projectOf);
const largeText = readFileSync(join(large.folder, ".gen.yaml"), "utf8");

function createdByScaffold() {
  const folder = copyOf(blog)();
  const { files } = JSON.parse(runNode(gen(`${SCAFFOLD} --json`), folder).stdout);
  return files
    .filter(({ action }) => action === "create")
    .map(({ path }) => ({ path, text: readFileSync(join(folder, path), "utf8") }));
}

function projectOf(resources) {
  const model = join(scratch, `${resources}.json`);
  writeFileSync(model, JSON.stringify(largeModel(resources)));
  const create = [...gen(`new app${resources} --no-install --no-git --from`), model];
  runNode(create, scratch);
  return { resources, create, folder: join(scratch, `app${resources}`) };
}

/** Copying 15,000 files for each run would keep the disk busy while it is timed. */
function largeWithoutArticle(comment = "") {
  const file = join(large.folder, ".gen.yaml");
  if (readFileSync(file, "utf8").includes("Article"))
    runNode(gen("d scaffold Article"), large.folder);
  writeFileSync(file, largeText + comment);
  return large.folder;
}

async function measured(cases, times) {
  const results = await measure(Object.values(cases), times);
  return Object.fromEntries(Object.keys(cases).map((name, index) => [name, results[index]]));
}

const peer = ({ args, project }) => ({ args, prepare: project ? copyOf(project) : emptyFolder });
const scaled = {};
for (const { resources, create, folder } of [medium, large]) {
  scaled[`new --from, ${resources}`] = { args: create, prepare: emptyFolder };
  for (const command of ["upgrade", "validate"])
    scaled[`${command}, ${resources}`] = { args: gen(command), prepare: () => folder };
}
const atScale = await measured(scaled, largeRounds);
const results = await measured(
  {
    "node -e 0": { args: ["-e", "0"], prepare: () => scratch },
    hygen: peer(peers.hygen),
    plop: peer(peers.plop),
    "nest g resource": peer(peers.nest),
    "nest new": peer(peers.nestNew),
    "g scaffold": { args: gen(SCAFFOLD), prepare: copyOf(blog) },
    "g scaffold, router and wiring edited": {
      args: gen(SCAFFOLD),
      prepare: copyOf(blog, ASSEMBLY),
    },
    "g attribute, five files edited": { args: gen(ATTRIBUTE), prepare: copyOf(blog, POST_FILES) },
    new: { args: gen(NEW), prepare: emptyFolder },
    "g scaffold, 500 resources": { args: gen(SCAFFOLD), prepare: () => largeWithoutArticle() },
    "g scaffold, 500, .gen.yaml edited": {
      args: gen(SCAFFOLD),
      prepare: () => largeWithoutArticle(COMMENT),
    },
  },
  rounds,
);
Object.assign(results, atScale);

const target = (work, what, value, sign, limit) => {
  const isMet = sign === "≥" ? value >= limit : value <= limit;
  return [
    work,
    what,
    value.toFixed(value < 50 ? 2 : 0),
    `${sign} ${limit}`,
    isMet ? "met" : "MISSED",
  ];
};
const speed = (work, other, least) =>
  target(work, `× the speed of ${other}`, results[other].ms / results[work].ms, "≥", least);
const memory = (work, most) => target(work, "MB", results[work].megabytes, "≤", most);
const growth = (work, figure, what) => {
  const [few, many] = [50, 500].map((resources) => results[`${work}, ${resources}`][figure]);
  return target(`${work}, 50 to 500 resources`, `× the ${what}`, many / few, "≤", 10);
};
const timesNode = (work) => results[work].ms / results["node -e 0"].ms;

function print(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) console.log(row.map((cell, at) => cell.padEnd(widths[at])).join("  "));
  console.log();
}

const versions = Object.entries(PEERS).map((entry) => entry.join(" "));
console.log(`${machine()}; ${versions.join(", ")}`);
console.log(`Medians of ${rounds} runs; of ${largeRounds} for the last six.\n`);
print([
  ["", "ms", "× node", "MB"],
  ...Object.entries(results).map(([name, { ms, megabytes }]) => [
    name,
    ms.toFixed(0),
    timesNode(name).toFixed(1),
    megabytes.toFixed(0),
  ]),
]);
print([
  speed("g scaffold", "hygen", 1),
  speed("g scaffold", "plop", 2.5),
  speed("g scaffold", "nest g resource", 5),
  target("g scaffold", "× the time of node -e 0", timesNode("g scaffold"), "≤", 3),
  memory("g scaffold", 120),
  ...["g scaffold, router and wiring edited", "g attribute, five files edited"].flatMap((work) => [
    speed(work, "plop", 1),
    memory(work, 250),
  ]),
  speed("new", "nest new", 4),
  speed("g scaffold, 500 resources", "plop", 1),
  speed("g scaffold, 500, .gen.yaml edited", "plop", 1),
  ...["new --from", "upgrade", "validate"].flatMap((work) => [
    growth(work, "ms", "time"),
    growth(work, "megabytes", "memory"),
  ]),
]);
