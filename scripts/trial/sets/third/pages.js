// Pages, components and CSS.

import assert from "node:assert/strict";
import { firstPage, IN_COMMENT, LAYOUT, PAGES, ROUTER, WEB } from "./common.js";

const [DETAIL, FORM, LIST, ROUTES] = ["detail", "form", "list", "routes"].map(
  (name) => `${PAGES}/${name}.tsx`,
);

export default [
  {
    name: "list-without-the-body",
    make(blog) {
      blog.cut(LIST, /^ +\{ field: "body".*\n/m);
      blog.replace(
        LIST,
        'field: "createdAt", label: "Created"',
        'field: "createdAt", label: "Written"',
      );
    },
    async probe(app) {
      const page = await app.page(app.names.pages);
      assert.doesNotMatch(page, />Body</);
      assert.match(page, />Written</);
    },
  },
  {
    name: "edit-link-in-each-row",
    make(blog) {
      blog.replace(LIST, "{ PostLink }", "{ PostLink, postPath }");
      blog.after(
        LIST,
        "<Time value={post.createdAt} /> },",
        '{ field: "id", label: "Actions", cell: (post) => <a href={`${postPath(post)}/edit`}>Edit</a> },',
      );
    },
    async probe(app) {
      const { id } = await app.create();
      assert.ok((await app.page(app.names.pages)).includes(`href="${app.names.pages}/${id}/edit"`));
    },
  },
  {
    name: "coloured-state-badge",
    make(blog) {
      blog.write(
        `${PAGES}/state-badge.tsx`,
        `
        import type { Post } from "../../../../domain/entities/post.js";

        const LOOKS: Record<Post["state"], { tone: string; text: string }> = {
          open: { tone: "yes", text: "Taking replies" },
          closed: { tone: "no", text: "Locked" },
        };

        export function StateBadge({ state }: Pick<Post, "state">) {
          return <span class={"badge " + LOOKS[state].tone}>{LOOKS[state].text}</span>;
        }`,
      );
      for (const path of [LIST, DETAIL]) {
        blog.replace(path, "{ Badge, ", "{ ");
        blog.replace(path, "<Badge value={post.state} />", "<StateBadge state={post.state} />");
        blog.import(path, 'import { StateBadge } from "./state-badge.js";');
      }
    },
    async probe(app) {
      for (const page of [await firstPage(app), await app.page(app.names.pages)])
        assert.match(page, /Taking replies/);
    },
  },
  {
    name: "draft-notice",
    make(blog) {
      blog.before(
        DETAIL,
        "<Details>",
        '{!post.published && <p class="notice">Readers cannot see this yet.</p>}',
      );
    },
    async probe(app) {
      assert.match(
        await app.page(`${app.names.pages}/${app.rows.posts[1].id}`),
        /cannot see this yet/,
      );
      assert.doesNotMatch(await firstPage(app), /cannot see this yet/);
    },
  },
  {
    name: "word-count-row",
    impossible: { "change-fields": "It splits the body, which may then be null." },
    make(blog) {
      blog.before(DETAIL, "const back =", "const words = post.body.trim().split(/\\s+/).length;");
      blog.before(DETAIL, '<Row label="Created">', '<Row label="Length">{words} words</Row>');
    },
    probe: async (app) => assert.match(await firstPage(app), /7 words/),
  },
  {
    name: "body-above-the-details",
    make(blog) {
      blog.cut(DETAIL, '<Row label="Title"> <Text value={post.title} /> </Row>');
      blog.cut(DETAIL, '<Row label="Body"> <LongText value={post.body} /> </Row>');
      blog.replace(DETAIL, "Numeric, Text,", "Numeric,");
      blog.before(
        DETAIL,
        "<Details>",
        '<article class="prose"><LongText value={post.body} /></article>',
      );
      blog.append("public/app.css", ".prose {\n  max-width: 65ch;\n  line-height: 1.7;\n}");
    },
    async probe(app) {
      const page = await firstPage(app);
      assert.match(page, /class="prose"><span[^>]*>Twelve trees/);
      assert.doesNotMatch(page, />(Title|Headline)</);
      assert.match(await app.page("/app.css"), /\.prose/);
    },
  },
  {
    name: "publishing-fieldset",
    make(blog) {
      const box = blog.cut(FORM, '<Checkbox form={form} name="published" label="Published" />');
      const select = '<Select form={form} name="state" label="State" />';
      blog.replace(
        FORM,
        select,
        `<fieldset>\n<legend>Publishing</legend>\n${select}\n${box}\n</fieldset>`,
      );
    },
    async probe(app) {
      assert.match(
        await app.page(`${app.names.pages}/new`),
        /<legend>Publishing.*name="state".*name="published".*<\/fieldset>/s,
      );
    },
  },
  {
    name: "friendlier-form-labels",
    make(blog) {
      blog.replace(FORM, 'label="Title"', 'label="What is it called?"');
      blog.replace(FORM, 'label="Rating"', 'label="Score from the editors"');
      blog.after(
        FORM,
        'label="Body" />',
        '<p class="muted">Leave a blank line between paragraphs.</p>',
      );
    },
    async probe(app) {
      assert.match(
        await app.page(`${app.names.pages}/new`),
        /What is it called.*blank line between.*Score from the editors/s,
      );
    },
  },
  {
    name: "back-to-the-list-after-saving",
    make(blog) {
      blog.replace(
        ROUTES,
        'postPath(saved), "Post created."',
        '"/posts", `Saved "${saved.title}".`',
      );
    },
    async probe(app) {
      const { headers } = await app.submit(app.names.pages, app.record({ title: "Sloes" }));
      assert.equal(headers.get("Location"), app.names.pages);
      assert.match(headers.get("Set-Cookie"), /Sloes/);
    },
  },
  {
    name: "drafts-page",
    make(blog) {
      blog.before(
        ROUTES,
        'pages.get("/new"',
        `pages.get("/drafts", async (c) => {
          const query = readListQuery(c, postSchema, { published: false });
          return render(c, <PostList found={await postService.list(query)} />);
        });
        `,
      );
      blog.after(
        `${WEB}/navigation.ts`,
        'path: "/posts" },',
        '{ label: "Drafts", path: "/posts/drafts" },',
      );
    },
    async probe(app) {
      const page = await app.page(`${app.names.pages}/drafts`);
      assert.match(page, /Mending the wall/);
      assert.doesNotMatch(page, /Planting the orchard/);
      assert.ok(page.includes(`href="${app.names.pages}/drafts"`));
    },
  },
  {
    name: "latest-on-the-home-page",
    make(blog) {
      const home = `${WEB}/home.tsx`;
      blog.before(
        home,
        "import { EmptyState",
        'import type { PostService } from "../../application/post-service.js";\nimport type { Post } from "../../domain/entities/post.js";',
      );
      blog.before(home, "import { render }", 'import { PostLink } from "./pages/posts/link.js";');
      blog.replace(home, "homePage()", "homePage({ postService }: { postService: PostService })");
      blog.replace(
        home,
        "(c) => render(c, <Home />)",
        `async (c) => {
          const { data } = await postService.list({ filter: { published: true }, perPage: 3 });
          return render(c, <Home latest={data} />);
        }`,
      );
      blog.replace(home, "function Home()", "function Home({ latest }: { latest: Post[] })");
      blog.before(
        home,
        "</Layout>",
        "<h2>Latest</h2>\n<ul>{latest.map((post) => <li><PostLink to={post} /></li>)}</ul>",
      );
      blog.replace(ROUTER, "homePage()", "homePage(services)");
    },
    async probe(app) {
      await app.create({ title: "First snow" });
      assert.match(await app.page("/"), /First snow/);
    },
  },
  {
    name: "footer-and-skip-link",
    make(blog) {
      blog.after(LAYOUT, "<body>", '<a class="skip" href="#content">Skip to the content</a>');
      blog.replace(LAYOUT, "<main>", '<main id="content">');
      blog.before(LAYOUT, "</main>", '<footer class="muted">© Hillside Farm</footer>');
      blog.before(
        "public/app.css",
        "/* Navigation */",
        ".skip:not(:focus) {\n  position: absolute;\n  left: -100vw;\n}\n",
      );
    },
    async probe(app) {
      assert.match(await app.page("/"), /href="#content".*id="content".*Hillside Farm/s);
      assert.match(await app.page("/app.css"), /\.skip:not/);
    },
  },
  {
    name: "own-name-and-colours",
    make(blog) {
      blog.replace(`${WEB}/navigation.ts`, '"Blog"', '"Hillside Notes"');
      blog.replace("public/app.css", "#f6f7f9", "#faf6ee");
      blog.replace("public/app.css", "15rem minmax", "13rem minmax");
      blog.append(
        "public/app.css",
        "@media print {\n  body > .sidebar {\n    display: none;\n  }\n}",
      );
    },
    async probe(app) {
      assert.match(await app.page("/"), /Hillside Notes/);
      assert.match(await app.page("/app.css"), /#faf6ee.*13rem minmax.*@media print/s);
    },
  },
  {
    name: "comment-returns-to-its-post",
    impossible: IN_COMMENT,
    make(blog) {
      blog.replace(
        `${WEB}/pages/comments/routes.tsx`,
        'commentPath(saved), "Comment created."',
        '`/posts/${saved.postId}`, "Thanks for writing."',
      );
    },
    async probe(app) {
      const { id } = await app.create();
      const { headers } = await app.submit("/comments", {
        [app.names.postId]: id,
        author: "Mara",
        body: "Lovely.",
      });
      assert.equal(headers.get("Location"), `${app.names.pages}/${id}`);
    },
  },
];
