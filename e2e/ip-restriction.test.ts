import { expect, test } from "vitest";
import { PASSWORD, useCompany } from "../test/company.ts";
import { codeFor, enrol } from "../test/two-step.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany({ trustProxy: ["127.0.0.1"] });
const openTab = useBrowser(company);

test("an administrator limits access to the office, and only a named user gets in from elsewhere", async () => {
  const roamer = await company.addUser({ name: "Rae Roamer" });
  const { secret } = await enrol(roamer);
  const away = await openTab(await company.addUser(), "/", { extraHTTPHeaders: { "x-forwarded-for": "198.51.100.9" } });
  await see(away.getByRole("navigation", { name: "Main menu" }));

  const page = await openTab(company.admin, "/settings/ip-restriction");
  const save = () => page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("switch", { name: "Allow only the addresses below" }).check();
  await page.getByRole("button", { name: "Add an address" }).click();
  await page.keyboard.type("203.0.113");
  await page.getByLabel("Label 1").fill("Tokyo office");
  await save();
  await see(page.getByText("Must be an IP address or a range"));
  await page.getByLabel("Address 1", { exact: true }).fill("203.0.113.0/24");
  await save();
  await see(page.getByText("this would shut you out"));
  await page.getByRole("button", { name: "Add my address" }).click();
  await choose(page, "Users", "Rae Roamer");
  await choose(page, "Users", "Ada Admin");
  await page.keyboard.press("Escape");
  await see(page.getByText("until they set up two-step sign-in: Ada Admin"));
  await save();
  await see(page.getByText("Saved", { exact: true }));
  await gone(page.getByText("this would shut you out"));
  await checkScreen(page, "ip-restriction");

  await away.evaluate(() => window.dispatchEvent(new Event("visibilitychange")));
  await see(away.getByText("does not allow access from your address, 198.51.100.9"));
  await away.getByRole("button", { name: "Try again" }).click();
  await see(away.getByRole("heading", { name: /You can’t open this from here/ }));
  await away.getByText("Allowed to work from anywhere?").click();
  await away.getByLabel("Email").fill(roamer.email);
  await away.getByLabel("Password").fill(PASSWORD);
  await away.getByLabel("Two-step code").fill("wrong");
  await away.keyboard.press("Enter");
  await see(away.getByText("An entry is wrong"));
  await checkScreen(away, "ip-blocked");
  await away.getByLabel("Two-step code").fill(codeFor(secret, 30));
  await away.keyboard.press("Enter");
  await see(away.getByRole("navigation", { name: "Main menu" }));
  expect((await company.admin.get("/settings/ip-restriction")).body.entries).toEqual([
    { range: "203.0.113.0/24", label: "Tokyo office" },
    { range: "127.0.0.1" },
  ]);
});
