import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { addCrowd } from "../test/crowd.ts";
import { useSmtp } from "../test/smtp.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const smtp = useSmtp();

async function confirmSave(page, button = "Save") {
  const dialog = page.getByRole("dialog").filter({ hasText: "Note for the history" });
  await dialog.getByRole("button", { name: button }).click();
  await gone(dialog);
}

test("departments and users are added, invited, moved and deactivated, with a preview where access changes", async () => {
  const page = await openTab(company.admin, "/settings/departments");
  const dialog = page.getByRole("dialog").last();
  for (const [button, name] of [
    ["New department", "Sales"],
    ["New department", "Osaka"],
    ["Add a department below Sales", "Tokyo"],
  ]) {
    await page.getByRole("button", { name: button }).click();
    await dialog.getByLabel("Name").fill(name);
    await page.keyboard.press("Enter");
    await gone(dialog);
  }
  const [osaka, sales] = (await company.admin.must("GET", "/departments")).items;
  await company.admin.must("POST", "/groups", {
    name: "Sales",
    members: [{ department: sales.id }],
    deny: ["job.export"],
  });

  await page.getByRole("link", { name: "User", exact: true }).click();
  await page.getByRole("button", { name: "New user" }).click();
  await dialog.getByLabel("Name").fill("Oda Nao");
  await dialog.getByLabel("Email").fill("admin@example.com");
  await choose(dialog, "Departments", "Osaka");
  await dialog.getByLabel("Name").press("Enter");
  await see(dialog.getByText("Is already in use"));
  await checkScreen(page, "user-dialog");
  await dialog.getByLabel("Email").fill("nao@example.com");
  await page.keyboard.press("Enter");
  expect(await dialog.getByLabel("Link", { exact: true }).inputValue()).toContain("/set-password#");
  await dialog.getByRole("button", { name: "Close" }).click();

  await page.getByRole("link", { name: "Department", exact: true }).click();
  await page.getByRole("button", { name: "Rename or move Osaka" }).click();
  await choose(dialog, "Belongs to", "Sales");
  await dialog.getByRole("button", { name: "Save" }).click();
  await see(dialog.getByText("1 person loses"));
  await confirmSave(page, "Move");
  await see(page.getByRole("row", { name: /Sales 1/ }));
  await checkScreen(page, "departments");
  expect((await company.admin.must("GET", "/departments")).items[0]).toEqual({ ...osaka, parent: sales.id });

  await page.getByRole("link", { name: "User", exact: true }).click();
  await page.getByRole("button", { name: "Actions for Oda Nao" }).click();
  await page.getByRole("menuitem", { name: "Deactivate" }).click();
  await confirmSave(page, "Deactivate");
  await see(page.getByRole("row", { name: /Oda Nao.*Deactivated/ }));
  await page.getByRole("button", { name: "Actions for Ada Admin" }).click();
  await page.getByRole("menuitem", { name: "Deactivate" }).click();
  await see(page.getByText("The company must keep an active administrator"));

  await company.admin.must("PUT", "/settings/smtp", smtp.settings);
  await page.getByRole("button", { name: "New user" }).click();
  await see(dialog.getByRole("checkbox", { name: "Send the invitation by mail", checked: true }));
  await dialog.getByLabel("Name").fill("No Mailbox");
  await dialog.getByLabel("Email").fill("nobody@example.com");
  await page.keyboard.press("Enter");
  await see(dialog.getByText("No mailbox nobody@example.com"));
  await dialog.getByRole("button", { name: "Show a link to pass on instead" }).click();
  expect(await dialog.getByLabel("Link", { exact: true }).inputValue()).toContain("/set-password#");
});

test("the editor ticks by headings and keys, asks before leaving, refuses a stale save, duplicates and deletes", async () => {
  const members = [{ user: company.admin.id }];
  const { id } = await company.admin.must("POST", "/groups", { name: "Interns", members });
  const page = await openTab(company.admin, `/settings/groups/${id}?tab=permissions&menu=job&row=job.edit`);
  const box = (name) => page.getByRole("checkbox", { name, exact: true });
  const dialog = page.getByRole("dialog");
  await see(page.locator("tr[data-pointed]", { hasText: "Edit" }));

  await box("Allow: Action menu").check();
  await page.getByLabel("Scope: Action menu").selectOption("Department");
  await page.getByLabel("Scope: Edit").selectOption("Own");
  expect(await page.getByLabel("Scope: Action menu").inputValue()).toBe("");
  expect(await box("Allow: Job").evaluate((input) => input.indeterminate)).toBe(true);
  await box("Allow: Copy").focus();
  for (const key of ["ArrowDown", "ArrowRight", "Space"]) await page.keyboard.press(key);
  await see(page.getByRole("row", { name: /^Delete/ }).getByRole("cell", { name: "Deny wins" }));
  await see(page.getByRole("rowheader", { name: /^Bulk delete also needs Search.List, Delete/ }));
  await checkScreen(page, "group-permissions");

  await page.getByRole("navigation", { name: "Groups" }).getByRole("link", { name: "Users" }).click();
  await see(dialog.getByText("Leave without saving?"));
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await company.admin.must("PATCH", `/groups/${id}`, { description: "Theirs", deny: ["client.export"] });
  await gone(dialog);
  await page.keyboard.press("Control+s");
  await see(page.getByText("Someone else has saved a newer version"));
  expect(await dialog.count()).toBe(0);
  await page.getByRole("button", { name: "Keep my changes on top" }).click();
  await page.keyboard.press("Control+s");
  await see(dialog.getByText("You yourself lose access"));
  await confirmSave(page);
  expect(await company.admin.must("GET", `/groups/${id}`)).toMatchObject({
    description: "Theirs",
    allow: { "job.list": "department", "job.edit": "own", "job.delete": "department" },
    deny: ["client.export", "job.delete"],
  });

  await page.getByRole("link", { name: "Duplicate", exact: true }).click();
  await see(page.getByRole("heading", { name: "Copy of Interns" }));
  await page.getByRole("button", { name: "Save" }).click();
  await confirmSave(page);
  const copies = async () =>
    (await company.admin.must("GET", "/groups")).items.filter(({ name }) => /^Copy/.test(name));
  expect(await copies()).toMatchObject([{ members, deny: ["client.export", "job.delete"] }]);
  await page.getByRole("button", { name: "Delete" }).click();
  await confirmSave(page, "Delete");
  await see(page.getByRole("heading", { name: "Users" }));
  expect(await copies()).toEqual([]);
});

test("custom, preset, link and app menus, and a sublist's protected field, each have their rows", async () => {
  const label = (en) => ({ en, ja: en });
  await company.protect("contract", "feeRate");
  await company.admin.must("POST", "/menus", { key: "venue", label: label(`Venue${"W".repeat(60)}`) });
  await company.changeCatalog(({ menus }) =>
    menus.push(
      { kind: "preset", key: "hot", label: label("Hot jobs"), base: "job", filters: [] },
      { kind: "link", key: "wiki", label: label("Wiki"), url: "https://example.com" },
      { kind: "app", key: "payroll", label: label("Payroll"), app: "", actions: [{ key: "run", label: label("Run") }] },
    ),
  );
  const { id } = await company.admin.must("POST", "/groups", { name: "Extras" });
  const page = await openTab(company.admin, `/settings/groups/${id}?tab=permissions`);
  for (const [menu, row] of Object.entries({
    Contract: /^Allow: View/,
    Venue: "Allow: Import Venue",
    "Hot jobs": "Allow: Export",
    Wiki: "Allow: Open",
    Payroll: "Allow: Run",
  })) {
    await page.getByRole("navigation", { name: "Menu List" }).getByRole("button", { name: menu }).click();
    await page.getByRole("table", { name: menu }).getByRole("checkbox", { name: row }).check();
  }
  await page.setViewportSize({ width: 390, height: 700 });
  await page.getByRole("navigation", { name: "Menu List" }).getByRole("button", { name: "Venue" }).click();
  const edges = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { right: x + width, bottom: y + height };
  };
  expect((await edges(page.getByRole("checkbox", { name: "Deny: Venue" }))).right).toBeLessThan(390);
  expect((await edges(page.getByRole("button", { name: "Save" }))).bottom).toBeLessThan(700);
  await page.getByRole("button", { name: "Save" }).click();
  await confirmSave(page);
  const { allow } = await company.admin.must("GET", `/groups/${id}`);
  expect(Object.keys(allow).sort().join(" ")).toBe(
    "contract.field.feeRate.view hot.export payroll.run venue.import wiki.open",
  );
});

describe("with 5,000 users and 100 groups, in Japanese", () => {
  beforeAll(async () => {
    await addCrowd(company);
    await company.admin.must("PATCH", "/me", { language: "ja" });
  });

  test("the screens draw only what is in view, and work by keyboard", async () => {
    const page = await openTab(company.admin, "/settings/groups/users?tab=members");
    const rows = page.getByRole("list", { name: "部署/ユーザー" }).getByRole("listitem");
    await see(rows);
    expect(await rows.count()).toBeLessThan(50);

    await page.getByLabel("グループを検索").fill("crowd 042");
    await page.keyboard.press("Enter");
    await see(page.getByRole("heading", { name: "Crowd 042" }));
    await page.getByText("ユーザー検索").click();
    await page.getByLabel("名前や部署で検索").fill("member");
    for (const key of ["ArrowDown", "Space", "End", "Space", "Enter"]) await page.keyboard.press(key);
    expect((await rows.allTextContents()).slice(0, 2).join()).toMatch(/Member 0001.*Member 5000/);
    await page.getByRole("button", { name: "Member 5000の期間" }).click();
    await page.getByLabel("終了", { exact: true }).fill("2099-04-01T09:00");
    await page.getByRole("button", { name: "適用" }).click();
    await checkScreen(page, "group-members-ja");
    await page.getByRole("button", { name: "保存" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "保存" }).click();
    await gone(page.getByRole("dialog"));
    const { members } = await company.admin.must("GET", "/groups/crowd-42");
    expect(members.slice(51).map(({ until }) => until)).toEqual([undefined, "2099-04-01T00:00:00.000Z"]);

    await page.getByRole("link", { name: "ユーザー", exact: true }).click();
    await page.getByLabel("名前やメールアドレスで検索").fill("member 499");
    await see(page.getByRole("button", { name: "Member 4999", exact: true }));
    await checkScreen(page, "users-ja");
  });
});
