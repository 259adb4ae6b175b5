import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { useCompany } from "../test/company.ts";
import { createOneOfEach } from "../test/records.ts";
import { checkScreen, choose, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name, exact: true });
const field = (page, name) => page.getByRole("textbox", { name, exact: true });

test("a consultant adds a client and its job, edits, copies, attaches, deletes and restores", async () => {
  const page = await openTab(await company.addUser({ name: "Kei Mori" }), "/records/client");
  await see(page.getByText("Nothing here yet"));
  await link(page, "New").click();
  await button(page, "Save").click();
  await see(page.getByText("Is required"));
  await field(page, "Name").fill("Hoshi <b>Trading</b>");
  await page.getByRole("combobox", { name: "Industry" }).fill("logi");
  await page.keyboard.press("Enter");

  // The Enter that confirms a conversion is the input method's.
  await field(page, "Address").focus();
  const input = await page.context().newCDPSession(page);
  await input.send("Input.imeSetComposition", { text: "とうきょう", selectionStart: 5, selectionEnd: 5 });
  await input.send("Input.dispatchKeyEvent", { type: "keyDown", key: "Enter", text: "\r", windowsVirtualKeyCode: 229 });
  await input.send("Input.insertText", { text: "東京都港区" });
  await checkScreen(page, "record-form");
  expect((await company.admin.list("client")).total).toBe(0);
  await page.keyboard.press("Enter");
  await see(page.getByRole("heading", { name: "Hoshi <b>Trading</b>" }));
  await see(page.getByText("東京都港区"));
  await see(page.getByRole("region", { name: "Details" }).getByText("Logistics"));

  await link(page, "Add Job").click();
  await field(page, "Position").fill("Fleet manager");
  await field(page, "Salary from").fill("６，０００，０００");
  await field(page, "Salary to").fill("45.000");
  await button(page, "Save").click();
  await see(page.getByText("Must not be below the lower end of the range"));
  expect(await field(page, "Salary to").inputValue()).toBe("45,000");
  await checkScreen(page, "record-form-range");
  await field(page, "Salary to").fill("700万");
  // Twice before the screen is drawn again, as on a slow machine.
  await button(page, "Save").evaluate((save) => [save.click(), save.click()]);
  await see(page.getByText("¥6,000,000"));
  expect((await company.admin.list("job")).total).toBe(1);
  await page.getByTitle("Change the phase").click();
  await page.getByRole("menuitem", { name: "On hold" }).click();
  await see(page.getByRole("region", { name: "Timeline" }).getByText("On hold"));

  await page
    .getByRole("region", { name: "Attachments" })
    .locator("input[type=file]")
    .setInputFiles({ name: "求人票.html", mimeType: "text/html", buffer: Buffer.from("<p>terms</p>") });
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "求人票.html").click()]);
  expect(await readFile(await download.path(), "utf8")).toBe("<p>terms</p>");

  await button(page, "More").click();
  await page.getByRole("menuitem", { name: "Copy" }).click();
  await field(page, "Position").fill("Depot manager");
  await button(page, "Save").dblclick();
  await see(page.getByRole("heading", { name: "Depot manager" }));
  await link(page, "Hoshi <b>Trading</b>").click();
  await see(link(page, "Fleet manager"));
  await checkScreen(page, "record-detail");

  await button(page, "More").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page
    .getByRole("dialog", { name: "This cannot be deleted yet" })
    .getByRole("link", { name: "Depot manager" })
    .click();
  await see(page.getByRole("heading", { name: "Depot manager" }));
  await button(page, "More").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Bulk actions").click();
  await page.getByRole("menuitem", { name: "Bin" }).click();
  await see(page.getByRole("listitem").getByText("Depot manager"));
  await checkScreen(page, "bin");
  await button(page, "Restore").click();
  await see(page.getByText("The bin is empty"));
  expect((await company.admin.list("job")).total).toBe(2);
});

test("a department's filter includes those below it, namesakes are told apart, and a deleted link says so", async () => {
  const { admin } = company;
  const [sales, legal] = [await company.addDepartment("Sales"), await company.addDepartment("Legal")];
  const tokyo = await company.addDepartment("Tokyo", sales);
  await company.addDepartment("Tokyo", legal);
  const owner = await company.addUser({ name: "Kim Park", departments: [tokyo] });
  await company.addUser({ name: "Kim Park", departments: [legal] });
  const { id: client } = await admin.create("client", { name: "Acme" });
  const recruiter = await admin.create("recruiter", { name: "Rin", client });
  await owner.create("job", { position: "Welder", client, recruiter: recruiter.id });
  await admin.must("DELETE", `/records/recruiter/${recruiter.id}`);

  const page = await openTab(admin, "/records/job");
  await button(page, "Filter").click();
  await choose(page, "Field", "Department");
  await choose(page, "Value", "Sales");
  await page.getByRole("heading", { name: "Filter" }).click();
  await button(page, "Apply").click();
  await see(button(page, "Department: Sales and below"));
  await see(page.getByRole("cell", { name: "Kim Park (Sales › Tokyo)" }));
  await checkScreen(page, "department-filter");
  await link(page, "Welder").click();
  await see(page.getByRole("region", { name: "Details" }).getByText("Deleted"));
  await link(page, "Edit").click();
  await expect.poll(() => page.getByRole("combobox", { name: "Recruiter" }).inputValue()).toBe("Deleted");
  await choose(page, "Owner", "Kim Park (Legal)");
  await checkScreen(page, "deleted-link");
});

test("the second of two editors sees what changed and keeps what they typed", async () => {
  const { id } = await company.admin.create("person", { name: "Uma Reed", phone: "111", memo: "first" });
  const page = await openTab(await company.addUser(), `/records/person/${id}/edit`);
  await field(page, "Memo").fill("mine");
  await link(page, "Home").click();
  await page.getByRole("dialog", { name: "Leave without saving?" }).getByRole("button", { name: "Cancel" }).click();
  await company.admin.must("PATCH", `/records/person/${id}`, { values: { phone: "222", memo: "theirs" } });
  await button(page, "Save").click();
  await see(page.getByRole("cell", { name: "theirs Use theirs" }));
  await checkScreen(page, "record-conflict");
  await button(page, "Save").click();
  await see(page.getByRole("heading", { name: "Uma Reed", exact: true }));
  expect((await company.admin.must("GET", `/records/person/${id}`)).values).toMatchObject({
    phone: "222",
    memo: "mine",
  });
});

test("a list is searched, filtered, sorted, paged, saved and shared", async () => {
  const { admin } = company;
  for (let number = 10; number < 65; number++)
    await admin.create("person", { name: `Candidate ${number}`, birthDate: `19${number}-05-05` });
  await admin.create("person", {
    name: "髙橋 一郎",
    kana: "タカハシ イチロウ",
    email: "ichiro@example.com",
    birthDate: "1990-01-01",
  });
  const page = await openTab(admin, "/records/person");
  await button(page, "Show more").click();
  await see(link(page, "Candidate 10"));

  await page.getByRole("searchbox").fill("たかはし");
  await gone(link(page, "Candidate 64"));
  await see(link(page, "髙橋 一郎"));
  await page.getByRole("searchbox").fill("cand");
  await button(page, "Filter").click();
  await choose(page, "Field", "Birth date");
  await page.getByLabel("Value").fill("1960-01-01");
  await checkScreen(page, "filter-editor");
  await button(page, "Apply").click();
  await button(page, "Columns").click();
  await page.getByRole("checkbox", { name: "Birth date" }).click();
  await page.keyboard.press("Escape");
  await button(page, "Birth date").click();
  await expect.poll(() => page.url()).toContain("sort=birthDate");
  await page.reload();
  await see(page.getByRole("cell", { name: "May 5, 1960" }));
  expect(await page.locator("tbody a").allTextContents()).toEqual(
    [60, 61, 62, 63, 64].map((number) => `Candidate ${number}`),
  );

  await button(page, "Saved searches").click();
  await page.getByRole("menuitem", { name: "Save this search" }).click();
  await field(page, "Name").fill("Born in the sixties");
  await page.getByLabel("Share with everyone").check();
  await button(page, "Save").click();
  await see(button(page, "Born in the sixties"));
  await checkScreen(page, "record-list");

  // The chosen columns outlast the search, and Back closes a dialog before it leaves a page.
  await link(page, "Home").click();
  await page.getByRole("navigation").getByRole("link", { name: "Person" }).click();
  await see(page.getByRole("cell", { name: "Jan 1, 1990" }));
  await button(page, "Saved searches").click();
  await page.getByRole("menuitem", { name: "Save this search" }).click();
  await see(page.getByRole("dialog"));
  await page.evaluate(() => history.back());
  await gone(page.getByRole("dialog"));
  await expect.poll(() => new URL(page.url()).pathname).toBe("/records/person");
  await see(link(page, "髙橋 一郎"));

  const temp = await openTab(await company.addUser({ allow: ["person.list"], language: "ja" }), "/records/person");
  await button(temp, "保存した検索").click();
  await temp.getByRole("menuitem", { name: "Born in the sixties" }).click();
  await see(temp.getByText("「生年月日」の条件はあなたには適用できない"));
  expect(await temp.getByRole("navigation").getByRole("link").allTextContents()).toEqual(["ホーム", "個人"]);
  await checkScreen(temp, "record-list-ja");
  await temp.goto("/records/person/new");
  await see(
    temp.getByText(
      "この操作には「個人 › 新規」の権限が必要です。所属するどのセキュリティグループでも許可されていません。",
    ),
  );
  await checkScreen(temp, "denied-ja");
});

test("the top bar finds a candidate's Process, whose page shows its parents; a picker starts another", async () => {
  const made = await createOneOfEach(company.admin, { person: { name: "山﨑 花", phone: "06-1234-5678" } });
  const page = await openTab(await company.addUser({ language: "ja" }));
  await see(page.getByPlaceholder("すべてを検索"));
  await page.keyboard.press("/");
  await page.keyboard.insertText("山崎");
  await see(page.getByRole("option", { name: "Backend engineer" }));
  await checkScreen(page, "search-everywhere-ja");
  await page.getByRole("group", { name: "選考" }).getByRole("option").click();
  await see(page.getByRole("region", { name: "個人" }).locator("[href='tel:+81612345678']"));
  await checkScreen(page, "process-detail-ja");

  const job = await company.admin.create("job", { position: "Site reliability lead", client: made.client.id });
  const other = await company.admin.create("client", { name: "Elsewhere" });
  await company.admin.create("recruiter", { name: "Stranger", client: other.id });
  await page.goto(`/records/job/${job.id}/edit`);
  await page.getByRole("combobox", { name: "企業担当者" }).click();
  await expect.poll(() => page.getByRole("option").allTextContents()).toEqual([made.recruiter.title]);

  await page.goto(`/records/resume/${made.resume.id}`);
  await see(page.getByRole("region", { name: "選考", exact: true }).getByRole("cell", { name: "Aozora Systems" }));
  await link(page, "選考を追加").click();
  await choose(page, "求人", "Site rel");
  await button(page, "保存").click();
  await see(page.getByRole("heading", { name: "山﨑 花 · Site reliability lead" }));
  expect((await company.admin.list("process", { filters: [{ field: "job", op: "is", value: job.id }] })).total).toBe(1);
});
