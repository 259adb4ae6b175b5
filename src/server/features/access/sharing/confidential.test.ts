import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { runFile } from "../../../../../test/imports.ts";
import { createOneOfEach } from "../../../../../test/records.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany();
const pathOf = ({ menu, id }) => `/records/${menu}/${id}`;
const lend = (giver, record, user, level) => giver.must("PUT", `${pathOf(record)}/shares/${user.id}`, { level });
const mark = (user, record, confidential = true) => user.must("PATCH", pathOf(record), { confidential });
let owner;
let colleague;

beforeAll(async () => {
  [owner, colleague] = [await company.addUser(), await company.addUser()];
});

/** The menus of the records that the user finds no trace of. Opening and listing must agree. */
async function hiddenFrom(user, records) {
  const hidden = [];
  for (const [name, record] of Object.entries(records)) {
    const { status } = await user.get(pathOf(record));
    const { total } = await user.list(record.menu, { ids: record.id });
    expect([name, total]).toEqual([name, status === 200 ? 1 : 0]);
    if (status === 404) hidden.push(name);
  }
  return hidden;
}

test.each([
  ["client", ["client", "contract", "recruiter", "job", "process", "sales"]],
  ["job", ["job", "process", "sales"]],
  ["person", ["person", "resume", "process", "sales", "activity"]],
  ["recruiter", ["recruiter"]],
])("a confidential %s hides what hangs on it from all but its owner, until it is opened", async (menu, hidden) => {
  const records = await createOneOfEach(owner);
  expect(await mark(owner, records[menu])).toMatchObject({ confidential: true, inConfidence: true });
  expect(await hiddenFrom(company.admin, records)).toEqual(hidden);
  expect(await hiddenFrom(owner, records)).toEqual([]);
  const last = records[hidden.at(-1)];
  expect((await owner.must("GET", pathOf(last))).inConfidence).toBe(true);
  expect([(await colleague.patch(pathOf(last), {})).status, (await colleague.delete(pathOf(last))).status]).toEqual([
    404, 404,
  ]);
  await mark(owner, records[menu], false);
  expect(await hiddenFrom(company.admin, records)).toEqual([]);
});

test("only the owner or See confidential marks a record, and the latter gets in by its scope", async () => {
  const tokyo = await company.addDepartment("Tokyo");
  const allow = { ...(await company.everything()), "person.see-confidential": "department" };
  const chief = await company.addUser({ allow, departments: [tokyo] });
  const inside = await owner.create("person", { name: "Inside" }, { department: tokyo });
  const outside = await owner.create("person", { name: "Outside" }, { confidential: true });
  expect((await colleague.patch(pathOf(inside), { confidential: true })).body.permission).toBe(
    "person.see-confidential",
  );
  const forOther = await colleague.post("/records/person", {
    values: { name: "X" },
    owner: owner.id,
    confidential: true,
  });
  expect(forOther.status).toBe(403);
  await mark(chief, inside);
  expect(await hiddenFrom(chief, { inside, outside })).toEqual(["outside"]);
  const unsharing = await company.addUser({ deny: ["person.share"] });
  const refused = await unsharing.post("/records/person", { values: { name: "X" }, confidential: true });
  expect(refused.body.permission).toBe("person.share");
});

test("the preview of a marking does not tell what hangs on the record by way of a hidden one", async () => {
  const user = await company.addUser({ deny: ["resume.list", "resume.detail"] });
  const whose = { person: { owner: user.id }, process: { owner: colleague.id } };
  const { person } = await createOneOfEach(owner, {}, whose);
  expect((await user.must("GET", `${pathOf(person)}/confidential`)).ownersBelow).not.toContain(colleague.id);
});

test("every confidential record above must let a user in, and no further than the share's level", async () => {
  const { client, job, process } = await createOneOfEach(owner, {}, { process: { owner: colleague.id } });
  const preview = await owner.must("GET", `${pathOf(job)}/confidential`);
  expect(preview).toMatchObject({ losing: expect.arrayContaining([colleague.id]), ownersBelow: [colleague.id] });
  expect(preview.losing).not.toContain(owner.id);
  for (const record of [client, job]) await mark(owner, record);
  await lend(owner, job, colleague, "edit");
  expect(await hiddenFrom(colleague, { job, process })).toEqual(["job", "process"]);
  await lend(owner, client, colleague, "view");
  expect((await colleague.must("GET", pathOf(process))).can).toEqual(["detail"]);
  await lend(owner, client, colleague, "edit");
  expect((await colleague.must("GET", pathOf(process))).can).toEqual([
    "detail",
    "edit",
    "document",
    "email",
    "google-search",
    "yahoo-search",
  ]);
  expect((await colleague.get(`/records/job/export?format=csv&ids=${job.id}`)).text).not.toContain("Backend");
});

test("gates follow a change of owner, and outlast the bin and the erasure of what lay between", async () => {
  const { job, process, sales } = await createOneOfEach(owner);
  const note = await owner.create("activity", { title: "Note", record: process.id });
  await mark(owner, job);
  for (const record of [sales, process]) {
    await owner.must("DELETE", pathOf(record));
    expect((await colleague.must("GET", `/records/${record.menu}/bin`)).items).toEqual([]);
    await owner.must("DELETE", `/records/${record.menu}/bin/${record.id}`);
  }
  expect(await hiddenFrom(colleague, { note })).toEqual(["note"]);
  await owner.must("PATCH", pathOf(job), { owner: colleague.id });
  expect([await hiddenFrom(colleague, { job, note }), await hiddenFrom(owner, { job, note })]).toEqual([
    [],
    ["job", "note"],
  ]);
});

test("an optional link to it reads as empty everywhere, and survives a save", async () => {
  const { job, recruiter } = await createOneOfEach(owner);
  await owner.must("PATCH", pathOf(job), { values: { recruiter: null } });
  await owner.must("PATCH", pathOf(job), { values: { recruiter: recruiter.id } });
  await mark(owner, recruiter);
  const found = async (op, value) =>
    (await colleague.list("job", { ids: job.id, filters: [{ field: "recruiter", op, value }] })).total;
  expect([await found("empty"), await found("not-empty"), await found("is", recruiter.id)]).toEqual([1, 0, 0]);
  const saved = await colleague.patch(pathOf(job), { values: { recruiter: null, description: "New" } });
  const timeline = await colleague.get(`${pathOf(job)}/timeline`);
  const copy = await colleague.post(`${pathOf(job)}/copy`, {});
  for (const { text } of [saved, timeline, copy]) expect(text).not.toContain("recruiter");
  const report = await colleague.post("/reports/preview", { menu: "job", group: { field: "recruiter" } });
  expect(report.body.rows.map(({ key }) => key)).not.toContain("restricted");
  expect((await owner.must("GET", pathOf(job))).values.recruiter).toBe(recruiter.id);
});

test("an optional link to it is empty to a duplicate rule and to a file's match key", async () => {
  const { admin } = company;
  const { client, recruiter } = await createOneOfEach(owner);
  const values = { position: "Twin", client: client.id, recruiter: recruiter.id };
  const settings = await admin.must("GET", "/settings/duplicate-check");
  const rule = { menu: "job", fields: ["position", "recruiter"], match: "all", action: "warn" };
  await admin.must("PUT", "/settings/duplicate-check", { ...settings, rules: [...settings.rules, rule] });
  const [job, twin] = [await owner.create("job", values), await owner.create("job", values)];
  await owner.create("job", { ...values, position: "Single" });
  await mark(owner, recruiter);
  const matchesFor = async (user) => (await user.must("GET", `${pathOf(job)}/duplicates`)).matches;
  expect(await matchesFor(colleague)).toEqual([]);
  expect(await matchesFor(owner)).toMatchObject([{ id: twin.id }]);

  const file = ["Position,Recruiter,Description", "Single,,Found"];
  const task = await runFile(colleague, "job/update-from-file", file, { match: "position,recruiter" });
  expect(task).toMatchObject({ updated: 1 });
});

test("a document with its values, attached to an open record, is hidden with it", async () => {
  const { job, recruiter } = await createOneOfEach(owner);
  await owner.must("PATCH", pathOf(job), { values: { recruiter: recruiter.id } });
  const letter = { menu: "job", kind: "pdf", name: "Brief", body: "{{recruiter.name}}" };
  const template = await owner.must("POST", "/templates", letter);
  const { id } = await owner.must("POST", `${pathOf(job)}/documents/${template.id}/attach`);
  const files = `${pathOf(job)}/attachments`;
  const found = async (user) => [
    (await user.must("GET", files)).items.length,
    (await user.get(`${files}/${id}`)).status,
  ];
  expect(await found(colleague)).toEqual([1, 200]);
  await mark(owner, recruiter);
  expect(await found(colleague)).toEqual([0, 404]);
  expect((await colleague.delete(`${files}/${id}`)).status).toBe(404);
  expect(await found(owner)).toEqual([1, 200]);
});

test("it gives no duplicate warning, and its copy is confidential", async () => {
  const secret = await owner.create("person", { name: "Chief", email: "chief@example.com" }, { confidential: true });
  expect((await colleague.create("person", { name: "Other", email: "chief@example.com" })).duplicates).toBeUndefined();
  const copy = await owner.must("POST", `${pathOf(secret)}/copy`, { confidential: false });
  const call = await owner.create("activity", { title: "Call", record: secret.id });
  const loose = await owner.must("POST", `${pathOf(call)}/copy`, { values: { record: null } });
  expect(await hiddenFrom(colleague, { copy, loose })).toEqual(["copy", "loose"]);
});

test("no link, merge, bulk update, file or undo brings anything out unannounced", async () => {
  const { client, job } = await createOneOfEach(owner);
  const open = await owner.create("client", { name: "Open door" });
  await mark(owner, client);
  await lend(owner, client, colleague, "edit");
  const values = { client: open.id };
  const leaving = { status: 409, code: "leaves-confidential" };
  expect((await owner.patch(pathOf(job), { values })).body).toMatchObject({ ...leaving, canDisclose: true });
  expect((await colleague.patch(pathOf(job), { values, disclose: true })).body).toMatchObject({
    ...leaving,
    canDisclose: false,
  });
  expect((await owner.post(`${pathOf(open)}/merge`, { other: client.id })).body).toMatchObject(leaving);
  const move = async (change) => {
    const { id } = await owner.must("POST", "/records/job/bulk-update", { search: { ids: [job.id] }, change });
    return finished(owner, id);
  };
  expect(await move({ values })).toMatchObject({ refused: 1 });
  expect(await runFile(owner, "job/update-from-file", ["id,Client", `${job.id},${open.id}`])).toMatchObject({
    rejected: 1,
  });
  expect(await hiddenFrom(company.admin, { job })).toEqual(["job"]);

  await owner.must("PATCH", pathOf(job), { values, disclose: true });
  expect(await hiddenFrom(company.admin, { job })).toEqual([]);
  const back = await move({ values: { client: client.id } });
  const undo = await owner.must("POST", `/tasks/${back.id}/undo`);
  expect(await finished(owner, undo.id)).toMatchObject({ undone: 0, spared: 1 });
});

test("merging into a confidential record takes the children under it", async () => {
  const { person, resume, process } = await createOneOfEach(owner);
  const secret = await owner.create("person", { name: "Secret" }, { confidential: true });
  await owner.must("POST", `${pathOf(secret)}/merge`, { other: person.id });
  expect(await hiddenFrom(colleague, { resume, process })).toEqual(["resume", "process"]);
});

test("a link that has once been required keeps its records under a confidential one", async () => {
  const { admin } = company;
  await admin.must("POST", "/menus", { key: "visit", label: "Visit", allowGroups: ["users"] });
  await admin.must("POST", "/menus/visit/fields", { key: "host", label: "Host", type: "link", target: "client" });
  const client = await owner.create("client", { name: "Host" }, { confidential: true });
  const visit = await owner.create("visit", { name: "Visit", host: client.id });
  expect(await hiddenFrom(admin, { visit })).toEqual([]);
  for (const required of [true, false]) {
    await admin.must("PATCH", "/menus/visit/fields/host", { required });
    expect(await hiddenFrom(admin, { visit })).toEqual(["visit"]);
  }
});

test("the audit log keeps back what an export searched for to find it", async () => {
  await owner.create("client", { name: "Takeover Target" }, { confidential: true });
  expect((await owner.get("/records/client/export?format=csv&q=takeover")).text).toContain("Takeover Target");
  const { text, body } = await company.admin.get("/audit?action=client.export");
  expect([body.items.length, /takeover/i.test(text)]).toEqual([1, false]);
});
