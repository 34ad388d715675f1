// The tracker of docs/teams.md, made by that page's commands and used by two teams.

import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { PASSWORD, startAtKnownUrl } from "../support/accounts.js";
import { startMailbox } from "../support/mailbox.js";
import { followTutorial } from "../support/tutorial.js";

let app, browser, mailbox, site;

beforeAll(async () => {
  app = await followTutorial("teams.md", "tracker");
  await app.useNewDatabase("sqlite");
  [browser, mailbox] = await Promise.all([launchBrowser(), startMailbox()]);
  site = await startAtKnownUrl(app, { HOST: "127.0.0.1", SMTP_URL: mailbox.url });
});
afterAll(() => Promise.all([browser?.close(), site?.stop(), mailbox?.stop()]));

/** Opens a page that needs an account, and makes one on the way. */
async function signUpAt(path, email) {
  const page = await browser.newPage({ baseURL: site.appUrl, javaScriptEnabled: false });
  page.setDefaultTimeout(30_000);
  onTestFinished(() => page.close());
  const press = async (name) => {
    const [link, button] = ["link", "button"].map((role) =>
      page.getByRole(role, { name, exact: true }),
    );
    await Promise.all([page.waitForEvent("load"), link.or(button).last().click()]);
  };
  const send = async (values, button = "Save") => {
    for (const [label, value] of Object.entries(values)) {
      const control = page.getByLabel(label, { exact: true });
      await (value === true
        ? control.check()
        : value.label
          ? control.selectOption(value)
          : control.fill(value));
    }
    await press(button);
  };
  const user = {
    page,
    press,
    send,
    text: () => page.locator("main").innerText(),
    team: () => page.locator(".switcher summary .name").innerText(),
    optionsOf: async (label) =>
      (await page.getByLabel(label, { exact: true }).locator("option").allInnerTexts()).slice(1),
    async fromSwitcher(name) {
      await page.locator(".switcher summary").click();
      await press(name);
    },
    async create(list, values) {
      await page.goto(`/${list}/new`);
      await send(values);
      return page.url();
    },
    async invite(address) {
      await user.fromSwitcher("Members");
      await send({ Email: address }, "Send invitation");
      return (await mailbox.linkFor(address, "/auth/invitation")).href;
    },
  };
  await page.goto(path);
  await press("Create an account");
  await send({ Email: email, Password: PASSWORD }, "Create account");
  return user;
}

test("the guide's tracker passes its checks", async () => {
  await app.passesItsChecks();
});

test("two teams work side by side, with a member who is in both", async () => {
  const [ada, cy] = [
    await signUpAt("/projects", "ada@example.com"),
    await signUpAt("/tasks/new", "cy@example.com"),
  ];
  expect(await ada.text()).toContain("You are not in a team yet.");
  expect(await cy.text()).toContain("First create a team");
  await ada.press("Create a team");
  for (const [user, team, project] of [
    [ada, "Acme", "Rocket"],
    [cy, "Birch", "Canoe"],
  ]) {
    await user.send({ Name: team });
    await user.create("labels", { Name: "bug" });
    await user.create("labels", { Name: `${team} only` });
    await user.create("projects", { Name: project });
  }

  await ada.create("labels", { Name: "bug" });
  expect((await ada.text()).match(/already taken/g)).toHaveLength(1);

  const bo = await signUpAt(await ada.invite("bo@example.com"), "bo@example.com");
  await bo.send({ "Your name": "Bo Keller" }, "Accept invitation");
  await cy.page.goto("/tasks/new");
  expect(await cy.optionsOf("Assignee")).toHaveLength(1);
  const task = await ada.create("tasks", {
    Title: "Add fuel",
    Project: { label: "Rocket" },
    Assignee: { label: "Bo Keller" },
    bug: true,
  });
  expect((await cy.page.goto(task)).status()).toBe(404);

  await bo.page.goto(await cy.invite("bo@example.com"));
  await bo.press("Accept invitation");
  await bo.page.goto("/tasks/new");
  expect([await bo.team(), await bo.optionsOf("Project")]).toEqual(["Birch", ["Canoe"]]);
  expect(await bo.text()).toMatch(/^(?![^]*Acme only)[^]*Birch only/);
  await bo.press("Projects");
  await bo.fromSwitcher("Acme");
  expect(await bo.text()).toMatch(/^(?![^]*Canoe)[^]*Rocket/);
  await bo.fromSwitcher("Birch");
  await bo.page.goto(task);
  expect(await bo.team()).toBe("Acme");
  await bo.press("Rocket");
  expect(await bo.text()).not.toContain("Delete");

  await ada.fromSwitcher("Members");
  await ada.send({ "Rank of Bo Keller": { label: "Admin" } }, "Save the rank of Bo Keller");
  await bo.page.reload();
  expect(await bo.text()).toContain("Delete");
  await ada.press("Remove Bo Keller");
  await ada.press("Remove member");
  expect((await bo.page.goto(task)).status()).toBe(404);
  expect(await bo.team()).toBe("Birch");

  // The task keeps its assignee, and can still be changed.
  await ada.page.goto(`${task}/edit`);
  await ada.send({ Title: "Add more fuel" });
  expect(await ada.text()).toMatch(/Add more fuel[^]*Bo Keller/);

  await bo.fromSwitcher("Members");
  await bo.press("Leave");
  await bo.press("Leave team");
  expect(await bo.text()).toContain("You have left Birch.");
});
