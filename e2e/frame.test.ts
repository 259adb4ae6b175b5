import { expect, test } from "vitest";
import { PASSWORD, useCompany } from "../test/company.ts";
import { gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);

const PHONE = { width: 390, height: 800 };

async function isInView(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return x + width <= PHONE.width && y + height <= PHONE.height;
}

test("on a phone, long names and long forms leave their buttons in view", async () => {
  const name = "Wolfeschlegelsteinhausenbergerdorff".repeat(2);
  await company.admin.create("client", { name, address: name });
  await company.addUser({ name });
  const binned = await company.admin.create("person", { name });
  await company.admin.must("DELETE", `/records/person/${binned.id}`);
  const page = await openTab(company.admin, "/", { viewport: PHONE });
  for (const [path, button] of [
    ["/records/client", `Actions for ${name}`],
    ["/settings/users", `Actions for ${name}`],
    ["/records/person/bin", "Restore"],
    ["/records/resume/new", "Save"],
  ]) {
    await page.goto(path);
    expect(await isInView(page.getByRole("button", { name: button, exact: true })), path).toBe(true);
  }
});

test("a sign-in that has run out says so, and gives back what was typed", async () => {
  const user = await company.addUser();
  const page = await openTab(user, "/records/client/new");
  await page.getByLabel("Name").fill("Aozora Systems");
  await page.context().clearCookies();
  await page.keyboard.press("Enter");
  const cover = page.getByRole("dialog");
  await see(cover.getByText("Your sign-in has ended."));
  await see(cover.locator("input[autocomplete=username]:focus"));
  await cover.getByLabel("Email").fill(user.email);
  await cover.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await gone(cover);
  await page.getByRole("button", { name: "Save" }).click();
  await see(page.getByRole("heading", { name: "Aozora Systems" }));
});
