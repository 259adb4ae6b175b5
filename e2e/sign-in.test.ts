import { expect, test } from "vitest";
import { PASSWORD, useCompany } from "../test/company.ts";
import { codeFor } from "../test/two-step.ts";
import { checkScreen, gone, see, useBrowser } from "./browser.ts";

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
  await page.getByRole("button", { name: "Sign out Other program" }).click();
  await gone(page.getByText("Other program"));
  expect((await user.get("/me")).status).toBe(401);
  await page.getByText("日本語").click();
  await page.getByLabel("現在のパスワード").fill(PASSWORD);
  await page.getByLabel("新しいパスワード").fill("short");
  await page.getByRole("button", { name: "パスワードを変更" }).click();
  await see(page.getByText("10文字以上で入力してください"));
  await checkScreen(page, "account-ja");
  await page.getByLabel("新しいパスワード").fill("a much longer one");
  await page.getByRole("button", { name: "パスワードを変更" }).click();
  await see(page.getByText("パスワードを変更しました。"));

  await page.getByRole("button", { name: "アカウントメニュー" }).click();
  await page.getByRole("menuitem", { name: "サインアウト" }).click();
  await see(page.getByRole("heading", { name: "サインイン" }));
});

test("an invitation link lets its user choose a password and go straight in", async () => {
  const { id } = await company.admin.must("POST", "/users", { name: "Ida Invited", email: "ida@example.com" });
  const { url } = await company.admin.must("POST", `/users/${id}/password-link`);
  const page = await openTab(null, url);
  await page.getByLabel("New password").fill("my very own password");
  await see(page.getByText("At least 10 characters."));
  await checkScreen(page, "set-password");
  await page.getByRole("button", { name: "Save and sign in" }).click();
  await see(page.getByRole("navigation", { name: "Main menu" }));

  await page.goto(url);
  await page.getByLabel("New password").fill("my very own password");
  await page.keyboard.press("Enter");
  await see(page.getByRole("link", { name: "Already have a password? Sign in" }));
});

test("an administrator unlocks a user, requires two-step sign-in, is made to set it up, and signs in with it", async () => {
  const user = await company.addUser({ name: "Lou Locked" });
  const guess = () => company.anonymous().post("/session", { email: user.email, password: "wrong" });
  await Promise.all(Array.from({ length: 10 }, guess));
  const page = await openTab(company.admin, "/settings/users");
  await page
    .getByRole("row", { name: /Lou Locked/ })
    .getByRole("button")
    .last()
    .click();
  await page.getByRole("menuitem", { name: "Lock and two-step sign-in" }).click();
  await see(page.getByText("Locked until"));
  await checkScreen(page, "user-lock");
  await page.getByRole("button", { name: "Unlock" }).click();
  await see(page.getByText("Not locked"));
  await company.signIn(user.email);

  await page.goto("/settings/company");
  await page.getByRole("radio", { name: "System Administrators" }).check();
  await checkScreen(page, "sign-in-policy");
  await page.getByRole("button", { name: "Save the policy" }).click();
  await see(page.getByRole("heading", { name: "Set up two-step sign-in" }));
  await page.reload();
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  const secret = (await page.getByText(/^(\w{4} ){7}\w{4}$/).textContent()).replaceAll(" ", "");
  await checkScreen(page, "two-step-qr");
  await page.getByLabel("The six digits").fill(codeFor(secret));
  await page.keyboard.press("Enter");
  await see(page.getByRole("list", { name: "Recovery codes" }));
  const recoveryCodes = await page.getByRole("listitem").allTextContents();
  await checkScreen(page, "recovery-codes");
  await page.getByRole("button", { name: "I have saved them" }).click();
  await see(page.getByRole("heading", { name: "Sign-in policy" }));

  await page.context().clearCookies();
  await page.goto("/account");
  await page.getByLabel("Email").fill(company.admin.email);
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await page.getByLabel("Code").fill(recoveryCodes[0]);
  // Going to another window to fetch a code must not clear the form.
  await page.evaluate(() => window.dispatchEvent(new Event("visibilitychange")));
  await page.keyboard.press("Enter");
  await see(page.getByText("9 recovery codes left"));
  await checkScreen(page, "account-two-step");
});
