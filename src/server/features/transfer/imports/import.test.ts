import { describe, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { faultsIn, fixture, runFile, sendFile } from "../../../../../test/imports.ts";
import { createOneOfEach } from "../../../../../test/records.ts";
import { finished } from "../../../../../test/tasks.ts";
import { dropOldTaskFiles } from "./task-files.ts";

const company = useCompany();
const stored = async (menu, count) =>
  (await company.sql("select * from guarded.records where menu = $1 and deleted_at is null order by id", [menu])).slice(
    -count,
  );
const valuesOf = async (menu, count) => (await stored(menu, count)).map(({ data }) => data);
const found = async (menu, q) => (await company.admin.list(menu, { q })).items;
const undo = async (user, { id }) => finished(user, (await user.must("POST", `/tasks/${id}/undo`)).id);
const expected = JSON.parse(await fixture("expected.json"));

test("each sample file gives the people that it should", async () => {
  for (const [name, { people, errorRows = [] }] of Object.entries(expected)) {
    await company.sql("delete from guarded.records");
    const task = await runFile(company.admin, "person/import", await fixture(name), { filename: name });
    expect(task, name).toMatchObject({ state: errorRows.length > 0 ? "failed" : "done", created: people.length });
    expect(task.errors.map(({ row }) => row)).toEqual(errorRows);
    const blank = { email: null, phone: null };
    expect(
      (await valuesOf("person", 10)).map((values) => ({ ...blank, ...values })),
      name,
    ).toMatchObject(people);
  }
});

describe("an import", () => {
  test("previews, refuses or skips the same bad rows, and hands them back to its asker alone", async () => {
    const user = await company.addUser();
    const file = [
      "Full name,TEL,DOB,Shoe size",
      "Gus Ode,,,44",
      ",9.01E+09,1980-02-30,",
      "Ode, Hal,03-1,1980-01-01,45",
      "Total,,,89",
    ];
    const faults = ["3 B rounded-number", "3 C unreadable-date", "3 A required", "4 extra-cells", "5 total-row"];
    const [preview, whole] = await Promise.all(
      [{ preview: true }, {}].map((query) => runFile(user, "person/import", file, query)),
    );
    expect(preview).toMatchObject({ state: "done", created: 1, rejected: 3, unmatchedColumns: ["Shoe size", "E"] });
    expect(whole).toMatchObject({ state: "failed", created: 0, rejected: 3 });
    expect(await found("person", "Ode")).toEqual([]);
    const skipping = await runFile(user, "person/import", file, { badRows: "skip" });
    expect([preview, whole, skipping].map(faultsIn)).toEqual([faults, faults, faults]);
    expect(await found("person", "Ode")).toMatchObject([{ title: "Gus Ode", owner: user.id }]);

    const path = `/tasks/${skipping.id}/rejected-rows`;
    const { text } = await user.get(path);
    expect(text).toMatch(/1980-02-30,,,3,".*DOB: is not a real date/s);
    expect(text).not.toContain("Gus");
    expect((await company.admin.get(path)).status).toBe(404);
    expect(await company.admin.must("GET", `/tasks/${skipping.id}`)).toMatchObject({ state: "done", errors: [] });
    expect(await company.sql("select from guarded.task_files where kind = 'upload'")).toEqual([]);
    await company.sql("update tasks set finished_at = now() - interval '25 hours' where id = $1", [skipping.id]);
    await dropOldTaskFiles(company.server.services);
    expect((await user.get(path)).body.code).toBe("no-rejected-rows");
  });

  test("asks about a column that reads in two ways, and takes a saved mapping", async () => {
    const { admin } = company;
    const file = ["名;姓;Born;Aside", "実;田中;03/02/1991;Calls late"];
    const { body: layout } = await sendFile(admin, "person/import/layout", file);
    expect(layout.columns.map(({ field }) => field)).toEqual(["name", "name", "birthDate", null]);
    expect(layout).toMatchObject({ encoding: "utf-8", questions: [{ column: "Born", example: "03/02/1991" }] });
    const unclear = await runFile(admin, "person/import", file);
    expect(unclear).toMatchObject({
      state: "failed",
      errors: [{ message: expect.stringMatching(/“Born”.*dateOrder/) }],
    });

    const columns = [{ header: "ASIDE", field: "memo" }];
    const { id: mapping } = await admin.must("POST", "/import-mappings", {
      name: "Old system",
      menu: "person",
      columns,
    });
    await runFile(admin, "person/import", file, { dateOrder: "month-first", mapping });
    expect(await valuesOf("person", 1)).toEqual([{ name: "田中 実", birthDate: "1991-03-02", memo: "Calls late" }]);
    const other = await company.addUser();
    expect((await sendFile(other, "person/import", file, { mapping })).status).toBe(404);
    expect((await other.delete(`/import-mappings/${mapping}`)).status).toBe(404);

    const amounts = (...lines) => sendFile(admin, "sales/import/layout", ["Client;Amount", ...lines]);
    expect((await amounts("A;1.234")).body.questions).toMatchObject([{ option: "decimalMark", column: "Amount" }]);
    expect((await amounts("A;1.234", "A;2,5 €")).body.columns[1].samples.map(({ read }) => read)).toEqual([
      "1234",
      "2.5",
    ]);
  });

  test("finds links by id, title or first name among the records that the user sees", async () => {
    const { admin } = company;
    const made = await createOneOfEach(admin);
    const user = await company.addUser({ allow: { "job.import": "all", "client.list": "own", "client.new": "own" } });
    const [mine] = await Promise.all(
      ["Ｋａｅｄｅ Works", "Twin", "twin"].map((name) => user.create("client", { name })),
    );
    await admin.create("client", { name: "Kaede Works" });
    const clients = ["kaede  works", mine.id, "Twin", "Aozora Systems", made.client.id, "Nobody"];
    const jobs = await runFile(user, "job/import", ["求人名,会社名", ...clients.map((name) => `Cook,${name}`)], {
      badRows: "skip",
    });
    expect(faultsIn(jobs)).toEqual([
      "4 B several-match",
      "5 B unknown-record",
      "6 B unknown-record",
      "7 B unknown-record",
    ]);
    expect(await valuesOf("job", 2)).toMatchObject([{ client: mine.id }, { client: mine.id }]);

    const related = ["Noa Finch · Backend engineer", "Rin Hayashi", "Standard terms"];
    await runFile(admin, "activity/import", [
      "Title,Related to,From,Kind",
      ...related.map((name) => `Call,${name},2027/4/1 9:00,電話`),
    ]);
    expect(await valuesOf("activity", 3)).toMatchObject(
      [made.process, made.recruiter, made.contract].map(({ id }) => ({
        record: id,
        from: "2027-04-01T00:00:00.000Z",
        kind: "call",
      })),
    );
    const again = await runFile(admin, "process/import", ["Resume,Job", "Noa Finch,Backend engineer"]);
    expect(faultsIn(again)).toEqual(["2 row-not-unique"]);
  });

  test("takes its own row and scope, and refuses a protected field", async () => {
    await company.protect("contract", "fixedFee");
    await company.admin.create("client", { name: "Keyaki" });
    const user = await company.addUser({
      allow: { "client.import": "own", "client.import-contract": "own", "client.list": "all" },
    });
    const clients = await runFile(user, "client/import", ["Name,Owner", "Hinoki,", "Sugi,admin@example.com"], {
      badRows: "skip",
    });
    expect(clients).toMatchObject({ created: 1, errors: [{ row: 3, code: "row-denied" }] });
    const file = ["Client,Fee rate,Fixed fee", "Hinoki,35%,", "Hinoki,,100", "Keyaki,30,"];
    const contracts = await runFile(user, "contract/import", file, { badRows: "skip" });
    expect(faultsIn(contracts)).toEqual(["3 C row-denied", "4 row-denied"]);
    expect(await stored("contract", 1)).toMatchObject([{ owner: user.id, data: { feeRate: 35 } }]);
    expect(
      await company.sql("select from audit where action = 'contract.field.fixedFee.edit' and outcome = 'denied'"),
    ).toHaveLength(1);
    expect((await sendFile(user, "client/import", ["website"], { match: "website" })).body.permission).toBe(
      "client.detail",
    );
    expect((await user.post(`/tasks/${clients.id}/undo`)).body.permission).toBe("client.delete");
    await company.admin.must("PATCH", `/groups/${user.group}`, { deny: ["client.import-contract"] });
    expect((await sendFile(user, "contract/import", file)).body.permission).toBe("client.import-contract");
  });

  // Few keys are looked up in the index, and many in one pass.
  test.each([2, 350])("of %i rows with a match key changes nothing when repeated, even at once", async (count) => {
    const lines = Array.from({ length: count }, (_, index) => `Émile ${count} ${index},03-${count}-${index}`);
    const send = (rows) => runFile(company.admin, "person/import", ["name,phone", ...rows], { match: "name,phone" });
    const both = await Promise.all([send(lines), send(lines.map((line) => line.toUpperCase().replaceAll("-", "")))]);
    expect(both.map(({ created, unchanged }) => [created, unchanged]).sort()).toEqual([
      [0, count],
      [count, 0],
    ]);
  });

  test("is undone but for the records edited or needed since", async () => {
    const { admin } = company;
    const task = await runFile(admin, "client/import", ["name", "Momiji A", "Momiji B", "Momiji C"]);
    const [edited, needed] = await stored("client", 3);
    await admin.must("PATCH", `/records/client/${edited.id}`, { values: { memo: "Met them" } });
    await admin.create("job", { position: "Cook", client: needed.id });
    expect((await (await company.addUser({ type: "admin" })).post(`/tasks/${task.id}/undo`)).status).toBe(404);
    expect(await undo(admin, task)).toMatchObject({ undone: 1, spared: 2 });
    expect((await found("client", "Momiji")).map(({ title }) => title).sort()).toEqual(["Momiji A", "Momiji B"]);
    expect((await admin.post(`/tasks/${task.id}/undo`)).body.code).toBe("nothing-to-undo");
  });

  test("refuses at once what it cannot take", async () => {
    const refusal = async (file, query) => (await sendFile(company.admin, "person/import", file, query)).body;
    expect((await refusal(["%PDF-1.7"])).detail).toContain("save that as .xlsx or CSV");
    expect(await refusal(["name"], { match: "shoe" })).toMatchObject({ status: 400, errors: [{ field: "shoe" }] });
    expect((await sendFile(company.admin, "report/import", ["name"])).status).toBe(403);
  });
});

describe("an update from a file", () => {
  test("keeps or clears blanks, and is undone but for the records edited since", async () => {
    const { admin } = company;
    const people = [];
    for (const name of ["Ume", "Kiri"])
      people.push(await admin.create("person", { name, email: `${name}@example.com`, memo: "Old" }));
    const file = ["Email,Kana,Memo,Phase", "ume@example.com,ウメ,,決定", "KIRI@example.com,キリ,,"];
    const keeping = await runFile(admin, "person/update-from-file", file, { match: "email", preview: true });
    expect(keeping.changes).toEqual({ kana: 2, phase: 1 });
    const task = await runFile(admin, "person/update-from-file", file, { match: "email", blanks: "clear" });
    expect(task).toMatchObject({ updated: 2, changes: { kana: 2, memo: 2, phase: 1 } });
    await admin.must("PATCH", `/records/person/${people[1].id}`, { values: { address: "Kyoto" } });
    expect(await undo(admin, task)).toMatchObject({ undone: 1, spared: 1 });
    expect((await stored("person", 2)).map(({ phase, data }) => [phase, data])).toEqual([
      ["registered", people[0].values],
      ["registered", { name: "Kiri", email: "Kiri@example.com", kana: "キリ", address: "Kyoto" }],
    ]);
  });

  test("holds scope row by row, and a hidden record fails as a missing one does", async () => {
    const user = await company.addUser({
      allow: { "client.update": "own", "client.list": "all", "person.update": "own", "person.list": "own" },
    });
    const mine = await company.admin.create("client", { name: "Mine", memo: "Unseen" }, { owner: user.id });
    const [theirs, hidden] = await Promise.all(
      ["client", "person"].map((menu) => company.admin.create(menu, { name: "Theirs" })),
    );
    const file = (...ids) => ["ID,Name,Memo", ...ids.map((id) => `${id},Renamed,`)];
    const options = { badRows: "skip", blanks: "clear" };
    const task = await runFile(user, "client/update-from-file", file(mine.id, theirs.id, mine.id, ""), options);
    expect(faultsIn(task)).toEqual(["3 row-denied", "4 A repeated-key", "5 A required"]);
    expect(await valuesOf("client", 2)).toEqual([{ name: "Renamed", memo: "Unseen" }, { name: "Theirs" }]);
    const missing = await runFile(user, "person/update-from-file", file(hidden.id, mine.id, "42"));
    expect(faultsIn(missing)).toEqual(["2 A unknown-record", "3 A unknown-record", "4 A unknown-record"]);
    expect((await runFile(user, "person/update-from-file", ["Name", "Theirs"])).problem.code).toBe("no-key-column");
  });
});

test("users come in with their departments and groups, all or none", async () => {
  const { admin } = company;
  const sales = await company.addDepartment("Sales");
  const group = await admin.must("POST", "/groups", { name: "Managers, senior" });
  const send = (lines, query = "") =>
    admin.post(`/users/import?${query}`, Buffer.from(["氏名\tメール\t所属\tグループ\t種別", ...lines].join("\n")));
  const good = [
    "Ren\tren@example.com\tSales > Tokyo; Sales\tManagers, senior, Users\tシステム管理者",
    "Ada\tADMIN@example.com",
  ];
  const before = await admin.must("GET", "/policy");

  const bad = [...good, "Sho\tren@example.com\t\tNobody", "\tnot an address"];
  expect(faultsIn((await send(bad, "preview=true")).body)).toEqual([
    "2 C unknown-department",
    "4 B repeated-key",
    "4 D unknown-group",
    "5 A required",
    "5 B not-an-email",
  ]);
  expect((await send(bad, "addDepartments=true")).body.code).toBe("bad-rows");
  const result = { created: 1, unchanged: 1, administrators: 1, departments: ["Sales > Tokyo"] };
  expect((await send(good, "addDepartments=true&preview=true")).body).toMatchObject(result);
  expect(await admin.must("GET", "/policy")).toEqual(before);

  expect((await send(good, "addDepartments=true")).body).toMatchObject(result);
  const ren = (await admin.must("GET", "/users")).items.find(({ name }) => name === "Ren");
  const tokyo = (await admin.must("GET", "/departments")).items.find(({ name }) => name === "Tokyo");
  expect([ren.type, ren.departments, tokyo.parent]).toEqual(["admin", [tokyo.id, sales], sales]);
  for (const id of ["users", group.id])
    expect((await admin.must("GET", `/groups/${id}`)).members).toContainEqual({ user: ren.id });
});

test("one sheet of candidates serves for Person and then for Resume", async () => {
  const sheet = ["Full name,Skills", "Wren Okada,Bookkeeping"];
  await runFile(company.admin, "person/import", sheet);
  expect(await runFile(company.admin, "resume/import", sheet)).toMatchObject({ state: "done", created: 1 });
  expect(await found("resume", "bookkeeping")).toMatchObject([{ title: "Wren Okada" }]);
});
