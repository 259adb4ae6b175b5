import { readFile } from "node:fs/promises";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { createOneOfEach } from "../test/records.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);

const row = (page, name) => page.getByRole("row", { name });

beforeAll(async () => {
  const { admin } = company;
  await createOneOfEach(admin, {}, { process: { phase: "offer" } });
  const { client } = await createOneOfEach(admin, {
    client: { name: "株式会社みどり物流ホールディングス" },
    sales: { amount: "900000" },
  });
  await admin.create("sales", { client: client.id, amount: "1500000", salesDate: "2026-07-15" });
});

test("a user builds a report, follows a bar to its records, exports, copies and deletes it", async () => {
  const page = await openTab(company.admin, "/reports");
  await see(page.getByRole("link", { name: "Open jobs by client" }));
  await checkScreen(page, "reports");
  await page.getByRole("link", { name: "New" }).click();
  await choose(page, "Menu", "Sales");
  await choose(page, "Group by", "Client");
  await page.getByRole("combobox", { name: "Figures to show" }).focus();
  await page.keyboard.press("Space");
  await page.getByRole("option", { name: "Sum of Amount" }).click();
  await page.getByRole("option", { name: "Count" }).click();
  await page.getByLabel("Name").fill("Fees by client");
  await see(row(page, "Aozora Systems ¥2,100,000"));
  await checkScreen(page, "report-editor");
  await page.getByRole("button", { name: "Save" }).click();

  await see(page.getByRole("heading", { name: "Fees by client" }));
  await page.getByRole("img", { name: "Sum of Amount by Client" }).locator(".recharts-bar-rectangle").first().click();
  await see(page.getByRole("dialog").getByText("¥1,500,000"));
  await checkScreen(page, "report-records");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Total" }).press("Enter");
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();
  await see(page.getByRole("rowheader", { name: "Total" }).locator(":focus"));
  await page.getByRole("rowheader").getByRole("button").first().click();
  await page.getByRole("link", { name: "Open in the list" }).click();
  await see(page.getByText("¥900,000"));
  await gone(page.getByText("¥2,100,000"));
  await page.goBack();

  await page.getByRole("button", { name: "Export" }).click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "CSV" }).click(),
  ]);
  expect(await readFile(await file.path(), "utf8")).toContain("Aozora Systems,2100000\r\nTotal,4500000");

  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Copy" }).click();
  await see(page.getByRole("heading", { name: "Fees by client (copy)" }));
  await page.getByRole("link", { name: "Edit" }).click();
  await choose(page, "Group by", "Sales date");
  await choose(page, "Period", "Quarter");
  await page.getByRole("button", { name: "Save" }).click();
  await see(page.getByRole("button", { name: "Q3 2026" }));
  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await see(page.getByRole("link", { name: "Fees by client" }));
  await gone(page.getByRole("link", { name: "(copy)" }));
});

test("the shipped reports read in Japanese, each within the viewer's rights", async () => {
  const user = await company.addUser({ language: "ja", deny: ["job.list", "sales.export", "report.edit"] });
  const page = await openTab(user, "/records/report");
  await page.getByRole("link", { name: "選考ファネル" }).click();
  await see(row(page, "応募 1 50% 50%"));
  await checkScreen(page, "report-funnel-ja");
  await page.goBack();
  await page.getByRole("link", { name: "月別売上" }).click();
  await see(page.locator(".recharts-line-curve"));
  await see(row(page, "2026年4月 ￥3,000,000 2"));
  expect(
    await page
      .getByRole("main")
      .getByText(/^(エクスポート|編集)$/)
      .count(),
  ).toBe(0);
  await checkScreen(page, "report-line-ja");
  await page.goBack();
  await page.getByRole("link", { name: "企業別の募集中求人" }).click();
  await see(page.getByText("この操作には「求人 › 検索/一覧」の権限が必要です。"));
});
