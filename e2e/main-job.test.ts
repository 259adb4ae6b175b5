import { expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { checkScreen, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);

test("an administrator denies Client to a user, whose open tab is refused until the Deny is cleared", async () => {
  const sales = await company.addDepartment("Sales");
  const tokyo = await company.addDepartment("Tokyo", sales);
  const colleague = await company.addUser({ name: "Taro Tokyo", departments: [tokyo] });
  const user = await company.addUser({ name: "Uma Usher" });
  await company.admin.create("client", { name: "Aozora Systems" });
  const theirs = await openTab(user, "/records/client");
  const record = theirs.getByRole("link", { name: "Aozora Systems" });
  await see(record);

  const page = await openTab(company.admin, "/");
  const box = (name) => page.getByRole("checkbox", { name, exact: true });
  const dialog = page.getByRole("dialog");
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "New group" }).click();
  await see(page.getByRole("heading", { name: "New group" }));
  await page.getByLabel("Group name").fill("No clients");

  await page.getByRole("tab", { name: "User selection" }).click();
  await page.getByRole("option", { name: /^Sales/ }).click();
  await page.getByText("User search").click();
  await page.getByLabel("Find by name or department").fill("uma");
  await page.getByRole("option", { name: "Uma Usher" }).click();
  await page.getByRole("button", { name: "Add 2" }).click();
  expect(await page.getByRole("list", { name: "Department/User" }).getByRole("listitem").count()).toBe(2);

  await page.getByRole("tab", { name: "Menu permissions" }).click();
  await box("Allow: Edit").check();
  await page.getByLabel("Scope: Edit").selectOption("Own");
  await page.getByRole("button", { name: "Save" }).click();
  await see(dialog.getByText("These boxes make no difference to the members at present."));
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await box("Deny: Search/List").check();
  await box("Deny: Detail").check();
  await page.getByRole("button", { name: "Save" }).click();
  await see(dialog.getByText("2 people lose"));
  await checkScreen(page, "group-preview");
  await dialog.getByRole("button", { name: "Save" }).click();
  await see(page.getByRole("navigation", { name: "Groups" }).getByRole("link", { name: "No clients" }));

  await record.click();
  await see(theirs.getByText("This takes the permission “Client › Detail”. One of your security groups denies it."));
  expect(await theirs.getByText("Aozora Systems").count()).toBe(0);
  expect((await colleague.get("/records/client")).body).toMatchObject({ status: 403, reason: "denied" });
  expect((await company.admin.get("/records/client")).status).toBe(200);

  await box("Deny: Search/List").uncheck();
  await box("Deny: Detail").uncheck();
  await page.getByRole("button", { name: "Save" }).click();
  await see(dialog.getByText("Removing a Deny lets people in"));
  await dialog.getByRole("button", { name: "Save" }).click();
  await gone(dialog);

  await theirs.goBack();
  await record.click();
  await see(theirs.getByRole("heading", { name: "Aozora Systems" }));
});
