import { expect, test } from "vitest";
import { addDays, today } from "../src/model/time.ts";
import { useCompany } from "../test/company.ts";
import { checkScreen, gone, see, useBrowser } from "./browser.ts";

const company = useCompany();
const openTab = useBrowser(company);
const made = {};

const region = (page, name) => page.getByRole("region", { name, exact: true });
const card = (page, phase, name) => region(page, phase).getByRole("article", { name });

async function addResume(name, values = {}) {
  const person = await company.admin.create("person", { name });
  return company.admin.create("resume", { person: person.id, ...values });
}

test("the home page gives a new administrator first steps, and tells a user without menus why it is bare", async () => {
  const page = await openTab(company.admin);
  await see(region(page, "First steps").getByRole("link", { name: "Add your clients" }));
  await see(page.getByText("You have no process under way"));
  await checkScreen(page, "home-first-steps");
  await page.getByRole("button", { name: "Hide" }).click();
  await gone(region(page, "First steps"));
  await see((await openTab(await company.addUser({ allow: [] }))).getByText("No menu is open to you yet"));
});

test("a consultant matches a Resume, moves it across the board and gets the Sales record", async () => {
  const { admin } = company;
  const client = (await admin.create("client", { name: "Aozora Systems" })).id;
  await admin.create("contract", { client, feeRate: 35 });
  const wanted = { category: "engineering", area: "tokyo", salaryMin: "6000000", salaryMax: "9000000" };
  made.job = await admin.create("job", { position: "Backend engineer", client, skills: "Java, AWS", ...wanted });
  const wishes = { desiredCategory: ["engineering"], desiredArea: ["tokyo"], desiredSalary: "7000000" };
  await addResume("Noa Finch", { ...wishes, skills: "AWS, Java, Go" });
  await addResume("Ren Sato", { desiredCategory: ["engineering"] });
  for (let number = 1; number <= 21; number++) {
    const resume = await addResume(`Applicant ${number}`);
    await admin.create("process", { job: made.job.id, resume: resume.id }, { phase: "screening" });
  }

  const page = await openTab(admin, `/records/job/${made.job.id}`);
  const matches = region(page, "Matching Resumes");
  await see(matches.getByText("Skills: Java, AWS"));
  await matches.getByRole("button", { name: "Start a Process: Noa Finch" }).click();
  await see(matches.getByRole("link", { name: "Open the Process" }));
  await checkScreen(page, "matches");
  const [process] = (await admin.list("process", { q: "Noa" })).items;
  const offer = { offeredSalary: "7000001", expectedFee: "2450000", expectedDate: "2027-04-01" };
  await admin.must("PATCH", `/records/process/${process.id}`, { values: offer });

  await page.goto("/records/process?q=Applicant");
  await page.getByRole("link", { name: "Board" }).click();
  await region(page, "Screening").getByRole("button", { name: "Show more" }).click();
  await see(card(page, "Screening", "Applicant 1 ·"));
  await gone(card(page, "Introduced", "Noa"));
  await page.getByRole("searchbox", { name: "Search Process" }).fill("");

  await card(page, "Introduced", "Noa").dragTo(region(page, "Applied"));
  await see(page.getByText("moved to Applied."));
  await card(page, "Applied", "Noa").getByRole("button").focus();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await see(page.getByText("moved to Interview."));
  await see(card(page, "Interview", "Noa").locator(":focus"));
  await card(page, "Interview", "Noa").getByRole("button").click();
  await page.getByRole("menuitem", { name: "Accepted" }).click();
  await see(page.getByText("Its Sales record:"));
  await checkScreen(page, "board");
  const board = page.getByRole("group", { name: "Board" });
  expect(await board.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await page.getByRole("status").getByRole("link").click();
  await see(page.getByText("¥2,450,000"));
  const moves = await company.sql(
    "select changes -> 'phase' ->> 'to' as phase from guarded.history where changes ? 'phase' order by id",
  );
  expect(moves.map(({ phase }) => phase)).toEqual(["applied", "interview", "accepted"]);
});

test("a user who may not make Sales starts the day at home, accepts by touch, and a colleague finishes", async () => {
  const user = await company.addUser({ name: "佐藤 美緒", language: "ja", deny: ["sales.new"] });
  const resume = await addResume("山田 太郎");
  const values = { job: made.job.id, resume: resume.id };
  const process = await user.create("process", values, { phase: "offer" });
  const on = (days) => `${addDays(today("Asia/Tokyo"), days)}T10:00:00+09:00`;
  for (const [title, from] of [["条件面談", on(3)], ["お礼の電話", on(-2)], ["推薦状を書く"]]) {
    await user.create("activity", { title, from, record: resume.id });
  }
  await company.admin.create("activity", { title: "Someone else's", from: on(3) });

  const page = await openTab(user, "/", { hasTouch: true });
  const activities = region(page, "今後の活動");
  await see(activities.getByText("期限超過"));
  expect(await activities.getByRole("listitem").getByRole("link").allTextContents()).toEqual([
    "お礼の電話",
    "条件面談",
    "推薦状を書く",
  ]);
  await see(region(page, "担当中の選考").getByText("Aozora Systems"));
  await checkScreen(page, "home-ja");
  await page.getByRole("button", { name: "完了にする: お礼の電話" }).tap();
  await gone(activities.getByText("お礼の電話"));

  await page.getByRole("link", { name: "ボードを開く" }).tap();
  await card(page, "内定", "山田").getByRole("button").tap();
  await page.getByRole("menuitem", { name: "内定承諾" }).tap();
  await see(page.getByText("この操作には「売上 › 新規」の権限が必要です。"));
  await checkScreen(page, "board-ja");

  const colleague = await openTab(company.admin, `/records/process/${process.id}`);
  await colleague.getByRole("button", { name: "Create Sales" }).click();
  await see(colleague.getByText("Its amount is still empty."));
  await user.must("PATCH", `/records/process/${process.id}`, { values: { offeredSalary: "6000000" } });
  await colleague.reload();
  await see(colleague.getByText("The fee is ¥2,100,000: 35% of the offered salary, ¥6,000,000."));
  await colleague.getByRole("button", { name: "Fill in the fee" }).click();
  await see(colleague.getByRole("cell", { name: "¥2,100,000" }));
});
