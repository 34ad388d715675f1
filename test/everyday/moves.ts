// Code that a user moves out of the blog's files.

import type { Extraction } from "./extract.js";

const PAGES = "src/adapters/web/pages/posts";
const ENTITY = "src/domain/entities/post.ts";
const ROUTER = "src/bootstrap/router.ts";
const WIRING = "src/bootstrap/wiring.ts";
const CONTROLS = /(^.* form=\{form\} name=.*\n)+/m;
const API_MOUNTS = /(^.*route\("\/api\/.*\n)+/m;

export const MOVES: Extraction[] = [
  {
    from: `${PAGES}/form.tsx`,
    to: `${PAGES}/parts.tsx`,
    cut: CONTROLS,
    left: "      <Fields state={form} />\n",
    code: (controls) =>
      `export function Fields(props: { state: Form }) {\n  return (\n    <fieldset>\n${controls.replaceAll("{form}", "{props.state}")}    </fieldset>\n  );\n}\n`,
  },
  {
    from: `${PAGES}/detail.tsx`,
    to: `${PAGES}/parts.tsx`,
    cut: /(?<=<Details>\n)[^]*?(?= +<Row label="Created">)/,
    left: "        <Rows item={post} />\n",
    code: (rows) =>
      `export const Rows = ({ item }: { item: PostWithRelations }) => (\n  <>\n${rows.replaceAll("{post.", "{item.")}  </>\n);\n`,
  },
  {
    from: ROUTER,
    to: "src/bootstrap/setup/parts.ts",
    cut: API_MOUNTS,
    left: "  mountApi({ app: router, all: services });\n",
    code: (mounts) =>
      `export function mountApi({ app, all }: { app: OpenAPIHono; all: Services }): void {\n${mounts.replaceAll("router.", "app.").replaceAll("(services)", "(all)")}}\n`,
  },
  {
    from: WIRING,
    to: "src/bootstrap/repositories.ts",
    cut: /(^.*Repository: new.*\n)+/m,
    left: "    ...repositories(db),\n",
    code: (lines) =>
      `export default function repositories(sql: SqlDatabase) {\n  return {\n${lines.replaceAll("(db)", "(sql)")}  };\n}\n`,
    imports: "repositories",
  },
  {
    from: ENTITY,
    to: "src/domain/post-shape.ts",
    cut: /(?<=postFields = z\.object\()\{[^]*?\n\}/,
    left: "shape",
    code: (shape) => `export const shape = ${shape};\n`,
  },
  {
    from: `${PAGES}/list.tsx`,
    to: `${PAGES}/columns.tsx`,
    cut: /^export const postColumns[^]*?\n\];\n/m,
    left: "export { postColumns };\n",
    code: (columns) => columns,
  },
  {
    from: "seeds/post-samples.ts",
    to: "seeds/data/posts.ts",
    cut: /return (\[[^]*?\n {2}\]);/,
    left: "return POSTS;",
    code: (_, samples) => `export const POSTS: PostInput[] = ${samples};\n`,
  },
];
