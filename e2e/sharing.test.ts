import { expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const DAY = 86_400_000;
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;

test("a consultant lends a candidate for a week in four clicks, and then grants a request to edit in one", async () => {
  const owner = await company.addUser({ name: "Olive Owner" });
  const allow = { ...(await company.everything("own")), "person.list": "all" };
  const colleague = await company.addUser({ name: "佐藤 美緒", language: "ja", allow });
  const person = await owner.create("person", { name: "Noa Finch" });
  const resume = await owner.create("resume", { person: person.id, title: "Backend engineer" });
  await owner.create("person", { name: "Ren Mori" });

  const theirs = await openTab(colleague, pathOf(person));
  await see(button(theirs, "共有を依頼"));

  const page = await openTab(owner, pathOf(person));
  const dialog = page.getByRole("dialog");
  await button(page, "Share").click();
  await see(dialog.getByLabel("Also share its Resume"));
  await dialog.getByRole("combobox", { name: "Share with" }).click();
  await page.getByRole("option", { name: "佐藤 美緒" }).click();
  await button(dialog, "Share").click();
  await see(dialog.getByText("A share lets them in."));
  await checkScreen(page, "share");
  const [{ until }] = (await colleague.must("GET", `${pathOf(resume)}/shares`)).items;
  expect(Math.round((Date.parse(until) - Date.now()) / DAY)).toBe(7);

  await theirs.goto("/records/person");
  await see(theirs.getByRole("link", { name: "Ren Mori" }));
  await button(theirs, "自分に共有").click();
  await gone(theirs.getByRole("link", { name: "Ren Mori" }));
  await theirs.getByRole("link", { name: "Noa Finch" }).click();
  await button(theirs, "編集を依頼").click();
  await theirs.getByLabel("依頼の理由").fill("連絡先を更新したいです");
  await checkScreen(theirs, "ask-for-record-ja");
  await button(theirs, "依頼する").click();
  await see(theirs.getByText("Olive Ownerさんに依頼しました。"));

  await page.goto("/");
  await page.getByRole("link", { name: "Requests for records: 1" }).click();
  await see(page.getByText("連絡先を更新したいです"));
  await checkScreen(page, "record-requests");
  await button(page, "Share for 7 days").click();
  await see(page.getByText("No requests"));

  await theirs.reload();
  await see(theirs.getByRole("link", { name: "編集", exact: true }));
  const news = theirs.getByRole("link", { name: "未確認の共有依頼が1件あります" });
  await news.click();
  await see(theirs.getByText("承認", { exact: true }));
  await gone(news);

  const admin = await openTab(company.admin, `/settings/access?user=${colleague.id}&record=${person.id}`);
  await see(admin.getByRole("row", { name: /^Edit Yes A share lets them in/ }));
  await checkScreen(admin, "check-access-record");
  await admin.getByRole("link", { name: "Shares" }).click();
  await see(admin.getByRole("link", { name: "Backend engineer" }));
  await checkScreen(admin, "shares");
  await admin
    .getByRole("row", { name: /^Person/ })
    .getByRole("button")
    .click();
  await see(admin.getByText("No shares"));
  expect((await colleague.get(pathOf(person))).status).toBe(403);
});

test("a confidential search runs from Job to Sales, and a colleague and an administrator find no trace of it", async () => {
  const owner = await company.addUser({ name: "高橋 彩", language: "ja" });
  const colleague = await company.addUser({ name: "Cal Colleague" });
  const client = await owner.create("client", { name: "Aozora Systems" });
  await owner.create("contract", { client: client.id, feeRate: 30 });
  const person = await colleague.create("person", { name: "Kai Hara" });
  const resume = await colleague.create("resume", { person: person.id, skills: "IFRS" });

  const page = await openTab(owner, `/records/job/new?client=${client.id}`);
  const dialog = page.getByRole("dialog").last();
  await page.getByRole("textbox").first().fill("Zenith CFO");
  await page.getByLabel("機密", { exact: true }).check();
  await button(page, "保存").click();
  await see(page.getByText("機密レコードです。"));
  const [job] = (await owner.list("job")).items;

  await button(page, "共有").click();
  await button(dialog, "機密を解除").click();
  await see(page.getByText("機密を解除しますか？"));
  await button(dialog, "機密を解除").click();
  await button(dialog, "機密にする").click();
  await see(page.getByText(/アクセスできなくなる人.*Cal Colleague/));
  await checkScreen(page, "make-confidential-ja");
  await button(dialog, "機密にする").click();
  await see(page.getByText("1人", { exact: true }));
  await checkScreen(page, "confidential-ja");

  const process = await owner.create("process", { job: job.id, resume: resume.id, offeredSalary: "20000000" });
  await page.goto("/records/process/board");
  const card = page.getByRole("article", { name: "Kai Hara" });
  await see(card.getByRole("img", { name: "機密" }));
  await card.getByRole("button").click();
  await page.getByRole("menuitem", { name: "内定承諾" }).click();
  await page.getByRole("status").getByRole("link").click();
  await see(page.getByText("機密レコードの配下にあります。"));
  await see(page.getByText("6,000,000"));
  const [sales] = (await owner.list("sales")).items;

  await page.goto("/records/sales");
  await button(page, "一括操作").click();
  await page.getByRole("menuitem", { name: "エクスポート" }).click();
  await button(dialog, "エクスポート").click();
  await see(page.getByText("機密情報が含まれています"));
  await checkScreen(page, "export-confidential-ja");
  await Promise.all([page.waitForEvent("download"), button(dialog, "続ける").click()]);

  const other = await owner.create("job", { position: "Controller", client: client.id });
  await page.goto(`${pathOf(process)}/edit`);
  await choose(page, "求人", "Controller");
  await button(page, "保存").click();
  await see(page.getByText("機密の保護から外しますか？"));
  await button(dialog, "キャンセル").click();
  await see(page.getByText("レコードが機密レコードの保護の外に出ます"));
  await owner.must("DELETE", pathOf(other));

  let tab;
  for (const user of [colleague, company.admin]) {
    tab = await openTab(user, pathOf(resume));
    await see(tab.getByRole("region", { name: "Process", exact: true }).getByText("0", { exact: true }));
    await tab.getByPlaceholder(/^Search/).fill("Zenith");
    await see(tab.getByText("Nothing found"));
    for (const record of [job, process, sales]) {
      expect([(await user.get(pathOf(record))).status, (await user.list(record.menu)).total]).toEqual([404, 0]);
    }
  }
  await tab.goto("/settings/audit");
  await see(tab.getByRole("row", { name: /高橋 彩.*Job › New.*Restricted/ }));
  expect(await tab.locator("body").innerText()).not.toContain("Zenith");

  await company.admin.must("PATCH", `/users/${owner.id}`, { active: false });
  await tab.getByRole("link", { name: "Findings" }).click();
  await see(tab.getByText("Job of 高橋 彩"));
  await checkScreen(tab, "stranded");
  await button(tab, "Hand over").click();
  await choose(tab, "New owner", "Cal Colleague");
  await button(tab.getByRole("dialog"), "Hand over").click();
  await see(tab.getByText("Cal Colleague now owns it."));
  expect((await colleague.must("GET", pathOf(job))).title).toContain("Zenith CFO");
});
