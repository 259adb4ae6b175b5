import { expect, test } from "vitest";
import { withToken } from "../test/apps.ts";
import { useCompany } from "../test/company.ts";
import { checkScreen, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);

test("an administrator registers an app, lets it declare a menu, reads the reference and revokes its token", async () => {
  const page = await openTab(company.admin, "/apps");
  const requested = new Set();
  page.on("request", (request) => requested.add(new URL(request.url()).origin));
  await page.getByRole("button", { name: "Register an app" }).click();
  await page.getByLabel("Name").fill("Payroll");
  await page.getByRole("button", { name: "Issue" }).click();
  const token = await page.getByLabel("Token", { exact: true }).inputValue();
  const command = await page.getByRole("dialog").locator("pre").textContent();
  const [, header, value, url] = /^curl -H "([\w-]+): ([^"]+)" "([^"]+)"$/.exec(command);
  expect(await (await fetch(url, { headers: { [header]: value } })).json()).toMatchObject({ name: "Payroll" });
  await checkScreen(page, "app-token");
  await page.getByRole("button", { name: "Done" }).click();

  await page.getByRole("radio", { name: "About its own menus" }).check();
  await page.getByRole("button", { name: "Save" }).click();
  await see(page.getByText("It has declared none."));
  const app = withToken(company, token);
  const actions = [{ key: "approve", label: { en: "Approve", ja: "承認" } }];
  await app.must("PUT", "/me/menus/payslip", { label: { en: "Payslip", ja: "給与明細" }, actions });
  await page.getByRole("main").getByRole("link", { name: "Apps" }).click();

  await page.getByRole("link", { name: "API reference" }).click();
  await page.getByLabel("Find a route").fill("evaluation");
  await page.getByRole("button", { name: /May this subject do this action/ }).click();
  await see(page.getByText("// A menu's key."));
  await checkScreen(page, "api-reference");
  expect([...requested]).toEqual([company.url]);

  await company.admin.must("PATCH", "/me", { language: "ja" });
  await page.goto("/apps");
  await see(page.getByText("稼働中"));
  await checkScreen(page, "apps-ja");
  await page.getByRole("link", { name: "Payroll" }).click();
  await see(page.getByText("給与明細"));
  await checkScreen(page, "app-ja");
  await page.getByRole("button", { name: /トークンを失効させる/ }).click();
  await page.getByRole("dialog").getByRole("button", { name: "失効させる" }).click();
  await see(page.getByText("有効なトークンなし"));
  expect((await app.get("/me")).status).toBe(401);
});
