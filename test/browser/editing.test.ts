import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { appWith } from "../support/app.js";
import { EVERY_TYPE } from "../support/hard-models.js";

let browser, app, site;
beforeAll(async () => {
  browser = await launchBrowser();
  const resources = [
    "Maker code:string:key note:optional",
    ["Thing", ...EVERY_TYPE, "nick:optional", "maker:references:optional", "home:Address:optional"],
  ];
  app = await appWith(resources, {
    first: "g value-object Address street unit:optional lift:bool",
  });
  site = await app.start();
});
afterAll(() => Promise.all([browser?.close(), site?.stop()]));

async function open(path) {
  const page = await browser.newPage({ javaScriptEnabled: false });
  page.setDefaultTimeout(15_000);
  onTestFinished(() => page.close());
  await page.goto(`${site.url}${path}/edit`);
  const save = async () => {
    const [reply] = await Promise.all([
      page.waitForNavigation(),
      page.getByRole("button", { name: "Save" }).click(),
    ]);
    return reply.status();
  };
  return { page, save };
}

const THING = {
  title: "A",
  contact: "a@example.org",
  token: "01900000-0000-7000-8000-000000000000",
  count: 1,
  big: "1",
  price: "1",
  at: "2026-03-01T09:30:00Z",
  status: "draft",
};

const rowOf = async (id) =>
  (await app.sql(`select * from things where id = '${id}'`)).map(
    ({ updated_at: _, ...row }) => row,
  );

test.each([
  [
    "line breaks",
    { title: "a\nb\r\nc\r", notes: "\r\nx\ry\n", home: { street: "a\r\nb", unit: "" } },
  ],
  ["blank text", { title: "", notes: "", nick: "", meta: "", home: { street: "" } }],
  ["spaces", { title: " ", notes: "\n", nick: " a\t" }],
  ["other scripts", { contact: "zoë@bücher.example", site: "https://bücher.example/ä ö" }],
  [
    "exact numbers",
    {
      ratio: 1e-7,
      big: "9007199254740993",
      at: "0001-01-01T00:00:00.120Z",
      maybe: false,
      active: true,
    },
  ],
  [
    "values from another program",
    {},
    `site = 'no url', contact = 'none', day = '1.3.2026', at = '2026-03-01T09:30:00.123456+02:00',
     ratio = 'n/a', count = 1.5, meta = '{"n": 18014398509481985}', token = 'X', status = 'gone'`,
  ],
])("untouched controls keep %s", async (_, values, assignments?) => {
  const { id } = await site.create("/api/things", { ...THING, ...values });
  if (assignments)
    await app.sql(
      `/* no checks */ pragma ignore_check_constraints = on; update things set ${assignments} where id = '${id}'`,
    );
  const before = await rowOf(id);
  const { page, save } = await open(`/things/${id}`);

  await page.getByLabel("Price").fill("2");
  expect(await save()).toBe(200);

  expect(await rowOf(id)).toEqual([{ ...before[0], price: "2.00" }]);
});

test("a touched control keeps its line breaks, and leaves the rest of its group and the key", async () => {
  await site.create("/api/makers", { code: "a\nb" });
  const home = { street: "a\r\nb", unit: "", lift: false };
  const { id } = await site.create("/api/things", {
    ...THING,
    title: "a\nb",
    home,
    makerId: "a\nb",
  });
  const [thing, maker] = [await open(`/things/${id}`), await open("/makers/a%0Ab")];

  await thing.page.getByLabel("Title").press("Control+End");
  await thing.page.keyboard.type("c");
  await thing.page.getByLabel("Lift").check();
  await maker.page.getByLabel("Note").fill("New");

  expect([await thing.save(), await maker.save()]).toEqual([200, 200]);
  expect((await site.get(`/api/things/${id}?include=maker`)).body).toMatchObject({
    title: "a\nbc",
    home: { ...home, lift: true },
    maker: { code: "a\nb", note: "New" },
  });
});

test("the second of two tabs sees both edits, and saving again keeps the first's other changes", async () => {
  const { id } = await site.create("/api/things", THING);
  const [first, second] = [await open(`/things/${id}`), await open(`/things/${id}`)];
  await first.page.getByLabel("Title").fill("From the first");
  await first.page.getByLabel("Active").check();
  await first.page.getByLabel("Status").selectOption("live");
  await second.page.getByLabel("Title").fill("From the second");

  expect([await first.save(), await second.save()]).toEqual([200, 409]);

  expect(await second.page.getByLabel("Title").inputValue()).toBe("From the second");
  expect(await second.page.locator(".stored strong").allInnerTexts()).toEqual([
    "From the first",
    "Yes",
    "live",
  ]);
  expect(await second.save()).toBe(200);
  expect((await site.get(`/api/things/${id}`)).body).toMatchObject({
    title: "From the second",
    active: true,
    status: "live",
  });
});
