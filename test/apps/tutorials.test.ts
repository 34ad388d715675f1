import { expect, onTestFinished } from "vitest";
import { testOn } from "../support/app.js";
import { followTutorial } from "../support/tutorial.js";

async function started(app, db) {
  await app.useNewDatabase(db);
  await app.passesItsChecks();
  const site = await app.start();
  onTestFinished(() => site.stop());
  return site;
}

const statusesOf = async (count, send) =>
  (await Promise.all(Array.from({ length: count }, send))).map(({ status }) => status);

testOn("sqlite")("the shortener redirects, counts every click and draws a QR code", async () => {
  const site = await started(await followTutorial("tutorial-shortener.md", "shortener"), "sqlite");

  const { code } = (await site.post("/api/shortener/shorten", { url: "https://example.com/a" }))
    .body;

  expect((await site.get(`/${code}`)).headers.get("Location")).toBe("https://example.com/a");
  expect(new Set(await statusesOf(20, () => site.get(`/${code}`)))).toEqual(new Set([302]));
  expect((await site.get(`/api/shortener/get-statistics?code=${code}`)).body.clicks).toBe(21);
  expect((await site.get(`/${code}/qr`)).text).toMatch(/^<svg[^]*<path/);
  expect((await site.post("/api/shortener/shorten", { url: "javascript:alert(1)" })).status).toBe(
    422,
  );
  for (const path of ["/", "/links?sort=-clicks", "/app.css", "/api-docs"])
    expect((await site.get(path)).status, path).toBe(200);
  for (const path of ["/nothing", "/%00"]) expect((await site.get(path)).status, path).toBe(404);
});

testOn("sqlite")("the shop takes an order with its lines, and lists through them", async () => {
  const app = await followTutorial("tutorial-shop.md", "shop");
  await app.useNewDatabase("sqlite");
  const site = await app.start();
  onTestFinished(() => site.stop());
  const order = (quantity: number) =>
    site.post("/api/orders", {
      customer: "Ann",
      lines: [{ productId: 1 }, { productId: 2, quantity }],
    });
  const list = async (path: string) => (await site.get(`/api/${path}`)).body.data;
  await site.create("/api/categories", { name: "Drinks" });
  await site.create("/api/products", { name: "Green tea", price: "4.50", categoryIds: [1] });
  await site.create("/api/products", { name: "Teapot", price: "19" });

  expect((await order(0)).body.errors).toEqual([
    { field: "lines.1.quantity", message: "Must be at least 1." },
  ]);
  expect((await order(2)).body).toMatchObject({
    status: "open",
    lines: [{ quantity: 1 }, { quantity: 2 }],
  });
  await site.create("/api/orders", { customer: "Bob", lines: [{ productId: 1 }] });

  expect(await list("orders?lines.product.slug=teapot&include=lines.product")).toMatchObject([
    {
      customer: "Ann",
      lines: [{ product: { slug: "green-tea" } }, { product: { slug: "teapot" } }],
    },
  ]);
  for (const path of ["products?categories.name=Drinks", "categories/1/products?sort=price"])
    expect(await list(path), path).toMatchObject([{ name: "Green tea" }]);
  expect(await list("products?sort=-_count.orderLines&include=_count.orderLines")).toMatchObject([
    { id: 1, _count: { orderLines: 2 } },
    { id: 2, _count: { orderLines: 1 } },
  ]);
  expect((await site.delete("/api/products/teapot")).status).toBe(409);
  expect((await site.get("/orders/new")).text).toContain("Add order line");
});

testOn("postgres")(
  "the pantry's stock never goes below zero, also after a field is added",
  async () => {
    const site = await started(await followTutorial("tutorial-pantry.md", "pantry"), "postgres");
    const ean = "4006381333931";
    const rice = { ean, name: "Rice", unit: "kg", minimumStock: "2.5", brand: "Acme" };
    const move = (type, quantity) =>
      site.post(`/api/products/${ean}/movements`, { type, quantity, reason: "Test" });
    const stock = async () => (await site.get(`/api/products/${ean}`)).body.currentStock;
    const total = async (query) =>
      (await site.get(`/api/movements?productId=${ean}&${query}`)).body.total;
    expect(
      (await site.post("/api/products", { ...rice, ean: "4006381333932" })).body.errors,
    ).toMatchObject([{ field: "ean" }]);
    await site.create("/api/products", rice);
    const delivery = (await move("in", 10)).body;
    expect((await site.get("/api/reports/list-low-stock")).body).toEqual([]);

    const statuses = await statusesOf(50, () => move("out", 1));

    expect(
      [201, 409].map((wanted) => statuses.filter((status) => status === wanted).length),
    ).toEqual([10, 40]);
    expect(await stock()).toBe("0.000");
    expect((await site.get("/api/reports/list-low-stock")).body).toMatchObject([
      { ean, brand: "Acme" },
    ]);
    expect((await site.get("/api/reports/list-products")).body.total).toBe(1);
    expect([
      await total("type=out&createdAt[gte]=2020-01-01"),
      await total("createdAt[lt]=2020-01-01"),
    ]).toEqual([10, 0]);
    expect((await move("in", 0)).status).toBe(422);

    expect((await site.delete(`/api/movements/${delivery.id}`)).status).toBe(409);
    await statusesOf(5, () => site.patch(`/api/movements/${delivery.id}`, { quantity: "10.125" }));
    expect(await stock()).toBe("0.125");
    await site.delete(`/api/products/${ean}`);
    expect([(await site.get("/api/reports/list-low-stock")).body, await total("")]).toEqual([
      [],
      11,
    ]);
  },
);
