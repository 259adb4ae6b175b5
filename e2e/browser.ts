import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchChromium } from "./chromium.ts";

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 800 };
/** Chromium logs every refusal by the server, and refusals are what many of these tests are about. */
const EXPECTED_NOISE = /Failed to load resource: the server responded with a status of 4\d\d/;
const AXE_SCRIPT = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
/** Menus, dropdowns and notices float outside the landmarks by design. */
const AXE_OPTIONS = { resultTypes: ["violations"], preload: false, rules: { region: { enabled: false } } };

/** A browser for the tests of a file. A console error or an uncaught exception fails the test that caused it. */
export function useBrowser(company) {
  let browser;
  let errors = [];
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const found = errors;
    errors = [];
    if (found.length > 0) throw new Error(`The page reported:\n${found.join("\n")}`);
  });

  /** Opens a tab of its own for a signed-in client, or for a visitor when given null. */
  return async function openTab(user, path = "/", options = {}) {
    const context = await browser.newContext({
      viewport: DESKTOP,
      reducedMotion: "reduce",
      baseURL: company.url,
      ...options,
    });
    context.setDefaultTimeout(30_000);
    if (user?.cookie) {
      const [name, value] = user.cookie.split("=");
      await context.addCookies([{ name, value, url: company.url }]);
    }
    const page = await context.newPage();
    page.on("pageerror", (error) => errors.push(String(error.stack)));
    page.on("console", (message) => {
      if (message.type() === "error" && !EXPECTED_NOISE.test(message.text())) errors.push(message.text());
    });
    await page.goto(path);
    return page;
  };
}

/** Waits for something to be on the screen, as an assertion. */
export async function see(locator) {
  await expect(locator.first().waitFor()).resolves.toBeUndefined();
}

export async function gone(locator) {
  await expect(locator.first().waitFor({ state: "hidden" })).resolves.toBeUndefined();
}

/** Picks from a select by its label, typing first where it can be searched. */
export async function choose(scope, label, option) {
  const input = scope.getByRole("combobox", { name: label, exact: true });
  await input.click();
  if (await input.isEditable()) await input.fill(option);
  await input.page().getByRole("option", { name: option }).first().click();
}

async function saveScreenshots(page, name) {
  const path = (variant) => `${process.env.SEKISHO_SCREENSHOTS}/${name}${variant}.png`;
  const options = { fullPage: true, animations: "disabled" };
  await page.screenshot({ ...options, path: path("") });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize(PHONE);
  await page.screenshot({ ...options, path: path("-phone-dark") });
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(DESKTOP);
}

/** Holds the screen as it stands to axe's rules. With SEKISHO_SCREENSHOTS set to a folder, it also saves pictures there. */
export async function checkScreen(page, name) {
  await page.locator("[role=status] .mantine-Loader-root, button[data-loading]").first().waitFor({ state: "hidden" });
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((each) => each instanceof CSSTransition)
        .map((each) => each.finished),
    ),
  );
  // Loading axe takes longer than running it, so a page gets it once.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE_SCRIPT);
  const violations = await page.evaluate(async (options) => (await window.axe.run(options)).violations, AXE_OPTIONS);
  if (process.env.SEKISHO_SCREENSHOTS) await saveScreenshots(page, name);
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
  );
  expect(found, `axe on ${name}`).toEqual([]);
}
