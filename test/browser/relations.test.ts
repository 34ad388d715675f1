import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { appWith, type TestApp } from "../support/app.js";

const MODEL = [
  "Tag id:int:key:auto name --no-timestamps",
  "Topic name",
  "Country code:key name --readonly",
  "Post title slug:slug=title tags:many topics:many scores:int:list kinds:enum=news,howto:list cover:bytes:optional views:int:readonly secret:hidden at:time:default=now()",
  "Summary post:references:one text",
  "Invoice number",
  "Line invoice:references:nested tag:references:optional item quantity:int:min=1:default=1",
  "Shelf name",
  "Slot shelf:references:nested:key code:key note:optional",
];

let browser: Browser, tab: Page, app: TestApp, site: Awaited<ReturnType<TestApp["start"]>>;
beforeAll(async () => {
  [browser, app] = await Promise.all([launchBrowser(), appWith(MODEL)]);
  [site, tab] = await Promise.all([app.start(), browser.newPage({ javaScriptEnabled: false })]);
  tab.setDefaultTimeout(15_000);
  await app.sql(
    `insert into tags (name) with recursive n(i) as (select 1 union all select i + 1 from n where i < 3000)
     select printf('tag %04d', i) from n`,
  );
});
afterAll(() => Promise.all([browser?.close(), site?.stop()]));

async function open(path: string, width = 1280): Promise<Page> {
  await tab.setViewportSize({ width, height: 700 });
  await tab.goto(site.url + path);
  return tab;
}

/** Does what sends a form or follows a link, and gives the status of the page that comes. */
async function sent(page: Page, act: () => Promise<void>): Promise<number | undefined> {
  const [reply] = await Promise.all([page.waitForNavigation(), act()]);
  return reply?.status();
}

const press = (page: Page, name: string, within: Page | Locator = page) =>
  sent(page, () => within.getByRole("button", { name, exact: true }).click());

async function enter(page: Page, control: Locator, text: string): Promise<number | undefined> {
  await control.fill(text);
  return sent(page, () => control.press("Enter"));
}

const group = (page: Page, name: string) => page.getByRole("group", { name, exact: true });
const firstCells = (section: Locator) => section.locator("tbody td:first-child").allInnerTexts();
const record = async (path: string) => (await site.get(`/api${path}`)).body;
const namesAt = async (path: string) =>
  (await record(`${path}?sort=name`)).data.map(({ name }) => name);
const linesOf = async (id: string) =>
  (await record(`/invoices/${id}?include=lines`)).lines.map(
    ({ item, quantity }) => `${quantity} ${item}`,
  );
const invoiceWith = (...items: string[]) =>
  site.create("/api/invoices", { number: "1", lines: items.map((item) => ({ item })) });

test("a few records are tick boxes, and thousands are searched, with nothing typed lost", async () => {
  for (const name of ["Art", "Code"]) await site.create("/api/topics", { name });
  const page = await open("/posts/new");
  const search = page.getByLabel("Search for tags");
  expect(await group(page, "Tags").getByRole("checkbox").count()).toBe(0);

  await page.getByLabel("Code").check();
  await enter(page, search, "2999");
  await expect.poll(() => search.and(page.locator(":focus")).count()).toBe(1);
  await page.getByLabel("tag 2999").check();
  await search.fill("0007");
  await press(page, "Find");
  await page.getByLabel("tag 0007").check();
  await enter(page, page.getByLabel("Title"), "Früh am Tag");

  expect(new URL(page.url()).pathname).toBe("/posts/fruh-am-tag");
  expect(await namesAt("/posts/fruh-am-tag/tags")).toEqual(["tag 0007", "tag 2999"]);
  expect(await namesAt("/posts/fruh-am-tag/topics")).toEqual(["Code"]);

  await page.goto(`${page.url()}/edit`);
  for (const label of ["Code", "tag 2999"]) await page.getByLabel(label).uncheck();
  await press(page, "Save");
  expect(await namesAt("/posts/fruh-am-tag/tags")).toEqual(["tag 0007"]);
  expect(await namesAt("/posts/fruh-am-tag/topics")).toEqual([]);
});

test("a form does not undo a link that was added since it was opened", async () => {
  const { id } = await site.create("/api/posts", { title: "Shared", tagIds: [1, 2] });
  const page = await open(`/posts/${id}/edit`);
  await site.put(`/api/posts/${id}/tags/3`);
  await page.getByLabel("tag 0001").uncheck();

  expect(await press(page, "Save")).toBe(409);

  expect(await page.locator(".stored").innerText()).toContain("tag 0001, tag 0002, tag 0003");
  expect(await namesAt(`/posts/${id}/tags`)).toHaveLength(3);
});

test("a form keeps what was typed when someone else changes the slug", async () => {
  const { id } = await site.create("/api/posts", { title: "Moved" });
  const page = await open("/posts/moved/edit");
  await site.patch(`/api/posts/${id}`, { slug: "elsewhere" });

  expect(await enter(page, page.getByLabel("Title"), "Mine")).toBe(409);
  await press(page, "Save");

  expect((await record("/posts/elsewhere")).title).toBe("Mine");
});

test("each side's page adds, pages through and removes links, on a phone too", async () => {
  const tagIds = Array.from({ length: 11 }, (_, place) => 101 + place);
  await site.create("/api/posts", { title: "Linked", tagIds });
  const page = await open("/posts/linked", 390);
  const tags = page.locator("#tags");

  await enter(page, tags.getByLabel("Search for tag"), "011");
  expect(await tags.getByRole("option").allInnerTexts()).not.toContain("tag 0111");
  await tags.getByLabel("Choose tag").selectOption("tag 0112");
  await press(page, "Add tag");
  await press(page, "Next");
  expect(await firstCells(tags)).toEqual(["tag 0111", "tag 0112"]);
  await press(page, "Remove tag 0111");
  expect(await firstCells(tags)).toEqual(["tag 0112"]);
  await press(page, "Remove tag 0112");
  expect(await firstCells(tags)).toHaveLength(10);

  await sent(page, () => tags.getByRole("link", { name: "tag 0101" }).click());
  const box = await page.getByRole("button", { name: "Remove Linked" }).boundingBox();
  expect(box && box.x + box.width).toBeLessThan(390);
  await press(page, "Remove Linked");
  expect(await namesAt("/posts/linked/tags")).toHaveLength(9);
  await page.getByLabel("Choose post").selectOption("Linked");
  await press(page, "Add post");
  expect(await namesAt("/posts/linked/tags")).toHaveLength(10);

  await site.delete("/api/posts/linked");
  await press(page, "Remove Linked");
  expect(await page.locator(".notice").innerText()).toContain("no longer exists");
});

test("rows are added and removed in the parent's form, with each error on its row", async () => {
  const page = await open("/invoices/new");
  const line = (place: number) => group(page, `line ${place}`);
  await line(1).getByLabel("Item").fill("Tea");
  for (let added = 0; added < 3; added++) await press(page, "Add line");
  await line(3).getByLabel("Item").fill("Milk");
  await line(3).getByLabel("Quantity").fill("0");
  await enter(page, line(3).getByLabel("Search for tag"), "2500");
  await line(3).getByLabel("Tag", { exact: true }).selectOption("tag 2500");

  expect(await enter(page, page.getByLabel("Number"), "7")).toBe(422);
  expect(await page.locator("small.error").count()).toBe(1);
  expect(await line(3).locator("small.error").innerText()).toBe("Must be at least 1.");
  expect(await enter(page, line(3).getByLabel("Quantity"), "2")).toBe(200);

  const id = page.url().split("/").at(-1) ?? "";
  expect(await linesOf(id)).toEqual(["1 Tea", "2 Milk"]);
  expect(await firstCells(page.locator("section"))).toEqual(["Tea", "Milk"]);
  await page.goto(`${page.url()}/edit`);
  await line(1).getByLabel("Remove").check();
  await press(page, "Save");
  expect((await record(`/invoices/${id}?include=lines`)).lines).toMatchObject([{ tagId: 2500 }]);
});

test("a row that someone else adds stays, and one that they change or remove stops the form", async () => {
  const { id, lines } = await invoiceWith("Tea", "Milk", "Jam");
  const page = await open(`/invoices/${id}/edit`);
  await site.create("/api/lines", { invoiceId: id, item: "Salt" });
  await site.patch(`/api/lines/${lines[0].id}`, { quantity: 5 });
  await site.delete(`/api/lines/${lines[1].id}`);
  await group(page, "line 1").getByLabel("Remove").check();
  await group(page, "line 2").getByLabel("Quantity").fill("2");
  await group(page, "line 3").getByLabel("Quantity").fill("3");

  expect(await press(page, "Save")).toBe(409);
  expect(await linesOf(id)).toEqual(["5 Tea", "1 Jam", "1 Salt"]);
  expect(await page.locator(".stored").allInnerTexts()).toEqual([
    "Now stored: 5",
    expect.stringContaining("Someone else has removed this line"),
  ]);

  await group(page, "line 1").getByLabel("Remove").uncheck();
  expect(await press(page, "Save")).toBe(200);
  expect(await linesOf(id)).toEqual(["5 Tea", "3 Jam", "1 Salt"]);
});

test("a row that changes while the form is being saved stops it too", async () => {
  const { id } = await invoiceWith("Tea");
  const page = await open(`/invoices/${id}/edit`);
  await app.sql(
    `create trigger meanwhile after update on invoices when new.id = '${id}'
     begin update lines set quantity = 9 where invoice_id = new.id; end`,
  );

  expect(await enter(page, group(page, "line 1").getByLabel("Quantity"), "2")).toBe(409);

  expect(await page.locator(".stored").allInnerTexts()).toEqual(["Now stored: 9"]);
});

test("a new row does not overwrite one that was added meanwhile with the same key", async () => {
  const { id } = await site.create("/api/shelves", { name: "Top" });
  const page = await open(`/shelves/${id}/edit`);
  await site.create("/api/slots", { shelfId: id, code: "A", note: "Theirs" });
  await page.getByLabel("Code").fill("A");

  expect(await enter(page, page.getByLabel("Note"), "Mine")).toBe(422);

  expect(await page.locator("small.error").innerText()).toBe("Another row has this already.");
  expect((await record(`/slots/${id},A`)).note).toBe("Theirs");
});

test("a composite key with a comma, a slash and a percent sign leads to its pages", async () => {
  const { id } = await site.create("/api/shelves", { name: "Low", slots: [{ code: "a,b/c %2C" }] });
  const page = await open(`/shelves/${id}`);
  await sent(page, () => page.getByRole("link", { name: "a,b/c %2C" }).click());
  await press(page, "Edit");
  expect(await page.getByLabel("Shelf").inputValue()).toBe("Low");

  await enter(page, page.getByLabel("Note"), "Changed");
  expect(await page.locator(".details").innerText()).toContain("Changed");
  await press(page, "Delete");
  await press(page, "Delete slot");

  expect((await record(`/shelves/${id}/slots`)).total).toBe(0);
});

test("lists and bytes are edited, and what only code sets is not", async () => {
  const page = await open("/posts/new");
  expect(await page.locator("form").innerText()).not.toMatch(/Views|Secret/);
  expect(await page.getByLabel("At", { exact: true }).inputValue()).toBe("");
  await page.getByLabel("Scores").fill("3\nmany\n");
  await page.getByLabel("howto").check();
  await page.getByLabel("Cover").fill("aGVsbG8=");

  expect(await enter(page, page.getByLabel("Title"), "Values")).toBe(422);
  expect(await page.locator("small.error").innerText()).toBe("Must be a number.");
  await page.getByLabel("Scores").fill("3\n4\n");
  await press(page, "Save");

  const values = { scores: [3, 4], kinds: ["howto"], cover: "aGVsbG8=", at: expect.any(String) };
  expect(await record("/posts/values")).toMatchObject(values);
  expect(await page.locator(".details").innerText()).toMatch(/5 bytes\s+Views\s+0\s+At/);
  await press(page, "Edit");
  await page.getByLabel("Scores").fill("");
  await page.getByLabel("howto").uncheck();
  await press(page, "Save");
  expect(await record("/posts/values")).toMatchObject({ ...values, scores: [], kinds: [] });
});

test("a parent's page leads to its one child, or to the form for it", async () => {
  await site.create("/api/posts", { title: "Long" });
  const page = await open("/posts/long");

  await sent(page, () => page.getByRole("link", { name: "New summary" }).click());
  await enter(page, page.getByLabel("Text"), "In short");
  await sent(page, () => page.getByRole("link", { name: "Long" }).click());

  expect(await page.locator(".details").getByRole("link").allInnerTexts()).toEqual(["In short"]);
});

test("a readonly resource has no button that writes", async () => {
  await app.sql(`insert into countries (code, name, created_at, updated_at)
    values ('nz', 'New Zealand', '2026-01-01T00:00:00.000Z', '2026-01-01T00:00:00.000Z')`);
  const page = await open("/countries");
  expect(await page.locator("main").getByRole("button").allInnerTexts()).toEqual(["Search"]);

  await sent(page, () => page.getByRole("link", { name: "New Zealand" }).click());

  expect(await page.locator("main").getByRole("button").count()).toBe(0);
  expect((await site.get("/countries/nz/edit")).status).toBe(404);
});
