import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../test/company.ts";
import { createOneOfEach } from "../../../test/records.ts";
import { NOBODYS_ID } from "../../../test/route-table.ts";

const company = useCompany();
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
const statuses = async (answers) => (await Promise.all(answers)).map(({ status }) => status).sort();
let admin;
let made;

beforeAll(async () => {
  admin = company.admin;
  made = await createOneOfEach(admin);
});

test.each([
  ["person", { values: { name: " " } }, "name", "required"],
  ["person", { values: { name: 5 } }, "name", "not-text"],
  ["person", { values: { name: "x".repeat(501) } }, "name", "too-long"],
  ["person", { values: { nmae: "x" } }, "nmae", "unknown-field"],
  ["person", { values: { toString: "x" } }, "toString", "unknown-field"],
  ["person", { values: { birthDate: "1990-02-30" } }, "birthDate", "not-a-date"],
  ["person", { values: { email: "a@b\nBcc: c@example.com" } }, "email", "not-an-email"],
  ["person", { owner: NOBODYS_ID }, "owner", "unknown-user"],
  ["person", { department: "sales" }, "department", "unknown-department"],
  ["person", { phase: "hired" }, "phase", "not-an-option"],
  ["person", { name: "x" }, "name", "unknown-key"],
  ["client", { values: { website: "javascript:alert(1)" } }, "website", "not-a-url"],
  ["job", { values: { client: "Aozora" } }, "client", "unknown-record"],
  ["job", { values: { salaryMin: 0.1 + 0.2 } }, "salaryMin", "not-an-amount"],
  ["resume", { values: { desiredArea: "tokyo" } }, "desiredArea", "not-a-list"],
  ["activity", { values: { from: "2027-04-01T09:00" } }, "from", "not-a-time"],
])("a change to a %s of %j names %s as %s and changes nothing", async (menu, body, field, code) => {
  const answer = await admin.patch(pathOf(made[menu]), body);
  expect([answer.status, answer.body.errors]).toMatchObject([400, [{ field, code }]]);
  expect((await admin.must("GET", pathOf(made[menu]))).version).toBe(1);
});

test("values come back in their stored form, money exactly", async () => {
  const sales = await admin.create("sales", {
    client: made.client.id,
    amount: "999999999999999.10",
    billingDetails: " a\r\nb ",
  });
  expect(sales.values).toEqual({ client: made.client.id, amount: "999999999999999.1", billingDetails: "a\nb" });
  const activity = await admin.create("activity", { title: "Call", from: "2027-04-01T09:00:00+09:00", memo: null });
  expect(activity.values).toEqual({ title: "Call", from: "2027-04-01T00:00:00.000Z" });
});

test("a link must be to a record of its own menu", async () => {
  const answer = await admin.post("/records/job", { values: { position: "x", client: made.person.id } });
  expect(answer.body.errors).toMatchObject([{ field: "client", code: "unknown-record" }]);
});

test("PATCH changes what it names, and is audited by field name alone, with what its answer or a copy shows", async () => {
  const person = await admin.create("person", { name: "Pat", phone: "03-1111-2222", memo: "private words" });
  const changed = await admin.must("PATCH", pathOf(person), { values: { name: "Pat", phone: null, kana: "パット" } });
  expect(changed).toMatchObject({ version: 2, values: { name: "Pat", kana: "パット", memo: "private words" } });
  expect(changed.values).not.toHaveProperty("phone");
  await admin.must("GET", pathOf(person));
  await admin.must("POST", `${pathOf(person)}/copy`);
  const entries = await company.sql("select * from audit where records @> $1 order by id", [[person.id]]);
  expect(entries.map(({ action, fields, actor_id }) => [action, fields, actor_id])).toEqual([
    ["person.new", ["name", "phone", "memo"], admin.id],
    ["person.edit", ["phone", "kana"], admin.id],
    ["person.detail", ["memo"], admin.id],
    ["person.detail", [], admin.id],
    ["person.detail", ["memo"], admin.id],
  ]);
  expect(JSON.stringify(entries)).not.toMatch(/private|1111|パット/);
});

test("of two saves from the same version one is refused, and without versions neither is lost", async () => {
  const path = pathOf(await admin.create("person", { name: "Raced" }));
  expect(await statuses(["a", "b"].map((memo) => admin.patch(path, { version: 1, values: { memo } })))).toEqual([
    200, 409,
  ]);
  await Promise.all([admin.patch(path, { values: { kana: "k" } }), admin.patch(path, { values: { address: "a" } })]);
  expect((await admin.must("GET", path)).values).toMatchObject({ kana: "k", address: "a" });
});

test("a Job and a Resume make one Process, also when two arrive at once", async () => {
  const job = await admin.create("job", { position: "Second", client: made.client.id });
  const start = () => admin.post("/records/process", { values: { job: job.id, resume: made.resume.id } });
  expect(await statuses([start(), start(), start()])).toEqual([201, 409, 409]);
});

test("a record that others require is not deleted, and says which of them the user sees", async () => {
  const user = await company.addUser({ allow: ["client.list", "client.delete", "recruiter.list"] });
  expect((await user.delete(pathOf(made.client))).body).toMatchObject({
    code: "still-required",
    blockers: [{ menu: "contract" }, { menu: "recruiter", title: "Rin Hayashi" }],
    more: 0,
    hidden: true,
  });
});

test("a child and its parent's deletion never both succeed", async () => {
  for (let round = 0; round < 8; round++) {
    const client = await admin.create("client", { name: `Raced ${round}` });
    const outcome = await statuses([
      admin.delete(pathOf(client)),
      admin.post("/records/job", { values: { position: "x", client: client.id } }),
    ]);
    expect([
      [201, 409],
      [204, 400],
    ]).toContainEqual(outcome);
  }
});

test("a copy goes without the options that have been retired since", async () => {
  const { admin } = company;
  const person = (await admin.create("person", { name: "Copied" })).id;
  const { id } = await admin.create("resume", { person, source: "event", desiredArea: ["aichi", "osaka"] });
  await admin.must("PATCH", "/option-lists/source/options/event", { retired: true });
  await admin.must("PATCH", "/option-lists/area/options/aichi", { retired: true });
  expect((await admin.must("POST", `/records/resume/${id}/copy`)).values).toEqual({ person, desiredArea: ["osaka"] });
});
