import { readFile } from "node:fs/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { useCompany } from "../test/company.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const must = (...request) => company.admin.must(...request);

test("a refused user asks for access, is granted it for a period, and is refused again when that ends", async () => {
  await company.admin.create("client", { name: "Aozora Systems" });
  const user = await company.addUser({ name: "Rin Hayashi", allow: ["job.list"] });
  const allow = { "client.list": "all", "client.detail": "all" };
  await must("POST", "/groups", { id: "desk", name: "Client desk", allow });
  const blocked = await company.addUser({ name: "Ben Blocked", deny: ["job.export"] });
  await blocked.must("POST", "/me/access-requests", { permission: "job.export", reason: "For the monthly report" });

  const theirs = await openTab(user, "/records/client");
  await theirs.getByRole("button", { name: "Ask for access" }).click();
  await theirs.getByLabel("Why do you need it?").fill("Covering for Nao today");
  await theirs.getByRole("button", { name: "Send the request" }).click();
  await see(theirs.getByText("It is waiting for an administrator."));

  const page = await openTab(company.admin, "/account");
  const dialog = page.getByRole("dialog").last();
  await page.getByRole("link", { name: "2 requests for access are waiting" }).click();
  await see(page.getByText("A Deny would defeat any grant."));
  await checkScreen(page, "requests");
  await page.getByRole("button", { name: "Grant", disabled: false }).click();
  await choose(dialog, "Group", "Client desk");
  await dialog.getByLabel("For how long").selectOption("1 hour");
  await dialog.getByRole("button", { name: "Next" }).click();
  await see(dialog.getByText("1 person gains"));
  await dialog.getByRole("button", { name: "Grant" }).click();
  await see(page.getByRole("region", { name: "Answered" }).getByText("Granted"));

  await theirs.reload();
  const record = theirs.getByRole("link", { name: "Aozora Systems" });
  await see(record);

  // The server runs in this process. Only its clock moves: nothing is saved, and nothing is scheduled.
  const [{ until }] = (await must("GET", "/groups/desk")).members;
  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse(until) - 1 });
  onTestFinished(() => vi.useRealTimers());
  expect((await user.get("/records/client")).status).toBe(200);
  vi.setSystemTime(Date.parse(until));
  await theirs.clock.setFixedTime(Date.parse(until));
  await record.click();
  await see(theirs.getByRole("heading", { name: "You don’t have access to this" }));
  await theirs.goBack();
  await see(theirs.getByText("The access that you were granted ended on"));
});

test("findings are fixed in the editor and on their page, and the history takes an upload back", async () => {
  const user = await company.addUser({ name: "Ida Intern" });
  const members = [{ user: user.id }];
  await must("POST", "/groups", { id: "interns", name: "Interns", members, deny: ["person.edit"] });
  const denied = async () => (await must("GET", "/groups/interns")).deny.sort();
  const page = await openTab(company.admin, "/settings/groups/interns?tab=permissions&menu=person");
  const dialog = page.getByRole("dialog").last();
  const confirm = async (name) => {
    await dialog.getByRole("button", { name, exact: true }).click();
    await gone(dialog);
  };

  await see(page.getByRole("row", { name: /Update Person/ }).getByText("Side door"));
  await page.getByRole("checkbox", { name: "Deny: New", exact: true }).check();
  await page.getByRole("button", { name: "3 findings" }).click();
  await page.getByRole("button", { name: "Deny it too" }).first().click();
  await see(page.getByRole("button", { name: "2 findings" }));
  await page.getByRole("button", { name: "Save" }).click();
  await dialog.getByLabel("Note for the history").fill("Interns only read");
  await confirm("Save");

  await page.getByRole("link", { name: "Findings" }).click();
  await see(page.getByRole("region", { name: "Side doors" }));
  await checkScreen(page, "findings");
  await page.getByRole("button", { name: "Deny it too" }).first().click();
  await confirm("Save");
  const mended = ["person.copy", "person.edit", "person.import", "person.new"];
  expect(await denied()).toEqual(mended);

  await page.getByRole("link", { name: "Security Group" }).click();
  await page.getByRole("button", { name: "Policy file" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download as YAML").click()]);
  const text = await readFile(await download.path(), "utf8");
  const buffer = Buffer.from(text.replace(/(name: Interns.*?deny:\n\s+- )person\.edit/s, "$1job.delete"));
  await page.locator("input[type=file]").setInputFiles({ name: "policy.yaml", mimeType: "text/yaml", buffer });
  await see(dialog.getByText("Groups changed: Interns"));
  await confirm("Replace the groups");
  expect(await denied()).toContain("job.delete");

  await page.getByRole("link", { name: "History" }).click();
  await see(page.getByText("“Interns”: cleared Deny on Person › Edit"));
  await see(page.getByText("Interns only read"));
  await page.getByRole("button", { name: "Roll back to here" }).first().click();
  await see(dialog.getByText("Removing a Deny lets people in"));
  await confirm("Roll back");
  await see(page.getByText("Rolled back to revision"));
  expect(await denied()).toEqual(mended);
  await checkScreen(page, "history");

  await page.getByRole("tab", { name: "Access on a past date" }).click();
  await choose(page, "User", "Ida Intern");
  await see(page.getByRole("row", { name: "Person › Edit Denied Users Interns" }));
});

test("nothing that was ticked or half typed is dropped, and a preview shows a later or an idle effect", async () => {
  const department = await company.addDepartment("Kansai");
  const starter = await must("POST", "/users", {
    name: "Sol Starter",
    email: "sol@example.com",
    startDate: "2999-01-01",
  });
  await must("POST", "/groups", { id: "temps", name: "Temps", deny: ["sales.list"] });
  const page = await openTab(company.admin, "/settings/groups/temps?tab=members");
  const dialog = page.getByRole("dialog").last();
  await page.getByText("User search").click();
  await page.getByRole("option", { name: /Sol Starter/ }).click();
  await page.getByRole("tab", { name: "Group information" }).click();
  await page.getByRole("button", { name: "Save" }).click();
  await see(dialog.getByText("and so added as well: Sol Starter"));
  await see(dialog.getByText("Nothing changes today."));
  await see(dialog.getByText("Sales › Export"));
  await checkScreen(page, "preview-later");
  await dialog.getByRole("button", { name: "Save" }).click();
  await gone(dialog);
  expect((await must("GET", "/groups/temps")).members).toEqual([{ user: starter.id }]);

  await page.getByRole("tab", { name: "User selection" }).click();
  await page.getByRole("button", { name: "Period of Sol Starter" }).click();
  await dialog.getByLabel("Until").pressSequentially("0101");
  await dialog.getByRole("button", { name: "Apply" }).click();
  await see(dialog.getByText("“Until” is only partly filled in."));
  await checkScreen(page, "unfinished-date");

  const mover = await company.addUser({ name: "Max Mover", allow: { "job.list": "department" } });
  await must("PATCH", `/users/${mover.id}`, { departments: [department] });
  await must("PATCH", `/groups/${mover.group}`, { allow: { "job.list": "department", "client.export": "all" } });
  await page.goto("/settings/history");
  await page
    .getByRole("button", { name: /^Details of/ })
    .first()
    .click();
  await see(dialog.getByText("still held back by another permission that it takes: Client › Export"));
  await page.keyboard.press("Escape");
  await page
    .getByRole("button", { name: /^Details of/ })
    .nth(1)
    .click();
  await see(dialog.getByText("Gains the records of Kansai"));
  await checkScreen(page, "revision-departments");

  await page.goto("/settings/who-can?permission=report.export");
  await choose(page, "On one report", "Sales by month");
  await see(page.getByRole("link", { name: "Ada Admin" }).last());
  await checkScreen(page, "who-can-report");
});

test("a view of someone who loses access stays a view, and says why it is empty", async () => {
  const [viewer, viewed] = [await company.signIn(company.admin.email), await company.addUser({ name: "Vic Viewed" })];
  await viewer.must("PUT", "/session/view-as", { user: viewed.id });
  await must("PATCH", `/users/${viewed.id}`, { active: false });
  const page = await openTab(viewer);
  await see(page.getByText("This user no longer has access"));
  await checkScreen(page, "view-as-no-access");
  await page.getByRole("button", { name: "Stop viewing" }).click();
  await see(page.getByRole("heading", { name: "Check access" }));
});
