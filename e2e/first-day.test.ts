import { expect, test } from "vitest";
import { publicContext } from "../src/server/core/context.ts";
import { issueSetupLink } from "../src/server/features/platform/setup/set-up-company.ts";
import { PASSWORD, useCompany } from "../test/company.ts";
import { pdfText } from "../test/documents.ts";
import { useSmtp } from "../test/smtp.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany({ empty: true });
const smtp = useSmtp();
const openTab = useBrowser(company);

const JAPAN = { locale: "ja-JP", timezoneId: "Asia/Tokyo" };
const STAFF = "氏名,メール,所属\n森 蓮,ren@example.com,管理部\n林 葵,aoi@example.com,営業部";
const CANDIDATES = "氏名,メール,現年収,スキル\n山田 太郎,taro@example.com,6500000,Java";

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
const follow = (page, name) => page.getByRole("link", { name, exact: true }).first().click();
const pick = (page, name) => page.getByRole("menuitem", { name, exact: true }).click();
const tick = (page, name) => page.getByRole("checkbox", { name, exact: true }).click();

async function importFile(page, content, action) {
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "名簿.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
  await press(page, "プレビュー");
  await press(page, action);
}

async function setUp() {
  const page = await openTab(null, await issueSetupLink(await publicContext(company.server.services)), JAPAN);
  await page.getByLabel("会社名").fill("関所キャリア");
  await page.getByLabel("氏名").fill("関 花子");
  await page.getByLabel("メールアドレス").fill("hanako@example.com");
  await page.getByLabel("パスワード", { exact: true }).fill(PASSWORD);
  await press(page, "この内容で始める");
  return page;
}

async function importEverything(page) {
  await follow(page, "ユーザーを招待する");
  await follow(page, "ユーザーのインポート");
  await importFile(page, STAFF, "2人を追加");
  await see(page.getByRole("row", { name: /林 葵.*営業部/ }));
  await follow(page, "ワークスペースへ戻る");
  await follow(page, "企業を登録する");
  await follow(page, "表計算ファイルをインポート");
  await importFile(page, "会社名\nあおぞら商事", "1件をインポート");
  await see(page.getByText("完了しました。"));
  await follow(page, "個人");
  await follow(page, "表計算ファイルをインポート");
  await importFile(page, CANDIDATES, "1件をインポート");
  await see(page.getByText("完了しました。"));
  await follow(page, "レジュメのインポート");
  await see(page.getByRole("heading", { name: "レジュメのインポート" }));
  await press(page, "プレビュー");
  await press(page, "1件をインポート");
  await see(page.getByText("完了しました。"));
}

async function restrictSalesDepartment(page) {
  const dialog = page.getByRole("dialog");
  await follow(page, "ホーム");
  await follow(page, "権限を決める");
  await page.getByRole("tab", { name: "メニュー権限" }).click();
  await page.getByRole("button", { name: "レジュメ" }).click();
  await page.getByRole("link", { name: "先にその項目を保護します" }).click();
  await tick(page, "保護: 現在の年収");
  await choose(dialog, "表示と編集を許可するグループ", "Users");
  await page.keyboard.press("Escape");
  await press(dialog, "保護する");
  await gone(dialog);

  await follow(page, "セキュリティグループ");
  await follow(page, "新しいグループ");
  await see(page.getByRole("heading", { name: "新しいグループ" }));
  await page.getByLabel("グループ名").fill("営業の制限");
  await page.getByRole("tab", { name: "ユーザー選択" }).click();
  await page.getByRole("option", { name: /^営業部/ }).click();
  await press(page, "1件を追加");
  await page.getByRole("tab", { name: "メニュー権限" }).click();
  await page.getByRole("button", { name: "レジュメ" }).click();
  await tick(page, "拒否: 項目");
  await tick(page, "拒否: 削除");
  await press(page, "全メニュー");
  await see(page.getByRole("row", { name: /^削除.*混在/ }));
  await tick(page, "拒否: 削除");
  await tick(page, "拒否: エクスポート");
  await checkScreen(page, "all-menus-ja");
  await press(page, "保存");
  await press(dialog, "保存");
  await gone(dialog);
}

/** Follows the user's invitation in a tab of their own. */
async function invite(page, name) {
  await follow(page, "ユーザー");
  await press(page, `${name}の操作`);
  await pick(page, "招待リンク");
  const theirs = await openTab(null, await page.getByLabel("リンク", { exact: true }).inputValue(), JAPAN);
  await press(page.getByRole("dialog"), "閉じる");
  await theirs.getByLabel("新しいパスワード", { exact: true }).fill(PASSWORD);
  await press(theirs, "保存してサインイン");
  return theirs;
}

async function placeCandidate(page) {
  await follow(page, "企業");
  await follow(page, "あおぞら商事");
  await follow(page, "求人を追加");
  await page.getByLabel("ポジション").fill("エンジニア");
  await page.getByLabel("求めるスキル").fill("Java");
  await press(page, "保存");
  await press(page, "選考を開始: 山田 太郎");
  await follow(page, "選考を開く");
  await press(page, "紹介");
  await pick(page, "内定承諾");
  await follow(page, "売上金額を手入力");
  await page.getByLabel("売上金額").fill("210万");
  await press(page, "保存");
  await see(page.getByText("￥2,100,000"));
}

test("an agency's first day, in Japanese: from the set-up link to a placement, within the limits that it set", async () => {
  const page = await setUp();
  await importEverything(page);
  await restrictSalesDepartment(page);
  const theirs = await invite(page, "林 葵");
  const admin = await company.signIn("hanako@example.com");
  await admin.must("PUT", "/settings/smtp", smtp.settings);
  await placeCandidate(theirs);

  await follow(theirs, "レジュメ");
  await see(theirs.getByRole("heading", { name: "レジュメ", level: 1 }));
  await follow(theirs, "山田 太郎");
  await press(theirs, "その他");
  expect(await theirs.getByRole("menuitem", { name: "削除" }).isDisabled()).toBe(true);
  await pick(theirs, "書類作成");
  await see(theirs.getByText("閲覧権限がないため空欄になっています: 現在の年収"));
  await press(theirs, "メールで送る");
  await theirs.getByLabel("本文", { exact: true }).fill("ご確認ください。");
  await press(theirs, "プレビュー");
  await press(theirs, "送信");
  await see(theirs.getByRole("dialog").getByText("送信済み"));
  expect(smtp.received[0].subject).toBe("候補者プロフィール");
  const sent = pdfText(smtp.received[0].attachments[0].content);
  expect([sent.includes("山田 太郎"), sent.includes("6,500,000")]).toEqual([true, false]);

  const consultant = await company.signIn("aoi@example.com");
  const rights = async (user) =>
    Object.keys((await user.must("GET", "/me")).permissions).filter((key) => /\.(delete|export)$/.test(key));
  expect([await rights(consultant), (await rights(admin)).length]).toEqual([[], 18]);

  await press(page, "林 葵の操作");
  await pick(page, "権限の確認");
  await page.getByRole("button", { name: /^売上 › エクスポート/ }).click();
  await see(page.getByRole("dialog").getByRole("link", { name: "営業の制限の設定箇所へ" }));
  await page.goto("/reports");
  await follow(page, "選考ファネル");
  await see(page.getByRole("row", { name: "内定承諾 1 100% 100%" }));
});
