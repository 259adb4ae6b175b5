import pg from "pg";
import { expect, test, vi } from "vitest";
import { useCompany } from "../../../test/company.ts";
import { runFile, sendFile } from "../../../test/imports.ts";
import { createOneOfEach } from "../../../test/records.ts";
import { finished } from "../../../test/tasks.ts";

// Two steps that are each allowed must not add up to something that is not.

const company = useCompany();
const run = async (user, path, body) => finished(user, (await user.must("POST", path, body)).id);
const ownerOf = async ({ menu, id }) => (await company.admin.must("GET", `/records/${menu}/${id}`)).owner;
const withScopes = async (scopes, rest) =>
  company.addUser({ allow: { ...(await company.everything()), ...scopes }, ...rest });

test.each(["person.export", "person.delete", "person.email", "person.merge"])(
  "with %s at Own, a record cannot be taken singly, in bulk or by a file",
  async (permission) => {
    const user = await withScopes({ [permission]: "own" });
    const person = await company.admin.create("person", { name: "Wanted" });
    const { status, body } = await user.patch(`/records/person/${person.id}`, { owner: user.id });
    expect([status, body]).toMatchObject([403, { permission, widens: true }]);
    const change = { owner: user.id };
    const bulk = await run(user, "/records/person/bulk-update", { search: { ids: [person.id] }, change });
    expect(bulk).toMatchObject({ updated: 0, errors: [{ problem: { permission } }] });
    const file = await runFile(user, "person/update-from-file", ["id,Owner", `${person.id},${user.email}`]);
    expect(file).toMatchObject({ updated: 0, rejected: 1 });
    expect(await ownerOf(person)).toBe(company.admin.id);
  },
);

test("a record cannot be moved into one's own department, but can between others, whatever the scope of New", async () => {
  const [mine, other] = [await company.addDepartment("Mine"), await company.addDepartment("Other")];
  const user = await withScopes({ "client.export": "department", "person.new": "own" }, { departments: [mine] });
  const { client, person } = await createOneOfEach(company.admin);
  const move = (record, change) => user.patch(`/records/${record.menu}/${record.id}`, change);
  expect((await move(client, { department: mine })).body.permission).toBe("client.export");
  expect((await move(client, { department: other })).status).toBe(200);
  expect((await move(person, { owner: user.id })).status).toBe(200);
});

test("a Contract cannot be moved to a Client of one's own, nor a record into a preset's narrower scope", async () => {
  await company.admin.must("POST", "/menus", { key: "leads", label: "Leads", kind: "preset", base: "person" });
  const user = await withScopes({ "client.export": "own", "leads.delete": "own" });
  const { contract, person } = await createOneOfEach(company.admin);
  const client = (await user.create("client", { name: "My own" })).id;
  const moved = await user.patch(`/records/contract/${contract.id}`, { values: { client } });
  expect(moved.body.permission).toBe("client.export");
  expect((await user.patch(`/records/person/${person.id}`, { owner: user.id })).body.permission).toBe("leads.delete");
});

test("a merge is refused into a record on which the merger holds more", async () => {
  const user = await withScopes({ "person.export": "own" });
  const mine = await user.create("person", { name: "Shell" });
  const theirs = await company.admin.create("person", { name: "Wanted", memo: "Secret" });
  const merge = (survivor, other) => user.post(`/records/person/${survivor.id}/merge`, { other: other.id, take: [] });
  expect((await merge(mine, theirs)).body).toMatchObject({ permission: "person.export", widens: true });
  expect((await merge(theirs, mine)).status).toBe(200);
});

test("a saved report cannot be taken, or given to the company, to export it", async () => {
  const user = await withScopes({ "report.export": "own" });
  const { id } = await company.admin.must("POST", "/reports", { name: "Theirs", definition: { menu: "person" } });
  for (const owner of [user.id, null]) {
    expect((await user.patch(`/reports/${id}`, { owner })).body.permission).toBe("report.export");
  }
});

test("an undo returns what its own task gave away, and nothing else", async () => {
  const user = await company.addUser({ allow: await company.everything("own") });
  const person = await user.create("person", { name: "Given away" });
  const give = (by, record, owner) =>
    run(by, "/records/person/bulk-update", { search: { ids: [record.id] }, change: { owner } });
  const given = await give(user, person, company.admin.id);
  expect((await user.get(`/records/person/${person.id}`)).status).toBe(404);
  expect(await run(user, `/tasks/${given.id}/undo`)).toMatchObject({ undone: 1 });
  expect(await ownerOf(person)).toBe(user.id);

  // Export did not reach the record when it was given away, so the undo would gain it.
  const allow = await company.everything();
  delete allow["person.export"];
  await company.admin.must("PATCH", `/groups/${user.group}`, { allow });
  const again = await give(user, person, company.admin.id);
  await company.admin.must("PATCH", `/groups/${user.group}`, { allow: { ...allow, "person.export": "own" } });
  expect(await run(user, `/tasks/${again.id}/undo`)).toMatchObject({ undone: 0, spared: 1 });
});

test("undoing a closed Process makes no Sales, and keeps the day of its acceptance and its funnel", async () => {
  const { admin } = company;
  const { job, resume, person } = await createOneOfEach(admin);
  const other = await admin.create("resume", { person: person.id, title: "Imported" });
  await runFile(admin, "process/import", ["Job,Resume,Phase", `${job.id},${other.id},Accepted`]);
  const [{ id }] = (await admin.list("process", { filters: [{ field: "resume", op: "is", value: other.id }] })).items;
  expect(id).not.toBe(resume.id);
  await company.sql("update guarded.records set created_at = '2024-03-05T03:00Z' where id = $1", [id]);
  const closed = await run(admin, "/records/process/bulk-update", {
    search: { ids: [id] },
    change: { phase: "closed" },
  });
  expect(await run(admin, `/tasks/${closed.id}/undo`)).toMatchObject({ undone: 1 });
  const placement = await admin.must("GET", `/placements/${id}`);
  expect([placement.sales, placement.values.salesDate]).toEqual([undefined, "2024-03-05"]);
  expect(await company.sql("select past_phases from guarded.records where id = $1", [id])).toEqual([
    { past_phases: [] },
  ]);
});

test("a protected field is changed or cleared only with View, though Edit alone fills it in on a new record", async () => {
  await company.protect("resume", "currentSalary");
  const user = await withScopes({}, { deny: ["resume.field.currentSalary.view"] });
  const { resume, person } = await createOneOfEach(company.admin, { resume: { currentSalary: "6000000" } });
  const values = { currentSalary: null };
  const permission = "resume.field.currentSalary.view";
  expect((await user.patch(`/records/resume/${resume.id}`, { values })).body.permission).toBe(permission);
  const bulk = await user.post("/records/resume/bulk-update", { search: {}, change: { values } });
  expect(bulk.body.permission).toBe(permission);
  expect((await company.admin.must("GET", `/records/resume/${resume.id}`)).values.currentSalary).toBe("6000000");
  expect((await user.post("/records/resume", { values: { person: person.id, currentSalary: "1" } })).status).toBe(201);
});

test("a copy of a Contract leaves out a field that its maker may not fill in under that Client", async () => {
  await company.protect("contract", "feeRate");
  const user = await withScopes({ "contract.field.feeRate.edit": "own" });
  const { contract } = await createOneOfEach(company.admin);
  const copy = await user.must("POST", `/records/contract/${contract.id}/copy`, {});
  expect([copy.values.title, copy.values.feeRate]).toEqual(["Standard terms", undefined]);
});

test("a preset's bin holds, restores and erases only what the preset finds", async () => {
  const { admin } = company;
  const filters = [{ field: "phase", op: "is", value: "inactive" }];
  await admin.must("POST", "/menus", {
    key: "dormant",
    label: "Dormant",
    kind: "preset",
    base: "person",
    q: "bin",
    filters,
  });
  const user = await withScopes({});
  const dormant = await admin.create("person", { name: "Bin Dormant" }, { phase: "inactive" });
  const busy = await admin.create("person", { name: "Bin Busy" });
  for (const { id } of [dormant, busy]) await admin.must("DELETE", `/records/person/${id}`);
  expect((await user.must("GET", "/records/dormant/bin")).items.map(({ id }) => id)).toEqual([dormant.id]);
  expect((await user.delete(`/records/dormant/bin/${busy.id}`)).status).toBe(404);
  expect((await user.post(`/records/dormant/bin/${busy.id}/restore`)).status).toBe(404);
  expect(await user.must("DELETE", "/records/dormant/bin")).toEqual({ erased: 1 });
  expect((await user.post(`/records/person/bin/${busy.id}/restore`)).status).toBe(204);
});

/** Holds a task in the middle of its work, by locking a record that it needs, while the user's group is changed. */
async function changeMidway(user, record, start, change) {
  const holder = new pg.Client(company.database.url);
  await holder.connect();
  try {
    await holder.query("begin");
    await holder.query("select from guarded.records where id = $1 for update", [record.id]);
    const { id } = (await start()).body;
    const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    await vi.waitFor(async () => expect(await company.sql(waiting)).toHaveLength(1), { timeout: 30_000 });
    await company.admin.must("PATCH", `/groups/${user.group}`, change);
    await holder.query("commit");
    return await finished(user, id);
  } finally {
    await holder.end();
  }
}

test.each([
  ["bulk-delete", {}],
  ["bulk-update", { change: { phase: "placed" } }],
])("a %s that loses Search/List in the middle of a batch commits nothing", async (action, body) => {
  const user = await withScopes({});
  const person = await company.admin.create("person", { name: "Kept" });
  const start = () => user.post(`/records/person/${action}`, { search: { ids: [person.id] }, ...body });
  const task = await changeMidway(user, person, start, { deny: ["person.list"] });
  expect(task).toMatchObject({ state: "failed", problem: { permission: "person.list" } });
  expect((await company.admin.must("GET", `/records/person/${person.id}`)).version).toBe(1);
});

test("a file whose scope is narrowed before its commit is run again within what is left", async () => {
  const user = await withScopes({});
  const person = await company.admin.create("person", { name: "Kept" });
  const start = () => sendFile(user, "person/update-from-file", ["id,Memo", `${person.id},Changed`]);
  const allow = { ...(await company.everything()), "person.update": "own" };
  expect(await changeMidway(user, person, start, { allow })).toMatchObject({ updated: 0, rejected: 1 });
  expect((await company.admin.must("GET", `/records/person/${person.id}`)).version).toBe(1);
});
