import { expect, test } from "vitest";
import { PASSWORD, useCompany } from "../test/company.ts";
import { checkScreen, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);

test("a user signs in, switches to Japanese, changes their password and signs out", async () => {
  const user = await company.addUser();
  const page = await openTab(null, "/account");
  await page.getByLabel("Email").fill(user.email);
  await page.getByLabel("Password", { exact: true }).fill("not the password");
  await page.keyboard.press("Enter");
  await see(page.getByText("The email address or the password is wrong."));
  await checkScreen(page, "sign-in");

  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await see(page.getByRole("heading", { name: "My account" }));
  await page.getByText("日本語").click();
  await page.getByLabel("現在のパスワード").fill(PASSWORD);
  await page.getByLabel("新しいパスワード").fill("short");
  await page.getByRole("button", { name: "パスワードを変更" }).click();
  await see(page.getByText("10文字以上で入力してください"));
  await checkScreen(page, "account-ja");
  await page.getByLabel("新しいパスワード").fill("a much longer one");
  await page.getByRole("button", { name: "パスワードを変更" }).click();
  await see(page.getByText("パスワードを変更しました。"));
  expect((await user.get("/me")).status).toBe(401);

  await page.getByRole("button", { name: "アカウントメニュー" }).click();
  await page.getByRole("menuitem", { name: "サインアウト" }).click();
  await see(page.getByRole("heading", { name: "サインイン" }));
});

test("an invitation link lets its user choose a password and go straight in", async () => {
  const { id } = await company.admin.must("POST", "/users", { name: "Ida Invited", email: "ida@example.com" });
  const { url } = await company.admin.must("POST", `/users/${id}/password-link`);
  const page = await openTab(null, url);
  await page.getByLabel("New password").fill("my very own password");
  await checkScreen(page, "set-password");
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await see(page.getByRole("navigation", { name: "Main menu" }));
});
