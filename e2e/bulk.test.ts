import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const click = (scope, role, name) => scope.getByRole(role, { name, exact: true }).last().click();

test("a consultant exports a list, updates it, undoes that, and deletes what can go", async () => {
  const user = await company.addUser();
  const client = await user.create("client", { name: "Café Aozora" });
  await user.create("client", { name: "Spare Parts" });
  await user.create("job", { position: "Barista", client: client.id });
  const page = await openTab(user, "/records/client");
  const dialog = page.getByRole("dialog");
  const open = async (item) => {
    await click(page, "button", "Bulk actions");
    await click(page, "menuitem", item);
  };

  await open("Export");
  await see(dialog.getByText("All 2 records that match the list"));
  await dialog.getByLabel("CSV (Shift_JIS, CP932)").check();
  await dialog.getByLabel("Those in the list").check();
  await click(dialog, "button", "Export");
  await see(dialog.getByRole("row", { name: "Café Aozora Name é" }));
  await checkScreen(page, "export");
  await dialog.getByLabel("Write these characters as").check();
  const [download] = await Promise.all([page.waitForEvent("download"), click(dialog, "button", "Export")]);
  expect(await readFile(await download.path(), "utf8")).toMatch(/^"ID",Name,Phase,Industry.*Caf\? Aozora/s);

  await open("Update all that match");
  await choose(dialog, "Field to set", "Phase");
  await click(dialog, "button", "Update 2 records");
  await see(dialog.getByText("Is required", { exact: true }));
  await choose(dialog, "Phase", "Dormant");
  await choose(dialog, "Field to set", "Address");
  await dialog.getByRole("textbox", { name: "Address" }).fill("Kobe");
  await checkScreen(page, "bulk-update");
  await click(dialog, "button", "Update 2 records");
  await see(dialog.getByText("Updated: 2"));
  await see(page.getByText("Kobe"));
  await click(dialog, "button", "Undo");
  await click(dialog.nth(1), "button", "Undo");
  await gone(page.getByText("Kobe"));
  await click(dialog, "button", "Close");

  for (const name of ["Café Aozora", "Spare Parts"])
    await page.getByRole("row", { name }).getByRole("checkbox").check();
  await open("Bulk delete");
  await see(dialog.getByText("2 ticked records"));
  await click(dialog, "button", "Delete 2 records");
  await see(dialog.getByRole("row", { name: "Café Aozora Other records need this one" }));
  await checkScreen(page, "bulk-delete");
  expect((await user.list("client")).items).toMatchObject([{ id: client.id, phase: "prospect" }]);
});

test("an administrator sets the rules, and a consultant deals with the duplicates in Japanese", async () => {
  const user = await company.addUser({ language: "ja" });
  const add = (values) => user.create("person", values);
  const older = await add({ name: "山田 太郎", kana: "ヤマダ タロウ", email: "taro@example.com", memo: "面談済み" });
  const newer = await add({ name: "山田太郎", email: "Taro@example.com", mobile: "090-1234-5678", memo: "紹介経由" });
  await add({ name: "佐藤 花子", postcode: "060-0001" });
  await add({ name: "佐藤 一郎", postcode: "０６０－０００１" });

  const settings = await openTab(company.admin, "/settings/duplicates");
  const person = settings.getByRole("region", { name: "Person" });
  await choose(person.getByRole("group", { name: "Rule 1" }), "When one is found", "Block saving");
  await click(person, "button", "Add a rule");
  await click(settings, "button", "Save");
  await see(person.getByText("Choose at least one field"));
  await choose(person.getByRole("group", { name: "Rule 4" }), "Fields to compare", "Postcode");
  await settings.keyboard.press("Escape");
  await click(settings, "button", "Save");
  await see(settings.getByText("Saved", { exact: true }));
  await checkScreen(settings, "duplicate-rules");
  expect((await user.post(`/records/person/${older.id}/copy`)).body.code).toBe("duplicate");

  const page = await openTab(user, "/records/person");
  await click(page, "button", "一括操作");
  await click(page, "menuitem", "重複を確認");
  const family = page.getByRole("region", { name: "佐藤 花子、佐藤 一郎" });
  await see(family.getByText("郵便番号が一致"));
  await checkScreen(page, "duplicate-review-ja");
  await click(family, "button", "重複ではない");
  await gone(family);

  await click(page, "link", "山田太郎");
  await see(page.getByText("重複の可能性があります"));
  await checkScreen(page, "duplicate-flag-ja");
  await click(page, "button", "統合");
  await page.getByRole("dialog").getByLabel("紹介経由").check();
  await checkScreen(page, "merge-ja");
  await click(page.getByRole("dialog"), "button", "統合");
  await page.waitForURL(`**/${older.id}`);
  const { values } = await user.must("GET", `/records/person/${older.id}`);
  expect(values).toEqual({ ...older.values, mobile: "090-1234-5678", memo: "紹介経由" });
  expect((await user.get(`/records/person/${newer.id}`)).status).toBe(404);
});
