import { readFile } from "node:fs/promises";
import iconv from "iconv-lite";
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
  await upload(page, "bare.csv", "Di Vale,di@example.com\nEd Moss,ed@example.com");
  await choose(page, "Field for A", "Name");
  expect(await page.getByLabel("The file has no such row").isChecked()).toBe(true);
  await press(page, "Preview");
  await see(page.getByRole("button", { name: "Import 2 records" }));

  await upload(page, "more.csv", "Aside,Name\nNew,Cy Moor");
  await press(page, "Saved mappings");
  await page.getByRole("menuitem", { name: "Old system" }).click();
  await expect.poll(() => page.getByRole("combobox", { name: "Field for Aside" }).inputValue()).toBe("Memo");
});

test.each([
  ["en", "Read Area “%” as", "Read Owner “%” as", "Kanagawa", "Add as a new option"],
  ["ja", "勤務地「%」の取り込み方", "所有者「%」の取り込み方", "神奈川", "選択肢に追加する"],
])("an administrator moves jobs in from another system, in %s", async (language, area, owner, kanagawa, add) => {
  const say = (en, ja) => (language === "en" ? en : ja);
  const user = await company.addUser({ type: "admin", language });
  const page = await openTab(user, "/records/job/import");
  const [town, client] = say(["Plzeň", "Dvořák a synové"], ["Třebíč", "Kučera"]);
  const lines = [
    "Job title,Company,Location,Consultant,Created date",
    `Cook,${client},Yokohama,J. Černý,2019-05-01`,
    `Baker,${client},${town},,2020-06-01`,
    "",
    "Exported by: Old system",
  ];
  const file = iconv.encode(lines.join("\n"), "windows-1250");
  const chooseFile = async () => {
    await upload(page, "jobs.csv", file);
    const reading = page.getByRole("radio", { name: new RegExp(`${client.split(" ")[0]}.*Černý`) }).first();
    await see(reading);
    return reading;
  };
  const reading = await chooseFile();
  await checkScreen(page, `import-code-page-${language}`);
  await reading.click();
  await choose(page, area.replace("%", "Yokohama"), kanagawa);
  await choose(page, area.replace("%", town), add);
  await choose(page, owner.replace("%", "J. Černý"), "Ada Admin");
  await page.getByLabel(say("Create each Client that does not exist yet", "未登録の企業を作成する")).check();
  await press(page, say("Saved mappings", "保存した対応付け"));
  await page.getByRole("menuitem", { name: say("Save this mapping", "この対応付けを保存") }).click();
  await page.getByRole("dialog").getByRole("textbox").fill("Old system");
  await press(page, say("Save", "保存"));
  await press(page, say("Preview", "プレビュー"));
  await see(page.getByText(say("New linked records: Client (1)", "あわせて作成するレコード: 企業（1件）")));
  await checkScreen(page, `import-values-${language}`);
  await press(page, say("Import 2 records", "2件をインポート"));
  await see(page.getByText(say("Finished.", "完了しました。")));
  const { optionLists } = (await user.must("GET", "/workspace")).catalog;
  const added = optionLists.find(({ key }) => key === "area").options.find(({ label }) => label.en === town);
  expect(
    (await user.list("job", { sort: "createdAt" })).items.filter(({ links }) => links.client.title === client),
  ).toMatchObject([
    { owner: company.admin.id, values: { area: "kanagawa" }, createdAt: "2019-04-30T15:00:00.000Z" },
    { owner: user.id, values: { area: added.key } },
  ]);

  await page.goto("/records/job/import");
  await (await chooseFile()).click();
  await press(page, say("Saved mappings", "保存した対応付け"));
  await page.getByRole("menuitem", { name: "Old system" }).click();
  const answer = page.getByRole("combobox", { name: area.replace("%", "Yokohama") });
  await expect.poll(() => answer.inputValue()).toBe(kanagawa);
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
