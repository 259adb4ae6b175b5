import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { fixture } from "../test/imports.ts";
import { checkScreen, choose, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const upload = (page, name, content) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

test("a consultant maps a file, previews it, skips its bad row and undoes the import", async () => {
  const user = await company.addUser();
  const page = await openTab(user, "/records/person");
  await press(page, "Bulk actions");
  await page.getByRole("menuitem", { name: "Import Person" }).click();
  await see(page.getByText("Drop a CSV, TSV or Excel (.xlsx) file here"));
  await upload(page, "people.pdf", "%PDF-1.7");
  await see(page.getByText("A PDF cannot be imported."));

  const lines = [
    "Name;E-mail;Born;Aside;Shoe size",
    "Ada Finch;ada@example.com;03/02/1991;Calls late;38",
    "Bo Lind;nowhere;;;44",
  ];
  await upload(page, "people.csv", lines.join("\n"));
  await choose(page, "Field for Aside", "Memo");
  await see(page.getByText("Left out: Shoe size", { exact: true }));
  expect(await page.getByRole("button", { name: "Preview" }).isDisabled()).toBe(true);
  await page.getByLabel("Day, month, year").check();
  await see(page.getByText("03/02/1991 → 1991-02-03"));
  await press(page, "Saved mappings");
  await page.getByRole("menuitem", { name: "Save this mapping" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Old system");
  await press(page, "Save");
  await press(page, "Preview");
  await see(page.getByRole("row", { name: "3 B · E-mail Must be an email address" }));
  await page.getByLabel("Skip the bad rows").check();
  await checkScreen(page, "import-preview");
  expect((await user.list("person")).items).toEqual([]);

  await press(page, "Import 1 record");
  await see(page.getByText("Finished, without the bad rows."));
  const { items } = await user.list("person", { columns: "birthDate,memo" });
  expect(items).toMatchObject([{ values: { name: "Ada Finch", birthDate: "1991-02-03", memo: "Calls late" } }]);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "As CSV")]);
  expect(await readFile(await download.path(), "utf8")).toContain("Bo Lind,nowhere");
  await press(page, "Undo");
  await press(page.getByRole("dialog"), "Undo");
  await see(page.getByText("Undone for 1 record."));
  await checkScreen(page, "import-undone");
  expect((await user.list("person")).items).toEqual([]);

  await page.goto("/records/person/import");
  await upload(page, "more.csv", "Aside,Name\nNew,Cy Moor");
  await press(page, "Saved mappings");
  await page.getByRole("menuitem", { name: "Old system" }).click();
  await expect.poll(() => page.getByRole("combobox", { name: "Field for Aside" }).inputValue()).toBe("Memo");
});

test("an administrator updates people from a Shift_JIS file and adds users, in Japanese", async () => {
  const user = await company.addUser({ type: "admin", language: "ja" });
  for (const name of ["髙橋一郎", "山﨑花"]) await user.create("person", { name });
  const page = await openTab(user, "/records/person/update");
  await upload(page, "名簿.csv", await fixture("shift-jis.csv"));
  expect(await page.getByRole("combobox", { name: "文字コード" }).inputValue()).toBe("Shift_JIS (CP932)");
  await page.getByLabel("レコードを特定する項目").first().focus();
  await page.keyboard.press("ArrowDown");
  await page.getByRole("option", { name: "氏名" }).click();
  await page.keyboard.press("Escape");
  await press(page, "プレビュー");
  await see(page.getByText("フリガナ（2件）"));
  await checkScreen(page, "update-preview-ja");
  await press(page, "2件を更新");
  await see(page.getByText("完了しました。"));
  expect((await user.list("person", { q: "タカハシ" })).items).toMatchObject([{ title: "髙橋一郎" }]);

  await page.goto("/settings/users");
  await page.getByRole("link", { name: "ユーザーのインポート" }).click();
  await upload(page, "社員.csv", "氏名,メール,所属\n森 蓮,ren@example.com,営業部 > 東京");
  await page.getByLabel("未登録の部署を追加する").check();
  await press(page, "プレビュー");
  await see(page.getByText("追加する部署: 営業部、営業部 > 東京"));
  await checkScreen(page, "import-users-ja");
  await press(page, "1人を追加");
  await see(page.getByRole("row", { name: /森 蓮.*東京/ }));
});
