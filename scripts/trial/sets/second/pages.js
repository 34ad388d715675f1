// Pages, components and CSS.

import assert from "node:assert/strict";
import { CSS, POST_DETAIL, POST_FORM, POST_LIST, ROUTER, WEB } from "./files.js";
import { assertInOrder, backdate } from "./probes.js";

export default [
  {
    name: "narrower-list",
    make(blog) {
      blog.cut(POST_LIST, /^ *\{ field: "body".*\n/m);
      blog.replace(
        POST_LIST,
        '{ field: "createdAt", label: "Created", cell: (post) => <Time value={post.createdAt} /> },',
        '{ field: "updatedAt", label: "Last edited", cell: (post) => <Day value={post.updatedAt} /> },',
      );
      blog.replace(POST_LIST, "Excerpt, Numeric, Time,", "Day, Excerpt, Numeric,");
    },
    async probe(app) {
      const page = await app.page(app.names.pages);
      assert.match(page, />Last edited</);
      assert.doesNotMatch(page, />(Body|Created)</);
    },
  },
  {
    name: "body-above-the-details",
    make(blog) {
      blog.cut(POST_DETAIL, /<Row label="Title">[^]*?(?=<Row label="Summary">)/);
      blog.before(
        POST_DETAIL,
        "<Details>",
        `<article class="prose">
          <LongText value={post.body} />
        </article>`,
      );
      blog.replace(POST_DETAIL, "Numeric, Text, Time", "Numeric, Time");
      blog.before(
        CSS,
        ".long-text {",
        ".prose {\n  margin-bottom: 1.5rem;\n  font-family: Georgia, serif;\n  line-height: 1.7;\n}\n",
      );
    },
    async probe(app) {
      const [{ id, body }] = app.rows.posts;
      const page = await app.page(`${app.names.pages}/${id}`);
      assertInOrder(page, 'class="prose"', body, 'class="details"');
      assert.doesNotMatch(page, /<dt>(Title|Headline|Body)</);
      assert.match(await app.page("/app.css"), /\.prose \{/);
    },
  },
  {
    name: "rating-as-a-meter",
    make(blog) {
      blog.before(
        `${WEB}/components/values.tsx`,
        "export const Email =",
        `export const Score = showing((value: number) => (
          <span class="score">
            <meter min={0} max={5} value={value} /> {value}
          </span>
        ));`,
      );
      for (const path of [POST_LIST, POST_DETAIL]) {
        blog.replace(path, "<Numeric value", "<Score value");
        blog.replace(path, "Numeric,", "Score,");
      }
    },
    async probe(app) {
      const { pages } = app.names;
      for (const path of [`${pages}?q=planting`, `${pages}/${app.rows.posts[0].id}`]) {
        assert.match(await app.page(path), /<meter[^>]*value="5"/);
      }
    },
  },
  {
    name: "publishing-fieldset",
    make(blog) {
      blog.replace(
        POST_FORM,
        /<Checkbox form[^]*label="State" \/>/,
        `<IntegerField form={form} name="rating" label="Rating" />
        <fieldset>
          <legend>Publishing</legend>
          <Select form={form} name="state" label="Discussion" />
          <Checkbox form={form} name="published" label="Visible to readers" />
        </fieldset>`,
      );
    },
    async probe(app) {
      assertInOrder(
        await app.page(`${app.names.pages}/new`),
        'name="rating"',
        "<legend>Publishing",
        ">Discussion<",
        "Visible to readers",
        "</fieldset>",
      );
    },
  },
  {
    name: "skip-link-and-footer",
    make(blog) {
      const path = `${WEB}/components/layout.tsx`;
      blog.after(path, "<body>", '<a class="skip" href="#content">Skip to content</a>');
      blog.replace(path, "<main>", '<main id="content">');
      blog.before(
        path,
        "</main>",
        '<footer class="colophon muted">© {new Date().getFullYear()} Hill Farm</footer>',
      );
      blog.before(
        CSS,
        "/* Navigation */",
        `.skip:not(:focus) { position: absolute; left: -100vw; }

        .colophon { margin-top: 3rem; font-size: 0.8rem; }
        `,
      );
    },
    async probe(app) {
      const page = await app.page(app.names.pages);
      assertInOrder(page, "Skip to content", '<main id="content">', "Hill Farm</footer>");
      assertInOrder(await app.page("/app.css"), ".skip:not(:focus)", ".colophon");
    },
  },
  {
    name: "contact-page-and-own-menu",
    make(blog) {
      blog.write(
        `${WEB}/contact.tsx`,
        `import { Hono } from "hono";
        import { Layout } from "./components/layout.js";
        import { render } from "./render.js";

        export function contactPage(): Hono {
          const pages = new Hono();
          pages.get("/", (c) =>
            render(
              c,
              <Layout title="Contact">
                <article>
                  Write to <a href="mailto:hello@farm.example">hello@farm.example</a>, or come by on a
                  Saturday.
                </article>
              </Layout>,
            ),
          );
          return pages;
        }`,
      );
      blog.before(
        ROUTER,
        "import { homePage }",
        'import { contactPage } from "../adapters/web/contact.js";',
      );
      blog.after(
        ROUTER,
        'router.route("/", homePage());',
        'router.route("/contact", contactPage());',
      );
      const menu = `${WEB}/navigation.ts`;
      blog.replace(menu, '"Blog"', '"Hill Farm Notes"');
      const comments = blog.cut(menu, '{ label: "Comments", path: "/comments" },');
      blog.after(menu, 'path: "/posts" },', `${comments}\n{ label: "Contact", path: "/contact" },`);
    },
    async probe(app) {
      const page = await app.page("/contact");
      const menu = [app.names.pages, ...(app.has.comments ? ["/comments"] : []), "/contact"];
      assertInOrder(page, "Hill Farm Notes", ...menu.map((path) => `href="${path}"`), "mailto:");
    },
  },
  {
    name: "latest-on-the-home-page",
    make(blog) {
      const path = `${WEB}/home.tsx`;
      blog.after(
        path,
        'import { Hono } from "hono";',
        `import type { PostService } from "../../application/post-service.js";
        import type { Post } from "../../domain/entities/post.js";`,
      );
      blog.before(path, "import { appName,", 'import { Day } from "./components/values.js";');
      blog.before(path, "import { render }", 'import { PostLink } from "./pages/posts/link.js";');
      blog.replace(path, "homePage()", "homePage({ postService }: { postService: PostService })");
      blog.replace(
        path,
        "(c) => render(c, <Home />)",
        `async (c) => {
          const { data } = await postService.list({ filter: { published: true }, perPage: 5 });
          return render(c, <Home posts={data} />);
        }`,
      );
      blog.replace(path, "function Home()", "function Home({ posts }: { posts: Post[] })");
      blog.before(
        path,
        "</Layout>",
        `<section>
          <h2>Latest</h2>
          <ul>
            {posts.map((post) => (
              <li>
                <PostLink to={post} /> <Day value={post.createdAt} />
              </li>
            ))}
          </ul>
        </section>`,
      );
      blog.replace(ROUTER, "homePage()", "homePage(services)");
    },
    async probe(app) {
      const [shown, draft] = [await app.create(), await app.create({ published: false })];
      const page = await app.page("/");
      assertInOrder(page, "<h2>Latest", `href="${app.names.pages}/${shown.id}"`);
      assert.ok(!page.includes(draft.id));
    },
  },
  {
    name: "warm-colours-and-print",
    make(blog) {
      blog.replace(CSS, "light-dark(#f6f7f9, #0f1218)", "light-dark(#faf6ef, #17130d)");
      blog.replace(CSS, "light-dark(#eeedfc, #272547)", "light-dark(#f6e9d2, #3b2d16)");
      blog.replace(CSS, "15rem minmax(0, 1fr)", "12.5rem minmax(0, 1fr)");
      blog.append(
        CSS,
        `@media print {
          body { display: block; }

          .sidebar, .actions, .back { display: none; }
        }`,
      );
    },
    async probe(app) {
      assertInOrder(await app.page("/app.css"), "#faf6ef", "#f6e9d2", "12.5rem", "@media print");
    },
  },
  {
    name: "local-times",
    make(blog) {
      const path = `${WEB}/components/values.tsx`;
      blog.replace(
        path,
        'timeStyle: "short", timeZone: "UTC",',
        'timeStyle: "short",\ntimeZone: "Europe/Amsterdam",',
      );
      blog.replace(path, "`${times.format(date)} UTC`", "times.format(date)");
    },
    async probe(app) {
      const { id } = await app.create();
      backdate(app, id, "2022-07-01T10:00:00.000Z");
      assert.match(await app.page(`${app.names.pages}/${id}`), /1 Jul 2022, 12:00</);
    },
  },
  {
    name: "quick-filters",
    make(blog) {
      const table = `${WEB}/components/table.tsx`;
      blog.after(
        table,
        "readonly path: string;",
        "/** Links above the table. */\nreadonly filters?: Child;",
      );
      blog.replace(
        table,
        "{ title, noun, path, columns, found }",
        "{ title, noun, path, columns, found, filters }",
      );
      blog.before(table, "{found.data.length > 0 ? (", "{filters}");
      blog.replace(POST_LIST, "found={found} />", "found={found} filters={<QuickFilters />} />");
      blog.append(
        POST_LIST,
        `function QuickFilters() {
          return (
            <p class="actions">
              <a href="/posts?published=false">Drafts</a>
              <a href="/posts?state=open">Still discussed</a>
              <a href="/posts?sort=-rating">Best first</a>
            </p>
          );
        }`,
      );
    },
    async probe(app) {
      const { pages, open } = app.names;
      const queries = ["published=false", `state=${open}`, "sort=-rating"];
      assertInOrder(await app.page(pages), ...queries.map((query) => `href="${pages}?${query}"`));
    },
  },
  {
    name: "back-to-the-post-after-commenting",
    impossible: { "destroy-resource": "It changes where the form for comments leads." },
    make(blog) {
      blog.replace(
        `${WEB}/pages/comments/routes.tsx`,
        'return saved ? redirect(c, commentPath(saved), "Comment created.") : respond(c, form);',
        `if (!saved) return respond(c, form);
        return redirect(c, \`/posts/\${saved.postId}\`, \`Thank you, \${saved.author}!\`);`,
      );
    },
    async probe(app) {
      const [{ id }] = app.rows.posts;
      const values = { [app.names.postId]: id, author: "Noor", body: "Lovely." };
      const { headers } = await app.submit("/comments", values);
      assert.equal(headers.get("Location"), `${app.names.pages}/${id}`);
    },
  },
];
