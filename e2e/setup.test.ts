import { expect, test } from "vitest";
import { publicContext } from "../src/server/core/context.ts";
import { issueSetupLink } from "../src/server/features/platform/setup/set-up-company.ts";
import { PASSWORD, useCompany } from "../test/company.ts";
import { checkScreen, see, useBrowser } from "./browser.ts";

const company = useCompany({ empty: true });
const openTab = useBrowser(company);

test("the set-up link makes a company in the browser's language and zone, with the sample if it is ticked", async () => {
  const link = await issueSetupLink(await publicContext(company.server.services));
  const attempt = { token: link.split("#")[1], company: "A", name: "A", email: "a@example.com", password: PASSWORD };
  const refused = await company.anonymous().post("/setup", { ...attempt, currency: "ABC" });
  expect(refused.body.errors).toMatchObject([{ field: "currency", code: "not-on-the-list" }]);

  const page = await openTab(null, link, { locale: "ja-JP", timezoneId: "Asia/Singapore" });
  expect(await page.getByRole("combobox", { name: "通貨" }).inputValue()).toContain("SGD");
  await page.getByLabel("会社名").fill("関所キャリア株式会社");
  await page.getByLabel("氏名").fill("関 花子");
  await page.getByLabel("メールアドレス").fill("hanako@example.com");
  await page.getByLabel("パスワード", { exact: true }).fill(PASSWORD);
  await page.getByLabel("お試し用のサンプルデータを入れる").check();
  await checkScreen(page, "setup-ja");
  await page.getByRole("button", { name: "この内容で始める" }).click();
  await see(page.getByText("baker@sample.example.com"));
  await checkScreen(page, "setup-sign-ins-ja");
  await page.getByRole("button", { name: "Sekishoを開く" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "選考" }).click();
  await see(page.getByRole("link", { name: "バックエンドエンジニア" }));
  await checkScreen(page, "sample-processes-ja");

  const { company: settings } = await (await company.signIn("hanako@example.com")).must("GET", "/workspace");
  expect(settings).toMatchObject({ name: "関所キャリア株式会社", timeZone: "Asia/Singapore", currency: "JPY" });
});
