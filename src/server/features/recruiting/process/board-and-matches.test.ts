import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const resumes = {};
let job;
let user;

const allow = async (scopes) =>
  company.admin.must("PATCH", `/groups/${user.group}`, {
    allow: { ...(await company.everything()), ...scopes },
    deny: [],
  });
const counts = ({ columns }) =>
  Object.fromEntries(columns.filter(({ total }) => total).map(({ phase, total }) => [phase, total]));
const reasons = ({ items }) => items.map(({ record, fits, skills }) => [record.title, ...fits, ...skills].join(" "));

beforeAll(async () => {
  const { admin } = company;
  user = await company.addUser({ allow: await company.everything() });
  const client = await admin.create("client", { name: "Aozora" });
  const wanted = { category: "engineering", area: "tokyo", salaryMax: "9000000", skills: "Java, C++" };
  job = await admin.create("job", { position: "Engineer", client: client.id, ...wanted });
  for (const [name, values, rest] of [
    [
      "Ann",
      {
        desiredCategory: ["design", "engineering"],
        desiredArea: ["tokyo"],
        desiredSalary: "9000000",
        skills: "c++, Java/Go",
      },
    ],
    ["Ben", { desiredCategory: ["engineering"], desiredSalary: "10000000", skills: "JavaScript" }],
    ["Cho", { desiredCategory: ["sales"], skills: "Javaでの開発" }, { owner: user.id }],
    ["Dai", { desiredCategory: ["sales"], desiredArea: ["tokyo"], desiredSalary: "1", skills: "JavaScript" }],
    ["Eri", { desiredCategory: ["engineering"] }, { phase: "closed" }],
  ]) {
    const person = await admin.create("person", { name });
    resumes[name] = await admin.create("resume", { person: person.id, ...values }, rest);
  }
  for (const [name, rest] of [["Ann"], ["Dai"], ["Eri"], ["Cho", { phase: "offer", owner: user.id }]]) {
    await admin.create("process", { job: job.id, resume: resumes[name].id }, rest);
  }
});

test("a Job lists the Resumes that fit, best first, and a Resume the Jobs", async () => {
  const found = await user.must("GET", `/records/job/${job.id}/matches`);
  expect(reasons(found)).toEqual(["Ann category area salary skills Java C++", "Ben category", "Cho skills Java"]);
  expect(found.items.map(({ process }) => process?.phase)).toEqual(["introduced", undefined, "offer"]);
  expect(reasons(await user.must("GET", `/records/resume/${resumes.Ann.id}/matches`))).toEqual([
    "Engineer category area salary skills c++ Java",
  ]);
});

test("a field that is hidden on either side neither finds nor explains a match", async () => {
  const ask = () => user.get(`/records/job/${job.id}/matches`);
  await allow({ "resume.detail": "own", "process.list": "own", "process.detail": "own" });
  const narrowed = (await ask()).body;
  expect(reasons(narrowed)).toEqual(["Ann category area salary", "Ben category", "Cho skills Java"]);
  expect(narrowed.items.map(({ process }) => process?.phase)).toEqual([undefined, undefined, "offer"]);

  await company.protect("job", "skills");
  await company.protect("resume", "desiredSalary");
  const { body } = await ask();
  expect([body.compared, reasons(body)]).toEqual([
    ["category", "area"],
    ["Ann category area", "Ben category"],
  ]);

  await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["resume.list"] });
  expect((await ask()).body).toMatchObject({ status: 403, permission: "resume.list" });
});

test("the board follows the search and the scope, and a column carries on in the list", async () => {
  await allow({});
  const board = await user.must("GET", "/records/process/board?limit=2");
  expect(counts(board)).toEqual({ introduced: 3, offer: 1 });
  const [first] = board.columns;
  const filters = [{ field: "phase", op: "is", value: first.phase }];
  const rest = await user.list("process", { filters, sort: "-updatedAt", cursor: first.next });
  expect([...first.items, ...rest.items].map(({ links }) => links.resume.title)).toEqual(["Eri", "Dai", "Ann"]);
  expect(counts(await user.must("GET", "/records/process/board?q=dai"))).toEqual({ introduced: 1 });
  await allow({ "process.list": "own" });
  expect(counts(await user.must("GET", "/records/process/board"))).toEqual({ offer: 1 });
});

test("a retired phase has a column only while it holds records, and a long column stops counting", async () => {
  await company.changeCatalog(({ menus }) => {
    const { phases } = menus.find(({ key }) => key === "process");
    for (const phase of phases) phase.retired = ["applied", "screening", "offer"].includes(phase.key);
    phases.unshift({ key: "scouted", label: { en: "Scouted", ja: "スカウト" } });
  });
  await company.sql(
    `insert into guarded.records (id, menu, owner, created_by, phase, data, links, keywords)
     select gen_random_uuid(), 'process', $1, $1, 'closed', '{}', '{}', '' from generate_series(1, 5001)`,
    [company.admin.id],
  );
  const { columns } = await company.admin.must("GET", "/records/process/board");
  expect(
    columns.map(({ phase, total, totalCapped, items }) => [phase, total, Boolean(totalCapped), items.length]),
  ).toEqual([
    ["scouted", 0, false, 0],
    ["introduced", 3, false, 3],
    ["interview", 0, false, 0],
    ["offer", 1, false, 1],
    ["accepted", 0, false, 0],
    ["closed", 1000, true, 20],
  ]);
});
