import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { faultsIn, fixture, runFile, sendFile } from "../../../../../test/imports.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany();
const live = (menu) =>
  company.sql("select * from guarded.records where menu = $1 and deleted_at is null order by id", [menu]);
const valuesOf = async (menu) => (await live(menu)).map(({ data }) => data);
const clear = () => company.sql("delete from guarded.records");
const undo = async (user, { id }) => finished(user, (await user.must("POST", `/tasks/${id}/undo`)).id);

/** The files that cannot be read without a guess, with the causes that are given. */
const REFUSED = {
  "two-amounts.csv": ["2 B not-a-number"],
  "unquoted-line-break.csv": ["3 broken-line"],
  "unquoted-comma.csv": ["2 extra-cells"],
};
const CODE_PAGES = {
  "windows-1250.csv": "windows-1250",
  "mac-roman.csv": "macintosh",
  "windows-874.csv": "windows-874",
};

test("each file from another system gives its records, or is refused for its cause", async () => {
  const { admin } = company;
  const sales = await company.addDepartment("Sales");
  const kept = [await admin.create("person", { name: "Kim Park" })];
  for (const name of ["Acme", "株式会社青空"]) kept.push(await admin.create("client", { name }));
  const isNew = ({ id }) => !kept.some((each) => each.id === id);
  for (const [name, { menu, records }] of Object.entries(JSON.parse(await fixture("other-systems/expected.json")))) {
    const [path, file, encoding] = [`${menu}/import`, await fixture(`other-systems/${name}`), CODE_PAGES[name]];
    if (encoding) {
      const { readings } = (await sendFile(admin, path, file)).body;
      expect(readings, name).toContainEqual({ encoding, text: expect.stringContaining(records[0].name) });
    }
    expect(faultsIn(await runFile(admin, path, file, encoding && { encoding })), name).toEqual(REFUSED[name] ?? []);
    const made = (await live(menu)).filter(isNew);
    expect(made, name).toMatchObject((REFUSED[name] ? [] : records).map((data) => ({ data })));
    expect(made.map(({ department }) => department)).not.toContain(sales);
    await company.sql("delete from guarded.records where id = any($1)", [made.map(({ id }) => id)]);
  }
});

test("unknown values are answered in the request or by a saved mapping", async () => {
  await clear();
  const { admin } = company;
  await admin.create("person", { name: "Kim Park" });
  const file = [
    "Name,Desired area,Source,Owner",
    'Kim Park,"Tokyo, Yokohama",Indeed,A. Admin',
    "Kim Park,yokohama,??,",
  ];
  const { unknownValues } = (await sendFile(admin, "resume/import/layout", file)).body;
  expect(unknownValues.map(({ field, text, rows }) => [field, text, rows])).toEqual([
    ["desiredArea", "Yokohama", 2],
    ["source", "Indeed", 1],
    ["source", "??", 1],
    ["owner", "A. Admin", 1],
  ]);
  const given = ["kanagawa", "job-board", "", admin.id];
  const answers = unknownValues.map(({ field, text }, at) => ({ field, text, answer: given[at] }));
  const { id: mapping } = await admin.must("POST", "/import-mappings", {
    name: "Old",
    menu: "resume",
    columns: [],
    answers,
  });
  const wrong = await runFile(admin, "resume/import", file, { mapping, answers: `${unknownValues[2].id}:nowhere` });
  expect(faultsIn(wrong)).toEqual(["3 C not-an-option"]);
  await runFile(admin, "resume/import", file, { mapping });
  expect((await valuesOf("resume")).map(({ desiredArea, source }) => [desiredArea, source])).toEqual([
    [["kanagawa", "tokyo"], "job-board"],
    [["kanagawa"], undefined],
  ]);
});

test("a link is found by an email address or another key, among the records that the user sees", async () => {
  await clear();
  const { admin } = company;
  const people = [];
  for (const values of [{ email: "one@example.com" }, { email: "two@example.com", phone: "03-2222-2222" }])
    people.push((await admin.create("person", { name: "Kim Park", ...values })).id);
  people.push((await admin.create("person", { name: "Bo Hart" })).id);
  const rows = [
    "Kim Park,TWO@example.com",
    "one@example.com,",
    "Bo Hart,bo@example.com",
    "Kim Park,",
    "Kim Park,3@example.com",
  ];
  const task = await runFile(admin, "resume/import", ["Name,Email", ...rows], { badRows: "skip" });
  expect(faultsIn(task)).toEqual(["5 A several-match", "6 A unknown-record"]);
  const resumes = await live("resume");
  expect(resumes.map(({ data }) => data.person)).toEqual([people[1], people[0], people[2]]);

  const client = await admin.create("client", { name: "Acme Inc." });
  await admin.create("job", { position: "Cook", client: client.id });
  await runFile(admin, "process/import", ["Tel,Job", "0322222222,Cook"], { columns: "resume.phone,job" });
  expect(await valuesOf("process")).toMatchObject([{ resume: resumes[0].id }]);
  expect(faultsIn(await runFile(admin, "job/import", ["Position,Client", "A,ACME", "B,Acme GmbH"]))).toEqual([
    "3 B unknown-record",
  ]);

  const outsider = await company.addUser({ allow: { "resume.import": "all", "person.list": "own" } });
  expect(faultsIn(await runFile(outsider, "resume/import", ["Email", "one@example.com"]))).toEqual([
    "2 A unknown-record",
  ]);
});

test("missing parents are created once, only for the rows that go in, and are undone with them", async () => {
  await clear();
  const user = await company.addUser();
  const file = [
    "Position,Recruiter,Client,Area",
    "Cook,Rin,Globex Inc.,",
    "Baker,Rin,globex,",
    "Lost,Sho,Initech,Mars",
  ];
  const options = { create: "recruiter,client", badRows: "skip", match: "position,client" };
  const result = { created: 2, rejected: 1, parents: { client: 1, recruiter: 1 } };
  expect(await runFile(user, "job/import", file, { ...options, preview: true })).toMatchObject(result);
  expect(await live("client")).toEqual([]);
  const task = await runFile(user, "job/import", file, options);
  const [[client], [recruiter]] = [await live("client"), await live("recruiter")];
  expect([task, client, recruiter]).toMatchObject([
    result,
    { data: { name: "Globex Inc." } },
    { data: { client: client.id } },
  ]);
  expect(await valuesOf("job")).toMatchObject(Array(2).fill({ client: client.id, recruiter: recruiter.id }));
  expect(await runFile(user, "job/import", file, options)).toMatchObject({ created: 0, unchanged: 2 });
  expect(await undo(user, task)).toMatchObject({ undone: 4, spared: 0 });

  const limited = await company.addUser({ deny: ["client.delete", "recruiter.import"] });
  const { fields } = (await sendFile(limited, "job/import/layout", file)).body;
  expect(fields.flatMap(({ creates }) => creates ?? [])).toEqual(["client"]);
  expect((await sendFile(limited, "job/import", file, options)).body.permission).toBe("recruiter.import");
  const second = await runFile(limited, "job/import", ["Position,Client", "Cook,Globex"], { create: "client" });
  expect(await undo(limited, second)).toMatchObject({ undone: 1, spared: 1 });

  const twins = ["Name,Email", "Kim Park,one@example.com", "Kim Park,two@example.com", "Kim Park,one@example.com"];
  expect(await runFile(user, "resume/import", twins, { create: "person" })).toMatchObject({ created: 3 });
  expect((await valuesOf("person")).map(({ email }) => email)).toEqual(["one@example.com", "two@example.com"]);
});

test("only an administrator's import keeps the creation date, and lists sort by it", async () => {
  await clear();
  const { admin } = company;
  const file = ["Name,Created", "Middle,2020-04-01 09:00", "Oldest,2011-01-01", "Now,", "Later,2999-01-01"];
  expect(faultsIn(await runFile(admin, "client/import", file, { badRows: "skip" }))).toEqual(["5 B not-in-the-past"]);
  expect((await admin.list("client", { sort: "createdAt" })).items).toMatchObject([
    { title: "Oldest", createdAt: "2010-12-31T15:00:00.000Z" },
    { title: "Middle", createdAt: "2020-04-01T00:00:00.000Z" },
    { title: "Now" },
  ]);
  const user = await company.addUser();
  expect(await runFile(user, "person/import", file)).toMatchObject({ created: 4, unmatchedColumns: ["Created"] });
  expect((await sendFile(user, "person/import/layout", file, { columns: "name,createdAt" })).status).toBe(400);
  expect((await admin.post("/records/client", { values: { name: "A" }, originalDate: "2011-01-01" })).status).toBe(400);
});

test("a directory's export of users makes no administrator unasked", async () => {
  const { admin } = company;
  const file = [
    "Display name,User principal name,Role,区分,Department,Status",
    "Ren,ren@example.com,Admin,admin,営業本部/第一営業部,Active",
    "Sho,sho@example.com,User,,/営業本部/第二営業部,Inactive",
  ];
  const { body } = await admin.post("/users/import?addDepartments=true", Buffer.from(file.join("\n")));
  const departments = ["営業本部", "営業本部 > 第一営業部", "営業本部 > 第二営業部"];
  expect(body).toMatchObject({ created: 2, administrators: 0, departments, unmatchedColumns: ["Role", "区分"] });
  await admin.must(
    "POST",
    "/users/import",
    Buffer.from("Name,UPN,userType,Block credential\nTom,tom@example.com,Member,True"),
  );
  const users = (await admin.must("GET", "/users")).items;
  expect(["Ren", "Sho", "Tom"].map((name) => users.find((user) => user.name === name).active)).toEqual([
    true,
    false,
    false,
  ]);
});
