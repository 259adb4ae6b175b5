import { launchChromium } from "../../e2e/chromium.ts";
import type { Client } from "../../test/client.ts";

/** The bytes of script, as sent, that a browser with an empty cache takes to show a list. */
export async function scriptBytes(user: Client): Promise<number> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const [name = "", value = ""] = user.cookie.split("=");
    await page.context().addCookies([{ name, value, url: user.url }]);
    await page.goto(`${user.url}/records/person`, { waitUntil: "networkidle" });
    await page.locator("tbody a").first().waitFor();
    return await page.evaluate(`performance.getEntriesByType("resource")
      .filter((entry) => entry.name.endsWith(".js")).reduce((sum, entry) => sum + entry.encodedBodySize, 0)`);
  } finally {
    await browser.close();
  }
}
