import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const read = (path) => company.admin.must("GET", path);
const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

/** Opens a dialog by its button, fills in the English name and whatever else, and saves. */
async function inDialog(page, button, name, fill = async () => undefined) {
  await press(page, button);
  const dialog = page.getByRole("dialog").first();
  await dialog.getByLabel("Name in English").fill(name);
  await fill(dialog);
  await dialog.getByRole("button", { name: /^(Add|Save)$/ }).click();
  await gone(dialog);
}

async function allow(dialog, label, group) {
  await choose(dialog, label, group);
  await dialog.getByRole("heading").click();
}

test("an administrator renames Client, adds a menu with a protected field, is denied it, allows it and imports", async () => {
  const page = await openTab(company.admin, "/settings/customize");
  await inDialog(page, "Edit Client", "Employer");
  await inDialog(page, "Add a menu", "Supplier");
  await inDialog(page, "Add a field", "Bank account", async (dialog) => {
    await dialog.getByLabel("List field").check();
    await dialog.getByLabel("Protected").check();
    await see(dialog.getByRole("combobox", { name: "Groups that may view and edit" }));
  });
  await see(page.getByRole("checkbox", { name: "Protected: Bank account", checked: true }));

  await page.goto("/records/supplier");
  await see(page.getByText("This takes the permission “Supplier › Search/List”."));
  const navigation = page.getByRole("navigation", { name: "Main menu" });
  await see(navigation.getByRole("link", { name: "Employer" }));
  expect(await navigation.getByRole("link", { name: /Client|Supplier/ }).count()).toBe(0);

  await page.goto("/settings/customize/supplier");
  await page.getByRole("link", { name: "Permissions" }).click();
  await see(page.getByText("Employer", { exact: true }));
  const box = (name) => page.getByRole("checkbox", { name, exact: true });
  expect(await box("Allow: View Bank account").isChecked()).toBe(false);
  await box("Allow: Supplier").check();
  await press(page, "Save");
  await press(page.getByRole("dialog"), "Save");
  await gone(page.getByRole("dialog"));

  await page.getByRole("link", { name: "Back to the workspace" }).click();
  await navigation.getByRole("link", { name: "Supplier" }).click();
  await press(page, "Bulk actions");
  await page.getByRole("menuitem", { name: "Import Supplier" }).click();
  const buffer = Buffer.from("Name,Bank account\nKita Print,0012345\n");
  await page.locator("input[type=file]").setInputFiles({ name: "suppliers.csv", mimeType: "text/csv", buffer });
  await press(page, "Preview");
  await press(page, "Import 1 record");
  await see(page.getByRole("button", { name: "Undo" }));
  await navigation.getByRole("link", { name: "Supplier" }).click();
  await see(page.getByRole("row", { name: /Kita Print.*0012345/ }));
});

test("an administrator shapes a menu's fields, phases and actions, and adds a preset search", async () => {
  const page = await openTab(company.admin, "/settings/customize/job");
  await inDialog(page, "Add a field", "Urgency", async (dialog) => {
    await choose(dialog, "Type", "Single choice");
    await dialog.getByLabel("Options").fill("High\nLow\n");
    await dialog.getByLabel("Key").fill("owner");
    await press(dialog, "Add");
    await see(dialog.getByText("Is a word that Sekisho keeps for itself"));
    await dialog.getByLabel("Key").clear();
  });
  await page.getByLabel("List field: Urgency").click();
  await see(page.getByRole("checkbox", { name: "List field: Urgency", checked: true }));
  expect(await page.getByLabel("Required: Position").isDisabled()).toBe(true);
  await page.getByLabel("Protected: Salary to").click();
  await allow(page.getByRole("dialog"), "Groups that may only view", "Users");
  await press(page, "Protect");
  await see(page.getByRole("checkbox", { name: "Protected: Salary to", checked: true }));
  const { allow: boxes } = await read("/groups/users");
  expect(Object.keys(boxes).filter((key) => key.includes("salaryMax"))).toEqual(["job.field.salaryMax.view"]);

  await press(page, "Retire Skills");
  await press(page.getByRole("dialog"), "Retire");
  await see(page.getByRole("button", { name: "Restore Skills" }));
  await inDialog(page, "Add a phase", "Draft");
  await page.getByRole("row", { name: "Draft" }).dragTo(page.getByRole("row", { name: "Move Open up" }));
  await expect.poll(async () => (await read("/menus/job")).phases[0].key).toBe("draft");
  await inDialog(page, "Add an action", "Salary survey", async (dialog) => {
    await dialog.getByLabel("Address").fill("https://example.com/survey?title=");
    await press(dialog, "Insert a field");
    await page.getByRole("option", { name: "Position position" }).click();
  });
  await see(page.getByText("https://example.com/survey?title={{position}}"));
  await checkScreen(page, "customize-menu");
  await press(page, "Restore Skills");
  await see(page.getByRole("button", { name: "Retire Skills" }));

  await page.getByRole("link", { name: "Single choice: Urgency" }).click();
  await inDialog(page, "Add an option", "Medium");
  await press(page, "Move Medium up");
  await expect.poll(() => page.locator("tbody td:nth-child(2)").allTextContents()).toEqual(["High", "Medium", "Low"]);
  await checkScreen(page, "option-lists");

  await page.getByRole("link", { name: "Menus" }).click();
  await inDialog(page, "Add a menu", "Urgent jobs", async (dialog) => {
    await dialog.getByLabel("Preset search").check();
    await choose(dialog, "Menu to search", "Job");
    await press(dialog, "Filter");
    const filter = page.getByRole("dialog").last();
    await choose(filter, "Field", "Urgency");
    await allow(filter, "Value", "High");
    await press(filter, "Apply");
    await dialog.getByLabel("Everyone in “Users”").check();
    await checkScreen(page, "add-preset");
  });
  await page.getByRole("switch", { name: "Shown: Sales" }).click({ force: true });
  await see(page.getByRole("switch", { name: "Shown: Sales", checked: false }));

  const client = (await company.admin.create("client", { name: "Aozora" })).id;
  await company.admin.create("job", { position: "Night nurse", client, urgency: "high" });
  await company.admin.create("job", { position: "Archivist", client, urgency: "low" });
  await page.getByRole("link", { name: "Back to the workspace" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "Urgent jobs" }).click();
  await see(page.getByRole("row", { name: /Night nurse.*High/ }));
  expect(await page.getByText("Archivist").count()).toBe(0);
  expect(await page.getByRole("navigation").getByRole("link", { name: "Sales" }).count()).toBe(0);
});

test("an administrator edits the company profile, and the screens follow its language", async () => {
  const page = await openTab(company.admin, "/settings/company");
  const picker = page.locator("input[type=file]");
  await picker.setInputFiles({ name: "logo.png", mimeType: "image/png", buffer: Buffer.from("no picture") });
  await see(page.getByText("The logo must be an undamaged PNG or JPEG picture."));
  await picker.setInputFiles(fileURLToPath(new URL("../test/fixtures/logo.png", import.meta.url)));
  await expect.poll(() => page.getByRole("img", { name: "Logo" }).evaluate((image) => image.naturalWidth)).toBe(120);

  const details = page.getByRole("region", { name: "Company details" });
  await details.getByLabel("Address").fill("1-2-3 Example-cho");
  await choose(details, "Time zone", "Europe/London");
  await choose(details, "Currency", "GBP");
  await choose(details, "Default language", "日本語");
  await press(details, "Save");
  await see(page.getByRole("heading", { name: "会社情報" }));
  await checkScreen(page, "company-ja");
  expect(await read("/settings/company")).toMatchObject({
    address: "1-2-3 Example-cho",
    timeZone: "Europe/London",
    currency: "GBP",
  });

  await page.getByRole("link", { name: "メニュー", exact: true }).click();
  await see(page.getByRole("link", { name: "企業担当者" }));
  await checkScreen(page, "menus-ja");
  await page.getByRole("link", { name: "求人" }).click();
  await press(page, "項目を追加");
  await page.getByRole("dialog").getByLabel("保護").check();
  await checkScreen(page, "add-field-ja");
});
