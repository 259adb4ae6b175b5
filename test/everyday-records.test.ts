import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "./company.ts";
import { faultsIn, runFile } from "./imports.ts";

const company = useCompany();
let admin;
let client;

const faults = ({ body }) => body.errors?.map(({ field, code }) => `${field} ${code}`);
const addReport = (definition) => admin.must("POST", "/reports", { name: "Report", owner: null, definition });
const rowsOf = async (user, { id }) =>
  (await user.must("GET", `/reports/${id}/result`)).rows.map(({ label, count }) => `${label}: ${count}`).sort();
const exported = (user, menu, q) => user.get(`/records/${menu}/export?format=csv&q=${q}`);
const cells = ({ bytes }, column) => parse(bytes, { bom: true, columns: true }).map((row) => row[column]);

beforeAll(async () => {
  admin = company.admin;
  ({ id: client } = await admin.create("client", { name: "Acme" }));
});

test("a backwards range is refused when added, edited, copied or imported, and a stored one stays editable", async () => {
  const add = (menu, values) => admin.post(`/records/${menu}`, { values });
  const answers = [
    await add("job", { client, position: "Cook", salaryMin: "1000", salaryMax: "999.5" }),
    await add("contract", { client, startDate: "2027-04-01", endDate: "2027-03-31" }),
    await add("activity", { title: "Call", from: "2027-04-01T09:00:00Z", to: "2027-04-01T17:00:00+09:00" }),
  ];
  expect(answers.flatMap(faults)).toEqual([
    "salaryMax below-minimum",
    "endDate ends-before-start",
    "to ends-before-start",
  ]);
  const { id } = await admin.create("job", { client, position: "Cook", salaryMin: "500", salaryMax: "500" });
  const [path, raised] = [`/records/job/${id}`, { values: { salaryMin: "501" } }];
  for (const answer of [await admin.patch(path, raised), await admin.post(`${path}/copy`, raised)])
    expect(answer.status).toBe(400);
  const file = ["Position,Client,Salary from,Salary to", "Chef,Acme,9,8"];
  expect(faultsIn(await runFile(admin, "job/import", file))).toEqual(["2 D below-minimum"]);

  await company.sql(`update guarded.records set data = data || '{"salaryMin": "900"}' where id = $1`, [id]);
  expect((await admin.patch(path, { values: { position: "Chef", salaryMin: "900" } })).status).toBe(200);
  expect(faults(await admin.patch(path, raised))).toEqual(["salaryMin above-maximum"]);
});

test("a range's hidden end cannot be worked out from refusals", async () => {
  const { id } = await admin.create("contract", { client, startDate: "2027-04-01" });
  const user = await company.addUser();
  await company.protect("contract", "startDate");
  for (const endDate of ["2027-03-01", "2027-05-01"])
    expect((await user.patch(`/records/contract/${id}`, { values: { endDate } })).status).toBe(200);
});

test("a department's filter can include those below, and namesakes differ in reports and in exports that import back", async () => {
  const [sales, legal] = [await company.addDepartment("Sales"), await company.addDepartment("Legal")];
  const [tokyo, otherTokyo] = [
    await company.addDepartment("Tokyo", sales),
    await company.addDepartment("Tokyo", legal),
  ];
  const east = await company.addDepartment("Sales", tokyo);
  const users = [];
  for (const department of [tokyo, otherTokyo, east, sales]) {
    users.push(await company.addUser({ name: "Kim Park", departments: [department] }));
    await users.at(-1).create("person", { name: `Namesake ${users.length}` });
  }
  const count = async (op, field = "department") => {
    const filters = encodeURIComponent(JSON.stringify([{ field, op, value: sales }]));
    const answer = await admin.get(`/records/person?filters=${filters}`);
    return faults(answer) ?? answer.body.total;
  };
  expect([await count("is"), await count("within"), await count("not-within")]).toEqual([1, 3, 1]);
  expect(await count("within", "owner")).toEqual(["owner bad-operator"]);

  const paths = ["Legal › Tokyo", "Sales", "Sales › Tokyo", "Sales › Tokyo › Sales"];
  const by = async (field) => rowsOf(admin, await addReport({ menu: "person", group: { field } }));
  expect(await by("department")).toEqual(paths.map((path) => `${path}: 1`).sort());
  expect(await by("owner")).toEqual(paths.map((path) => `Kim Park (${path}): 1`).sort());

  const file = await exported(admin, "person", "namesake");
  expect(cells(file, "Owner").sort()).toEqual(paths.map((path) => `Kim Park (${path})`).sort());
  expect(cells(file, "Department")).toContain("Legal > Tokyo");
  const placed = async () =>
    (await admin.list("person")).items.map((each) => `${each.owner} ${each.department}`).sort();
  const before = await placed();
  await company.sql("update guarded.records set deleted_at = now() where menu = 'person'");
  expect(await runFile(admin, "person/import", file.bytes)).toMatchObject({ created: 4, errors: [] });
  expect(await placed()).toEqual(before);
});

test("a merge repoints the reports, saved searches and presets that named the merged record", async () => {
  const [kept, merged] = [
    await admin.create("client", { name: "Kept" }),
    await admin.create("client", { name: "Gone" }),
  ];
  await admin.create("job", { position: "Pilot", client: merged.id });
  const filtersOn = ({ id }) => [{ field: "client", op: "is", value: [id] }];
  const filters = filtersOn(merged);
  const report = await addReport({ menu: "job", filters, group: { field: "client" } });
  await admin.must("POST", "/records/job/searches", { name: "Theirs", filters });
  await admin.must("POST", "/menus", { key: "theirs", label: "Theirs", kind: "preset", base: "job", filters });

  const user = await company.addUser();
  await user.must("POST", `/records/client/${kept.id}/merge`, { other: merged.id, take: [] });
  expect(await rowsOf(admin, report)).toEqual(["Kept: 1"]);
  expect((await admin.must("GET", "/records/job/searches")).items).toMatchObject([{ filters: filtersOn(kept) }]);
  const reader = await company.addUser({ allow: ["theirs.list", "job.list", "client.list"] });
  expect((await reader.list("theirs")).total).toBe(1);
});

test("a link to a deleted record reads Deleted, but only to those who would see that record", async () => {
  const { id: recruiter } = await admin.create("recruiter", { name: "Rin", client });
  const job = await admin.create("job", { position: "Welder", client, recruiter });
  await admin.must("DELETE", `/records/recruiter/${recruiter}`);
  const outsider = await company.addUser({ deny: ["recruiter.list", "recruiter.detail"] });
  const filters = [{ field: "position", op: "is", value: "Welder" }];
  const report = await addReport({ menu: "job", filters, group: { field: "recruiter" } });
  const template = await admin.must("POST", "/templates", {
    menu: "job",
    kind: "pdf",
    name: "Sheet",
    body: "{{recruiter.name}}",
    shared: true,
  });
  const seenBy = async (user) => [
    ...cells(await exported(user, "job", "welder"), "Recruiter"),
    ...(await rowsOf(user, report)),
    (await user.must("GET", `/reports/${report.id}/records?row=deleted`)).items.length,
    (await user.must("GET", `/record-names?ids=${recruiter}`)).deleted,
    (await user.must("GET", `/records/job/${job.id}/documents/${template.id}/preview`)).warnings[0].reason,
  ];
  expect(await seenBy(admin)).toEqual(["Deleted", "(Deleted): 1", 1, [recruiter], "deleted"]);
  expect(await seenBy(outsider)).toEqual(["Restricted", "(Restricted): 1", 0, undefined, "hidden"]);
  const { bytes } = await exported(admin, "job", "welder");
  expect(await runFile(admin, "job/update-from-file", bytes)).toMatchObject({ state: "done", updated: 0, errors: [] });
});
