import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
let hana, trainees, client;

beforeAll(async () => {
  const sales = await company.addDepartment("Sales");
  const tokyo = await company.addDepartment("Tokyo", sales);
  const own = { "client.list": "department", "client.detail": "department", "client.edit": "own" };
  const allow = { ...own, "client.export": "all", "job.list": "all", "person.list": "all", "person.new": "own" };
  hana = await company.addUser({ name: "Hana Sato", departments: [tokyo], allow });
  const members = [{ department: sales, until: "2999-01-01T00:00:00Z" }];
  trainees = await company.admin.must("POST", "/groups", {
    name: "Trainees",
    members,
    deny: ["job.list", "job.export"],
  });
  await company.addUser({ name: "Ken Mori", allow: { "client.detail": "own" } });
  await company.protect("resume", "currentSalary");
  client = await company.admin.create("client", { name: "Aozora Systems" }, { owner: hana.id });
});

test("an administrator views as a user, meets their refusal, and follows it to the box", async () => {
  const admin = await company.signIn(company.admin.email);
  const page = await openTab(admin, "/settings/access");
  await choose(page, "User", "Hana Sato");
  await page.getByRole("button", { name: "Client › Export: Dept*" }).waitFor();
  await checkScreen(page, "access-matrix");
  await page.getByRole("button", { name: /^Recruiter › Import/ }).focus();
  for (const key of ["ArrowUp", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await page.getByRole("button", { name: "See why for “Client › Search/List”" }).click();
  await see(page.getByRole("dialog", { name: "Client › Search/List" }).getByText("added directly"));
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "View as this user" }).click();
  await see(page.getByText("Viewing as Hana Sato."));
  await page.goto("/records/job");
  await see(page.getByText("One of your security groups denies it."));
  await checkScreen(page, "view-as");
  await page.getByRole("button", { name: "Stop viewing and see why" }).click();

  const reason = page.getByRole("dialog", { name: "Job › Search/List" });
  await see(reason.getByText("through Sales, as a member of Sales › Tokyo, until"));
  await gone(page.getByText("Viewing as Hana Sato."));
  await checkScreen(page, "access-reason");
  await reason.getByRole("link", { name: "Go to the box in Trainees" }).click();
  await page.waitForURL(`**/settings/groups/${trainees.id}?*`);
  await see(page.getByRole("checkbox", { name: /Deny.*Search\/List|Search\/List.*Deny/, checked: true }));
});

test("an administrator compares two users, asks who can open a record, and takes the matrix", async () => {
  const page = await openTab(company.admin, `/settings/access?user=${hana.id}`);
  await choose(page, "Compare with", "Ken Mori");
  await see(page.getByRole("heading", { name: "6 differences" }));
  await checkScreen(page, "access-comparison");

  await page.getByRole("link", { name: "Who can" }).click();
  await see(page.getByText("3 users"));
  await choose(page, "On one record", "Aozora");
  await see(page.getByText("2 users"));
  await gone(page.getByRole("link", { name: "Ken Mori" }));
  await checkScreen(page, "who-can");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download the full table" }).click(),
  ]);
  expect(download.suggestedFilename()).toMatch(/^access-matrix-.*\.xlsx$/);

  await page.goto(`/records/client/${client.id}`);
  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("menuitem", { name: "Who can access this" }).click();
  await see(page.getByRole("dialog").getByRole("link", { name: "Hana Sato", exact: true }));
  await choose(page.getByRole("dialog"), "Action", "Copy");
  await see(page.getByRole("dialog").getByText("1 user", { exact: true }));
});

test("the audit log is read, filtered and exported in Japanese", async () => {
  await hana.get("/records/job");
  await company.sql(
    `insert into audit (actor_id, address, action, outcome, records, fields, detail)
     values ($1, '192.0.2.7', 'client.export', 'allowed', '{}', '{}', '{"rows": 4200}')`,
    [hana.id],
  );
  await company.admin.must("PATCH", "/me", { language: "ja" });
  const page = await openTab(company.admin, "/settings/audit");
  await see(page.getByRole("link", { name: "Aozora Systems" }));
  await checkScreen(page, "audit-ja");
  await page.getByRole("link", { name: "該当する記録を表示" }).click();
  await gone(page.getByRole("link", { name: "Aozora Systems" }));
  await see(page.getByText("4,200行"));

  await page.getByRole("button", { name: "条件をクリア" }).click();
  await choose(page, "操作者", "Hana Sato");
  await choose(page, "結果", "拒否");
  await expect.poll(() => page.getByRole("row").count()).toBe(2);
  await page.getByRole("row").getByRole("button").click();
  await see(page.getByText("セキュリティグループで拒否されています"));
  await checkScreen(page, "audit-entry-ja");
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "エクスポート", exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "CSV" }).click(),
  ]);
  const lines = (await (await download.createReadStream()).toArray()).join("").trim().split("\n");
  expect(lines).toEqual([expect.stringContaining("操作者"), expect.stringMatching(/Hana Sato.*job\.list,拒否/)]);

  await page.goto(`/settings/access?user=${hana.id}`);
  await see(page.getByRole("heading", { name: "Hana Satoさんのセキュリティグループ" }));
  await checkScreen(page, "access-matrix-ja");
});
