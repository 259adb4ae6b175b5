import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { createOneOfEach } from "../../../../../test/records.ts";

const company = useCompany();
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
const lend = (giver, record, user, body) =>
  giver.must("PUT", `${pathOf(record)}/shares/${user.id}`, { level: "view", ...body });
const statusOf = async (user, record) => (await user.get(pathOf(record))).status;
let owner;
let narrow;

beforeAll(async () => {
  owner = await company.addUser({ name: "Olive Owner" });
  const { "person.delete": _, ...allow } = await company.everything("own");
  narrow = await company.addUser({ name: "Nao Narrow", allow });
});

test("Resumes go along with their Person and end with it, but for one that was lent by itself", async () => {
  const { person, resume } = await createOneOfEach(owner);
  const second = await owner.create("resume", { person: person.id });
  await company.admin.create("resume", { person: person.id }, { confidential: true });
  expect((await owner.must("GET", `${pathOf(person)}/people`)).along).toEqual({ menu: "resume", count: 2 });
  await lend(owner, second, narrow);
  expect(await lend(owner, person, narrow, { level: "edit", along: true })).toMatchObject({ along: 1 });
  expect((await narrow.must("GET", pathOf(resume))).can).toContain("edit");

  await lend(owner, person, narrow, { along: true });
  expect((await narrow.must("GET", pathOf(resume))).can).not.toContain("edit");
  const { until } = await lend(owner, person, narrow, { until: new Date(Date.now() + 3_600_000).toISOString() });
  expect((await owner.must("GET", `${pathOf(resume)}/shares`)).items).toMatchObject([{ until }]);
  await owner.must("DELETE", `${pathOf(person)}/shares/${narrow.id}`);
  expect(await Promise.all([person, resume, second].map((each) => statusOf(narrow, each)))).toEqual([404, 404, 200]);
});

test("lowering a share to View lowers what went along with it", async () => {
  const { person, resume } = await createOneOfEach(owner);
  await lend(owner, person, narrow, { level: "edit", along: true });
  await lend(owner, person, narrow);
  expect((await narrow.must("GET", pathOf(resume))).can).not.toContain("edit");
});

test("erasing a record ends its shares at once", async () => {
  const receiver = await company.addUser();
  const person = await owner.create("person", { name: "Gone" }, { confidential: true });
  const call = await owner.create("activity", { title: "Call", record: person.id });
  await lend(owner, person, receiver);
  await owner.must("DELETE", pathOf(person));
  expect(await statusOf(receiver, call)).toBe(200);
  await owner.must("DELETE", `/records/person/bin/${person.id}`);
  expect(await statusOf(receiver, call)).toBe(404);
});

test("an administrator lists the live shares without hidden titles, and ends one giver's", async () => {
  const receiver = await company.addUser();
  const open = await owner.create("client", { name: "Aozora" });
  const secret = await owner.create("client", { name: "Secret" }, { confidential: true });
  await lend(owner, open, receiver);
  await lend(await company.addUser(), open, receiver);
  await lend(owner, secret, receiver);
  const listed = (query) => company.admin.must("GET", `/shares?user=${receiver.id}&${query}`);
  expect((await listed(`giver=${owner.id}`)).items.map(({ record }) => record)).toEqual([
    { restricted: true },
    { id: open.id, menu: "client", title: "Aozora" },
  ]);
  expect(await listed("limit=2")).toMatchObject({ total: 3, next: "2" });

  for (const record of [open, secret])
    await company.admin.must("DELETE", `${pathOf(record)}/shares/${receiver.id}?giver=${owner.id}`);
  expect((await listed("")).items).toMatchObject([{ id: open.id }]);
  expect(await statusOf(receiver, secret)).toBe(404);
});

test("a record is explained for any user, to an administrator who sees it", async () => {
  const { person, job, process, activity } = await createOneOfEach(owner);
  const why = async (user, record, action) => {
    const { items } = await company.admin.must("GET", `${pathOf(record)}/access/${user.id}`);
    return items.find((each) => each.action === action).onRecord;
  };
  expect(await why(owner, person, "edit")).toBe("owner");
  expect(await why(company.admin, person, "edit")).toBe("in-scope");
  expect(await why(narrow, person, "detail")).toBe("out-of-scope");
  expect(await why(narrow, person, "delete")).toBe("not-allowed");
  const caller = await company.addUser({ allow: ["activity.detail"] });
  expect(await why(caller, activity, "detail")).toBe("hidden-subject");
  await lend(owner, person, narrow);
  expect(await why(narrow, person, "detail")).toBe("shared");

  await owner.must("PATCH", pathOf(job), { confidential: true });
  expect((await company.admin.get(`${pathOf(job)}/access/${owner.id}`)).status).toBe(404);
  await lend(owner, job, company.admin);
  expect(await why(company.admin, process, "edit")).toBe("beyond-share");
  expect(await lend(owner, process, narrow)).toMatchObject({ keptOut: true });
  expect(await why(narrow, process, "detail")).toBe("confidential");
  const manager = await company.addUser({ name: "Zoe", allow: ["job.detail", "job.see-confidential"] });
  expect((await owner.must("GET", `${pathOf(job)}/people`)).items).toEqual([
    { user: company.admin.id, way: "shared", canEdit: false },
    { user: owner.id, way: "owner", canEdit: true },
    { user: manager.id, way: "see-confidential", canEdit: false },
  ]);
});

test("a confidential record whose people have all left is handed to someone else, unseen", async () => {
  const { admin } = company;
  const [leaver, helper] = [await company.addUser(), await company.addUser()];
  const { client, recruiter } = await createOneOfEach(leaver);
  for (const record of [recruiter, client]) await leaver.must("PATCH", pathOf(record), { confidential: true });
  await lend(leaver, client, helper);
  const stranded = async () => (await admin.must("GET", "/stranded-records")).items;
  const handOver = (record, user) => admin.post(`/stranded-records/${record.id}/handover`, { to: user.id });

  expect(await stranded()).toEqual([]);
  await admin.must("PATCH", `/users/${leaver.id}`, { active: false });
  expect((await handOver(client, owner)).status).toBe(404);
  await admin.must("PATCH", `/users/${helper.id}`, { active: false });
  expect(await stranded()).toEqual(
    [client, recruiter].map(({ id, menu, createdAt }) => ({ id, menu, createdAt, owner: leaver.id })),
  );

  for (const user of [admin, helper]) expect((await handOver(client, user)).status).toBe(400);
  expect((await handOver(recruiter, owner)).body.code).toBe("cannot-take-over");
  for (const record of [client, recruiter]) expect((await handOver(record, owner)).status).toBe(204);
  expect(await owner.must("GET", pathOf(recruiter))).toMatchObject({ owner: owner.id, confidential: true });
  expect([await statusOf(admin, client), await stranded()]).toEqual([404, []]);
  const entries = await company.sql("select actor_id, subject from audit where action = 'record.hand-over'");
  expect(entries).toEqual(Array(2).fill({ actor_id: admin.id, subject: owner.id }));
});

test("an export keeps to what is shared with the user, and the confidential are counted before they leave", async () => {
  const user = await company.addUser();
  const lent = await owner.create("person", { name: "Lent Lee" });
  const secret = await user.create("person", { name: "Secret Sato", email: "s@example.com" }, { confidential: true });
  await lend(owner, lent, user);
  const count = (search) => user.must("POST", "/records/person/bulk-count", { search, action: "export" });
  expect(await count({ shared: true })).toEqual({ found: 1, reached: 1 });
  expect((await count({})).confidential).toBe(1);
  const { text } = await user.post("/records/person/export", { shared: true });
  expect([text.includes("Lent Lee"), text.includes("Secret Sato")]).toEqual([true, false]);
  const draft = { to: ["s@example.com"], subject: "Hello", body: "Hello" };
  expect((await user.must("POST", `${pathOf(secret)}/mail/preview`, draft)).confidential).toBe(1);
  const definition = { menu: "person", filters: [], measures: [{ kind: "count" }] };
  const report = await user.must("POST", "/reports", { name: "People", definition });
  expect((await user.must("GET", `/reports/${report.id}/result`)).confidential).toBe(1);
});

test("the Sharing rows are a finding only while no group has ever had one ticked", async () => {
  const newRows = async () =>
    (await company.admin.must("GET", "/findings")).items.filter(({ kind }) => kind === "new-rows");
  const isSharing = (key) => /\.(share|see-confidential)$/.test(key);
  for (const { id, allow } of (await company.admin.must("GET", "/groups")).items) {
    const others = Object.entries(allow).filter(([key]) => !isSharing(key));
    await company.admin.must("PATCH", `/groups/${id}`, { allow: Object.fromEntries(others) });
  }
  expect(await newRows()).toEqual([]);
  // The history of a company that has just been upgraded knows nothing of these rows.
  const keys = Object.keys(await company.everything()).filter(isSharing);
  await company.sql(
    `update policy_parts set value = jsonb_set(value, '{allow}', (value -> 'allow') - $1::text[]) where kind = 'group'`,
    [keys],
  );
  expect(await newRows()).toMatchObject([{ group: { id: "users" }, permissions: keys }]);
});
