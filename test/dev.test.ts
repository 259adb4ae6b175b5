import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Client } from "./client.ts";
import { Commands } from "./command.ts";

test("`npm run dev` serves the sample company from source, with the server's own checks, and stops whole", async () => {
  const commands = new Commands("scripts/dev.mjs");
  onTestFinished(() => commands.clearUp());
  const data = await commands.folder();
  const dev = commands.spawn(["--port", "0", "--data", data]);
  const [, url] = await vi.waitUntil(() => /ready at (\S+)\n/.exec(dev.stdout), { timeout: 100_000 });
  const [, email, password] = /administrator +(\S+) +(\S+)/.exec(dev.stdout);
  const browser = new Client(url);

  const page = await browser.get(`${url}/records/person`);
  const [, nonce] = /script-src 'nonce-([^']+)'/.exec(page.headers.get("content-security-policy"));
  expect(page.text).toContain(`src="/main.tsx" nonce="${nonce}"`);
  expect((await browser.get(`${url}/main.tsx`)).text).toContain("createRoot");

  const signIn = (origin) => browser.request("POST", "/session", { email, password }, { origin });
  expect((await signIn("https://elsewhere.example")).body.code).toBe("cross-site");
  expect((await signIn(url)).status).toBe(200);
  expect((await browser.list("person")).total).toBeGreaterThan(0);

  expect((await dev.stop("SIGINT")).code).toBe(0);
  expect(existsSync(join(data, "postgres/postmaster.pid"))).toBe(false);
});
