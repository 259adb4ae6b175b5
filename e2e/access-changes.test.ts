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
