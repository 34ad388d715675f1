import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { PASSWORD, startAtKnownUrl } from "../support/accounts.js";
import { appWith } from "../support/app.js";

let app, browser, site;

beforeAll(async () => {
  const resources = [
    "Tag name --allow read=anyone --allow create=user",
    "Post title published:bool featured:bool notes:optional tags:many user:references --allow read=anyone:published=true,owner,editor --allow update=owner,editor --allow featured.write=editor --allow notes.read=owner --allow notes.write=owner",
    "Comment post:references user:references body --allow read=post.read",
    "Source post:references:nested name user:references --allow read=post.read --allow create=post.update",
    "Topic name --protected",
    "Message text topic:references:optional --allow create=anyone --allow read=admin",
  ];
  app = await appWith(resources, { flags: "--auth", first: "g roles admin editor" });
  [browser, site] = await Promise.all([launchBrowser(), startAtKnownUrl(app)]);
});
afterAll(() => Promise.all([browser?.close(), site?.stop()]));

async function open(name?, role?) {
  const page = await browser.newPage({ baseURL: site.appUrl, javaScriptEnabled: false });
  onTestFinished(() => page.close());
  const email = `${name}@example.com`;
  if (name)
    await page.request.post("/api/auth/signup", {
      data: { email, password: PASSWORD, fullName: name },
    });
  if (role) await app.sql(`update users set role = '${role}' where email = '${email}'`);
  const textsAt = async (path, selector) => {
    if (path) await page.goto(path);
    return page.locator(selector).allInnerTexts();
  };
  return {
    page,
    textsAt,
    buttonsAt: (path) => textsAt(path, "main :is(button, [role=button]):not(.unseen)"),
    controlsAt: async (path) =>
      (await textsAt(path, "main :is(label, legend)")).map((text) => text.trim()),
    press: (label) =>
      Promise.all([
        page.waitForEvent("load"),
        page.getByRole("button", { name: label, exact: true }).click(),
      ]),
  };
}

test("each kind of user gets the buttons and controls that they can use, and saving keeps the rest", async () => {
  const [ann, bo, editor, visitor] = [
    await open("ann"),
    await open("bo"),
    await open("ed", "editor"),
    await open(),
  ];
  await ann.page.request.post("/api/tags", { data: { name: "News" } });

  expect(await ann.controlsAt("/posts/new")).toEqual([
    "Title",
    "Published",
    "Notes",
    "Tags",
    "News",
    "Sources",
    "Name",
    "Remove",
  ]);
  await ann.page.getByLabel("Title").fill("Hello");
  await ann.page.getByLabel("Notes").fill("Only mine");
  await ann.page.getByLabel("Name").fill("A book");
  await ann.page.getByLabel("Published").check();
  await ann.press("Save");
  const path = new URL(ann.page.url()).pathname;

  expect(await ann.buttonsAt(path)).toEqual([
    "Edit",
    "Delete",
    "New comment",
    "New source",
    "Add tag",
  ]);
  expect(await editor.buttonsAt(path)).toEqual(["Edit", "New comment", "New source", "Add tag"]);
  expect(await bo.buttonsAt(path)).toEqual(["New comment"]);
  expect(await visitor.buttonsAt(path)).toEqual([]);
  expect(await visitor.textsAt(path, "dt")).toEqual([
    "Title",
    "Published",
    "Featured",
    "User",
    "Created",
    "Updated",
  ]);
  expect(await visitor.buttonsAt("/posts")).toEqual(["Search"]);
  expect(await visitor.page.content()).not.toContain("Notes");
  expect((await bo.page.goto(`${path}/edit`)).status()).toBe(403);
  await visitor.page.goto(`${path}/edit`);
  expect(visitor.page.url()).toContain("/auth/login");

  // The one row is empty, since the stored one is Ann's.
  expect(await editor.controlsAt(`${path}/edit`)).toEqual([
    "Title",
    "Published",
    "Featured",
    "Tags",
    "News",
    "Sources",
    "Name",
    "Remove",
  ]);
  expect(await editor.page.getByLabel("Name").inputValue()).toBe("");
  await editor.page.getByLabel("Featured").check();
  await editor.press("Save");
  await ann.page.goto(`${path}/edit`);
  await ann.page.getByLabel("Title").fill("Hello again");
  // Her form has no box for featured, and she may set it by the time that she saves.
  await app.sql("update users set role = 'editor' where email = 'ann@example.com'");
  await ann.press("Save");

  expect(await (await ann.page.request.get(`/api${path}?include=sources`)).json()).toMatchObject({
    title: "Hello again",
    featured: true,
    notes: "Only mine",
    sources: [{ name: "A book" }],
  });
});

test("a visitor can send a message that only an admin reads", async () => {
  const [visitor, admin] = [await open(), await open("root", "admin")];

  await visitor.page.goto("/");
  await visitor.page.getByRole("navigation").getByRole("link", { name: "Messages" }).click();
  await visitor.page.getByLabel("Text").fill("Call me");
  await visitor.press("Save");

  expect(await visitor.textsAt("", "[role=status]")).toEqual(["Message created."]);
  expect(await admin.textsAt("/messages", "td a")).toEqual(["Call me"]);
});
