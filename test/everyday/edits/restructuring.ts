// Edits that change the shape of a file, and not only a part of it.

import { above, addImport, append, editsOf, move, swap, wrap } from "../edit.js";

const PAGES = "src/adapters/web/pages/posts";

export const RESTRUCTURING_EDITS = [
  ...editsOf("src/domain/entities/post.ts", {
    "zod's own rule for the title": [
      swap("%title%: rule.text().max(255)", "%title%: z.string().min(1).max(200)"),
    ],
    "the fields' shape in a constant": [
      swap(
        /(\/\*\* The rules for.*\n)export const postFields = z\.object\((\{[^]*?\n\})\);/,
        "const shape = $2;\n\n$1export const postFields = z.object(shape);",
      ),
    ],
    "fields in groups": [
      above("%title%: rule", "// Content"),
      swap(/^ {2}published: z/m, "\n  // State\n$&"),
    ],
    "the rules imported by name": [
      swap("import * as rule", "import { text }"),
      swap(/rule\.text\(\)/g, "text()"),
    ],
  }),
  ...editsOf("src/application/post-service.ts", {
    "a private method renamed": [swap(/(this\.|private )relations\(/g, "$1includable(")],
    "the methods in another order": [move("async delete(", "async create(", 6)],
    "a method that loads a relation": [
      above(
        "async create(",
        'withComments(key: string): Promise<PostWithRelations> {\n  return this.get(key, ["comments"]);\n}\n',
      ),
    ],
  }),
  ...editsOf("src/adapters/db/post-repository.ts", {
    "the list's options in a variable": [
      swap(
        /return paginate\(this\.rows\(\), options, (\{[^]*?\})\);/,
        "const rules = $1 as const;\n    return paginate(this.rows(), options, rules);",
      ),
    ],
    "the searched fields in another order": [swap(/search: \[(.*), "body"/, 'search: ["body", $1')],
  }),
  ...editsOf("seeds/post-samples.ts", {
    "the samples in a constant": [
      swap(
        /(\/\*\* Valid posts[^]*?return )(\[[^]*?\n {2}\]);/,
        "const POSTS: PostInput[] = $2;\n\n$1POSTS;",
      ),
    ],
    "every sample title rewritten": [
      swap("Getting started", "Sowing"),
      swap("Notes from the field", "Pruning"),
      swap("What comes next", "Harvest"),
    ],
    "a long sample body": [swap(/body: "Everything.*/, "body: `# Heading\n\nA paragraph.`,")],
  }),
  ...editsOf(`${PAGES}/form.tsx`, {
    "the form in two sections": [
      wrap(/^.*name="%title%"[^]*?name="body".*\n/m, "<section>\n  <h2>Content</h2>", "</section>"),
      wrap(/^ +<Checkbox.*\n.*name="rating".*\n/m, "<section>\n  <h2>State</h2>", "</section>"),
    ],
    "a control folded away": [
      wrap(/^.*name="rating".*\n/m, "<details>\n  <summary>More</summary>", "</details>"),
    ],
    "a plain input for the title": [
      swap(
        /<TextField form=\{form\} name="%title%".*/,
        '<input name="%title%" value={form.text("%title%")} autofocus />',
      ),
    ],
    "the form as an arrow function": [
      swap(
        "export function PostForm({ form, post }: Props) {",
        "export const PostForm = ({ form, post }: Props) => {",
      ),
      swap(/\}\n$/, "};\n"),
    ],
    "the form in a fragment, with a script": [
      wrap(/^ +<FormPage[^]*<\/FormPage>\n/m, "<>", '  <script src="/editor.js" />\n</>'),
    ],
  }),
  ...editsOf(`${PAGES}/list.tsx`, {
    "a cell with a block": [
      swap(
        "(post) => <YesNo value={post.published} />",
        "(post) => {\n    const isLive = post.published;\n    return <YesNo value={isLive} />;\n  }",
      ),
    ],
    "the title's cell in a function": [
      swap("(post) => <PostLink to={post} />", "linkCell"),
      append("function linkCell(post: PostWithRelations) {\n  return <PostLink to={post} />;\n}"),
    ],
    "the columns checked with satisfies": [
      swap("postColumns: Column<PostWithRelations>[] =", "postColumns ="),
      swap(/^\];/m, "] satisfies Column<PostWithRelations>[];"),
    ],
  }),
  ...editsOf(`${PAGES}/detail.tsx`, {
    "the timestamps in details of their own": [
      swap(/^ +<Row label="Created">/m, "      </Details>\n      <Details>\n$&"),
    ],
    "the title as a heading": [
      swap(/( +<Details>\n) +<Row label="%Title%">\n +(.*)\n.*\n/, "      <h2>$2</h2>\n$1"),
    ],
    "an early return": [
      above("return (", "if (post.rating === -1) return <p>This post is hidden.</p>;"),
    ],
    "the post under another name": [
      swap(/PostDetail\(\{ post\b/, "PostDetail({ post: entry"),
      swap(/([{(!])post([.)])/g, "$1entry$2"),
    ],
  }),
  ...editsOf(`${PAGES}/routes.tsx`, {
    "a handler in a function": [
      swap(
        /pages\.get\("\/:id", async \(c\) => (\{[^]*?\n {2}\})\);/,
        'async function show(c: Context<{}, "/:id">) $1\n  pages.get("/:id", show);',
      ),
    ],
    "a redirect before rendering": [
      swap(/postParents\);\n/, '$&    if (post.rating === -1) return c.redirect("/posts");\n'),
    ],
  }),
  ...editsOf("src/adapters/api/post-routes.ts", {
    "the docs moved to a function": [
      swap(
        /( {2}documentResource\(api[^]*?\n {2}\}\);\n)([^]*)/,
        "  document(api);\n$2\nfunction document(api: OpenAPIHono) {\n$1}\n",
      ),
    ],
    "short handlers": [swap(/("\/:id", async \(c\) =>) \{\n +return (.*);\n {2}\}\);/g, "$1 $2);")],
  }),
  ...editsOf("src/bootstrap/router.ts", {
    "the API's mounts in a function": [
      swap(
        /((?:^.*route\("\/api\/.*\n)+)([^]*)/m,
        "  mountApi(router, services);\n$2\nfunction mountApi(router: OpenAPIHono, services: Services) {\n$1}\n",
      ),
    ],
    "the router under another name, with middleware": [
      swap(/\brouter(?=[.;)]| =)/g, "app"),
      addImport('import { timing } from "hono/timing";'),
      above('route("/health"', "app.use(timing());"),
    ],
  }),
  ...editsOf("src/bootstrap/wiring.ts", {
    "the ports in a function": [
      swap(
        /const ports = (\{[^]*?\n {2}\});([^]*)/,
        "const ports = createPorts(db);$2\nfunction createPorts(db: SqlDatabase) {\n  return $1;\n}\n",
      ),
    ],
  }),
  ...editsOf("test/resources/posts/service.test.ts", {
    "the invalid fields in a constant": [
      swap(/test\.each\((\[[^]*?\])\)/, "const FIELDS = $1;\n\ntest.each(FIELDS)"),
    ],
  }),
];
