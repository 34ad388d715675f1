// Pages and components.

import assert from "node:assert/strict";
import { DETAIL, FORM, LAYOUT, LIST, NAVIGATION, PAGES, ROUTER } from "./paths.js";

const VALUES = "src/adapters/web/components/values.tsx";

const detailOf = (app, { id }) => app.page(`${app.names.pages}/${id}`);

export default [
  {
    name: "fewer-columns",
    make(blog) {
      blog.cut(LIST, / *\{ field: "body".*\n/);
      blog.cut(LIST, / *\{ field: "rating".*\n/);
      blog.replace(LIST, "Excerpt, Numeric,", "Excerpt,");
    },
    async probe(app) {
      const list = await app.page(app.names.pages);
      assert.doesNotMatch(list, /sort=(body|rating)/);
      assert.match(list, /sort=state/);
    },
  },
  {
    name: "friendlier-labels",
    make(blog) {
      for (const path of [FORM, DETAIL]) {
        blog.replace(path, 'label="Body"', 'label="Content"');
        blog.replace(path, 'label="Rating"', 'label="Editor score"');
        blog.replace(path, 'label="State"', 'label="Discussion"');
      }
      blog.replace(FORM, 'label="Published"', 'label="Visible to readers"');
      blog.replace(FORM, '"New post"', '"Write something"');
    },
    async probe(app) {
      const form = await app.page(`${app.names.pages}/new`);
      assert.match(form, /Write something[^]*Visible to readers/);
      for (const page of [form, await detailOf(app, app.rows.posts[0])]) {
        assert.match(page, />Content<[^]*>Editor score<[^]*>Discussion</);
      }
    },
  },
  {
    name: "form-in-groups",
    make(blog) {
      const control = (name) => blog.cut(FORM, new RegExp(`<\\w+ form=\\S+ name="${name}".*`));
      const [summary, published, state] = ["summary", "published", "state"].map(control);
      blog.after(FORM, 'label="Title" />', summary);
      blog.before(
        FORM,
        "</FormPage>",
        `<fieldset>
          <legend>Publishing</legend>
          ${state}
          ${published}
        </fieldset>`,
      );
      blog.write(FORM, blog.read(FORM).replaceAll(/\/>\n\s*\n/g, "/>\n"));
    },
    async probe(app) {
      const form = await app.page(`${app.names.pages}/new`);
      assert.match(form, /<legend>Publishing[^]*name="state"[^]*name="published"[^]*<\/fieldset>/);
      if (app.has.summary) assert.match(form, /name="summary"[^]*name="body"/);
    },
  },
  {
    name: "body-as-markdown",
    packages: { marked: "^18.4.2" },
    impossible: { "change-fields": "The body goes to a component that needs a text." },
    make(blog) {
      blog.write(
        "src/adapters/web/components/markdown.tsx",
        `import { marked } from "marked";

        export function Markdown({ source }: { source: string }) {
          const __html = marked.parse(source.replaceAll("<", "&lt;"), { async: false });
          return <article class="prose" dangerouslySetInnerHTML={{ __html }} />;
        }`,
      );
      blog.cut(DETAIL, /<Row label="Body">[^]*?<\/Row>\s*/);
      blog.before(DETAIL, "<Details>", "<Markdown source={post.body} />");
      blog.import(DETAIL, 'import { Markdown } from "../../components/markdown.js";');
    },
    async probe(app) {
      const page = await detailOf(app, await app.create({ body: "It was **very** cold." }));
      assert.match(page, /<strong>very<\/strong>/);
      assert.doesNotMatch(page, /\*\*very/);
      assert.ok(JSON.parse(app.read("package.json")).dependencies.marked);
    },
  },
  {
    name: "rating-as-stars",
    make(blog) {
      blog.before(
        VALUES,
        "export const Email",
        `export const Stars = showing((value: number) => (
          <span title={\`\${value} out of 5\`}>{"★".repeat(Math.max(0, Math.min(value, 5)))}</span>
        ));`,
      );
      for (const path of [LIST, DETAIL]) {
        blog.replace(path, "<Numeric value", "<Stars value");
        blog.replace(path, "Numeric,", "Stars,");
      }
    },
    async probe(app) {
      assert.match(await detailOf(app, await app.create({ rating: 3 })), />★★★</);
      assert.match(await app.page(app.names.pages), />★★★</);
    },
  },
  {
    name: "state-badge",
    make(blog) {
      blog.write(
        "src/adapters/web/pages/posts/state-badge.tsx",
        `import type { Post } from "../../../../domain/entities/post.js";

        const LABELS: Record<Post["state"], string> = {
          open: "Join in",
          closed: "Archived",
        };

        export function StateBadge({ state }: Pick<Post, "state">) {
          return <span class={state === "open" ? "badge yes" : "badge no"}>{LABELS[state]}</span>;
        }`,
      );
      blog.replace(LIST, "<Badge value=", "<StateBadge state=");
      blog.replace(LIST, "{ Badge,", "{");
      blog.import(LIST, 'import { StateBadge } from "./state-badge.js";');
    },
    async probe(app) {
      const list = await app.page(app.names.pages);
      assert.match(list, /badge yes">Join in</);
      assert.match(list, /badge no">Archived</);
    },
  },
  {
    name: "footer-and-description",
    make(blog) {
      blog.before(
        LAYOUT,
        '<link rel="icon"',
        '<meta name="description" content="Notes from a smallholding" />',
      );
      blog.after(
        LAYOUT,
        "{children} </main>",
        `<footer class="site-footer">© {new Date().getFullYear()} {appName}. All rights reserved.</footer>`,
      );
      blog.cut(LAYOUT, /<a class="minor"[^]*?<\/a>/);
    },
    async probe(app) {
      const page = await app.page(app.names.pages);
      assert.match(page, /Notes from a smallholding[^]*All rights reserved/);
      assert.doesNotMatch(page, /API reference/);
    },
  },
  {
    name: "site-name-and-menu-order",
    make(blog) {
      blog.replace(NAVIGATION, '"Blog"', '"Field Notes"');
      const comments = blog.cut(NAVIGATION, '{ label: "Comments", path: "/comments" },');
      blog.replace(NAVIGATION, 'label: "Posts"', 'label: "Journal"');
      blog.before(NAVIGATION, "];", comments);
    },
    async probe(app) {
      const home = await app.page("/");
      assert.match(home, /<title>Field Notes/);
      const [menu] = /<nav[^]*?<\/nav>/.exec(home);
      assert.ok(menu.includes(`<a href="${app.names.pages}">Journal</a>`), menu);
      if (app.has.comments) assert.match(menu, /Journal[^]*href="\/comments"/);
    },
  },
  {
    name: "about-page",
    make(blog) {
      blog.write(
        "src/adapters/web/about.tsx",
        `import { Hono } from "hono";
        import { Layout } from "./components/layout.js";
        import { render } from "./render.js";

        export function aboutPage(): Hono {
          const pages = new Hono();
          pages.get("/", (c) =>
            render(c, <Layout title="About"><p>We post here when the weather keeps us in.</p></Layout>),
          );
          return pages;
        }`,
      );
      blog.import(ROUTER, 'import { aboutPage } from "../adapters/web/about.js";');
      blog.after(ROUTER, "homePage());", 'router.route("/about", aboutPage());');
      blog.before(NAVIGATION, "];", '{ label: "About", path: "/about" },');
    },
    async probe(app) {
      assert.match(await app.page("/about"), /<h1>About<[^]*We post here when/);
      assert.match(await app.page("/"), /href="\/about"/);
    },
  },
  {
    name: "drafts-page",
    make(blog) {
      blog.before(
        PAGES,
        'pages.get("/new"',
        `pages.get("/drafts", async (c) => {
          const found = await postService.list({ filter: { published: false }, sort: ["-updatedAt"] });
          return render(c, <PostList found={found} />);
        });
        `,
      );
      blog.before(NAVIGATION, "];", '{ label: "Drafts", path: "/posts/drafts" },');
    },
    async probe(app) {
      const [, path] = /href="([^"]+)">Drafts</.exec(await app.page("/")) ?? [];
      assert.ok(path, "The menu has no link to the drafts");
      const [published, draft] = app.rows.posts;
      const page = await app.page(path);
      assert.deepEqual([page.includes(draft.title), page.includes(published.title)], [true, false]);
    },
  },
  {
    name: "comment-form-on-the-post",
    impossible: { "destroy-resource": "The form is there to write comments." },
    make(blog) {
      blog.before(
        DETAIL,
        "</RecordPage>",
        `<form class="card" action="/comments" method="post">
          <input type="hidden" name="postId" value={post.id} />
          <input name="author" placeholder="Your name" required />
          <textarea name="body" placeholder="Your comment" required />
          <button>Send</button>
        </form>`,
      );
    },
    async probe(app) {
      const page = await detailOf(app, app.rows.posts[1]);
      const form = /action="\/comments"[^>]*><input type="hidden" name="(\w+)" value="(.+?)"/;
      assert.match(page, form);
      const [, name, id] = form.exec(page);
      const reply = await app.submit("/comments", { [name]: id, author: "Jo", body: "Well done" });
      assert.equal(reply.status, 303);
      assert.match(await detailOf(app, { id }), /Well done/);
    },
  },
  {
    name: "save-returns-to-the-list",
    make(blog) {
      blog.replace(
        PAGES,
        'redirect(c, postPath(saved), "Post updated.")',
        'redirect(c, "/posts", `Saved ${saved.title}.`)',
      );
    },
    async probe(app) {
      const { id } = await app.create();
      const { pages } = app.names;
      const { headers } = await app.submit(`${pages}/${id}`, app.record({ title: "Reworded" }));
      assert.equal(headers.get("Location"), pages);
      assert.match(decodeURIComponent(headers.get("Set-Cookie")), /Saved Reworded\./);
    },
  },
  {
    name: "local-dates",
    make(blog) {
      blog.replace(
        VALUES,
        /"en-GB", \{\s+dateStyle: "medium",\s+timeStyle: "short",\s+timeZone: "UTC",/,
        `"en-US", {
        dateStyle: "long",
        timeStyle: "short",
        timeZone: "America/Chicago",`,
      );
      blog.replace(VALUES, "`${times.format(date)} UTC`", "times.format(date)");
    },
    async probe(app) {
      assert.match(await detailOf(app, app.rows.posts[0]), />[A-Z]\w+ \d+, \d{4}[^<]*[AP]M<\/time/);
    },
  },
  {
    name: "kinder-not-found-page",
    make(blog) {
      const page = "src/adapters/web/error-page.tsx";
      blog.replace(
        page,
        "title={`${status} ${title}`}",
        'title={status === 404 ? "We lost that one" : `${status} ${title}`}',
      );
      blog.replace(page, "Go to the home page", "Back to the front");
    },
    async probe(app) {
      assert.match((await app.get("/nowhere")).text, /We lost that one[^]*Back to the front/);
    },
  },
];
