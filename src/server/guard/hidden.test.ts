import { expect, test, vi } from "vitest";
import { useCompany } from "../../../test/company.ts";
import { runFile } from "../../../test/imports.ts";
import { createOneOfEach } from "../../../test/records.ts";
import { finished } from "../../../test/tasks.ts";

// Ways to learn what is hidden by going round the side, and the trace that seeing something leaves.

const company = useCompany();
const withScopes = async (scopes, rest) =>
  company.addUser({ allow: { ...(await company.everything()), ...scopes }, ...rest });
const OWN_PEOPLE = { "person.list": "own", "person.detail": "own" };
const logged = async (user, { id }) =>
  (await company.admin.must("GET", `/audit?actor=${user.id}&record=${id}`)).items.map(({ action }) => action);

/** Whether the user sees an Activity, which opening it and searching for it must agree on. */
async function sees(user, { id, values }) {
  const isOpen = (await user.get(`/records/activity/${id}`)).status === 200;
  const found = await user.list("activity", { q: values.title });
  expect(found.items.some((each) => each.id === id)).toBe(isOpen);
  return isOpen;
}

test("an Activity follows its record from owner to owner, into the bin and past erasure", async () => {
  const { admin } = company;
  const [user, other] = [await withScopes(OWN_PEOPLE), await withScopes(OWN_PEOPLE)];
  const person = await admin.create("person", { name: "Quiet" });
  const call = await admin.create("activity", { title: "Salary talk", record: person.id });
  const reply = await admin.create("activity", { title: "Reply", record: call.id });
  const loose = await admin.create("activity", { title: "Team lunch" });
  const own = await admin.create("activity", { title: "Delegated", record: person.id }, { owner: other.id });
  const seenBy = (who) => Promise.all([call, reply, loose, own].map((activity) => sees(who, activity)));
  expect(await seenBy(user)).toEqual([false, false, true, false]);

  await admin.must("PATCH", `/records/person/${person.id}`, { owner: user.id });
  for (const step of [undefined, `/records/person/${person.id}`, `/records/person/bin/${person.id}`]) {
    if (step) await admin.must("DELETE", step);
    expect(await seenBy(user)).toEqual([true, true, true, true]);
    expect(await seenBy(other)).toEqual([false, false, true, true]);
  }
});

test("an Activity about a Contract follows its Client, and one that is merged follows the survivor", async () => {
  const { admin } = company;
  const user = await withScopes({ ...OWN_PEOPLE, "client.list": "own", "client.detail": "own" });
  const { client, contract, person, activity } = await createOneOfEach(admin);
  const terms = await admin.create("activity", { title: "Terms", record: contract.id });
  expect([await sees(user, terms), await sees(user, activity)]).toEqual([false, false]);
  await admin.must("PATCH", `/records/client/${client.id}`, { owner: user.id });
  const survivor = await admin.create("person", { name: "Survivor" }, { owner: user.id });
  await admin.must("POST", `/records/person/${survivor.id}/merge`, { other: person.id, take: [] });
  expect([await sees(user, terms), await sees(user, activity)]).toEqual([true, true]);
});

test("a hidden Activity cannot be brought into view by unlinking, relinking or taking it", async () => {
  const user = await withScopes(OWN_PEOPLE);
  const { activity } = await createOneOfEach(company.admin);
  const mine = await user.create("person", { name: "Mine" });
  for (const change of [{ values: { record: null } }, { values: { record: mine.id } }, { owner: user.id }]) {
    expect((await user.patch(`/records/activity/${activity.id}`, change)).status).toBe(403);
  }
  expect(await sees(user, activity)).toBe(false);
});

test("Activities that are about each other in a ring are stored, and stay with their owners", async () => {
  const { admin } = company;
  const user = await withScopes(OWN_PEOPLE);
  const first = await admin.create("activity", { title: "Ring one" });
  const second = await admin.create("activity", { title: "Ring two", record: first.id });
  await admin.must("PATCH", `/records/activity/${first.id}`, { values: { record: second.id } });
  expect([await sees(admin, first), await sees(user, first)]).toEqual([true, false]);
});

async function configureDuplicates(settings) {
  const rules = [{ menu: "person", fields: ["birthDate"], action: "warn" }];
  await company.admin.must("PUT", "/settings/duplicate-check", { rules, ...settings });
  const review = () => company.admin.must("GET", "/records/person/duplicates");
  await vi.waitFor(async () => expect((await review()).scanning).toBe(false), { timeout: 60_000, interval: 40 });
}

test("a decoy tells nothing of a hidden value that an update would set it to", async () => {
  await configureDuplicates({ reportHidden: false });
  const user = await withScopes({ "person.detail": "own" });
  const target = await company.admin.create("person", { name: "Target", birthDate: "1990-04-01" });
  const flagged = [];
  for (const guess of ["1990-04-01", "1990-04-02"]) {
    await user.create("person", { name: "Decoy", birthDate: guess });
    const file = ["id,Birth date", `${target.id},${guess}`];
    flagged.push((await runFile(user, "person/update-from-file", file, { preview: true })).flagged);
  }
  expect(flagged).toEqual([1, 1]);
});

const undo = async (user, task) => finished(user, (await user.must("POST", `/tasks/${task.id}/undo`)).id);
const duplicateEntries = async (user) =>
  (await company.admin.must("GET", `/audit?actor=${user.id}&action=record.duplicate`)).items;

test.each([
  [false, { undone: 1 }, 0],
  [true, { spared: 1 }, 1],
])("an undo meets a decoy of a hidden value only as a hidden match (%s)", async (reportHidden, result, entries) => {
  await configureDuplicates({ reportHidden, rules: [{ menu: "client", fields: ["website"], action: "block" }] });
  const user = await withScopes({ "client.detail": "own" });
  const website = `https://${reportHidden}.example.com/`;
  const target = await company.admin.create("client", { name: "Target", website });
  const task = await runFile(user, "client/update-from-file", ["id,Website", `${target.id},${website}new`]);
  await user.create("client", { name: "Decoy", website });
  expect(await undo(user, task)).toMatchObject(result);
  expect(await duplicateEntries(user)).toHaveLength(entries);
});

test("an undo returns a hidden link without telling whether its record is in sight or in the bin", async () => {
  const user = await withScopes({ "job.detail": "own", "recruiter.list": "own", "recruiter.detail": "own" });
  for (const isBinned of [false, true]) {
    const { job, recruiter } = await createOneOfEach(company.admin);
    if (isBinned) await company.admin.must("DELETE", `/records/recruiter/${recruiter.id}`);
    const body = { search: { ids: [job.id] }, change: { values: { recruiter: null } } };
    const task = await finished(user, (await user.must("POST", "/records/job/bulk-update", body)).id);
    expect(await undo(user, task)).toMatchObject({ undone: 1 });
    expect((await company.admin.must("GET", `/records/job/${job.id}`)).values.recruiter).toBe(recruiter.id);
  }
});

test("a hidden match is audited when it blocks behind a visible one, and when only a preview meets it", async () => {
  const rules = [
    { menu: "person", fields: ["name"], action: "warn" },
    { menu: "person", fields: ["postcode"], action: "block" },
    { menu: "person", fields: ["address"], action: "warn" },
  ];
  await configureDuplicates({ reportHidden: true, rules });
  await company.admin.create("person", { name: "Listed", postcode: "150-0001", address: "1 Jingumae" });
  const user = await withScopes({ "person.detail": "own" });
  const blocked = await user.post("/records/person", { values: { name: "Listed", postcode: "150-0001" } });
  expect(blocked.body).toMatchObject({ code: "duplicate", hidden: true });
  expect(await duplicateEntries(user)).toHaveLength(1);
  const preview = await runFile(user, "person/import", ["Name,Address", "Another,1 Jingumae"], { preview: true });
  expect(preview.flagged).toBe(1);
  expect(await duplicateEntries(user)).toHaveLength(2);
});

test("an edit that the user cannot see does not move a record among summaries or obstacles", async () => {
  const { admin } = company;
  const client = await admin.create("client", { name: "Orderly" });
  const ids = [];
  for (const name of ["First", "Second"]) ids.push((await admin.create("recruiter", { name, client: client.id })).id);
  await admin.must("PATCH", `/records/recruiter/${ids[0]}`, { values: { division: "Moved on the disk" } });
  const { items } = await admin.must("GET", `/record-summaries?ids=${ids}`);
  const { blockers } = (await admin.delete(`/records/client/${client.id}`)).body;
  expect([items, blockers].map((found) => found.map(({ id }) => id))).toEqual([ids, ids]);
});

test("a warning of a hidden duplicate is audited, and never comes from a protected field without View", async () => {
  await configureDuplicates({ reportHidden: true });
  await company.admin.create("person", { name: "Target", birthDate: "1985-07-07" });
  const user = await withScopes(OWN_PEOPLE);
  const guess = await user.create("person", { name: "Guess", birthDate: "1985-07-07" });
  expect(guess.duplicates).toEqual({ matches: [], hidden: true });
  expect(await logged(user, guess)).toContain("record.duplicate");

  await company.protect("person", "birthDate");
  const narrow = await withScopes({ "person.field.birthDate.view": "own" });
  const blind = await narrow.create("person", { name: "Guess", birthDate: "1985-07-07" });
  expect(blind.duplicates).toBeUndefined();
  expect(await narrow.must("GET", `/records/person/${blind.id}/duplicates`)).toEqual({ matches: [], hidden: false });
});

test.each([
  ["its summary", "person", (user, { person }) => user.get(`/record-summaries?ids=${person.id}`)],
  ["an edit that changes nothing", "job", (user, { job }) => user.patch(`/records/job/${job.id}`, {})],
  ["a copy", "job", (user, { job }) => user.post(`/records/job/${job.id}/copy`, {})],
  ["a skill that matches", "resume", (user, { job }) => user.get(`/records/job/${job.id}/matches`)],
  ["a fee", "contract", (user, { process }) => user.get(`/placements/${process.id}`)],
  ["a cursor", "person", (user) => user.get("/records/person?sort=-address&limit=1")],
  [
    "a report's group",
    "person",
    (user) => user.post("/reports/preview", { menu: "person", group: { field: "address" } }),
  ],
])("%s is logged against the %s that it shows", async (name, menu, ask) => {
  const values = {
    person: { address: `Zz ${Date.now()} ${name}` },
    job: { skills: "COBOL" },
    resume: { skills: "COBOL" },
    process: { offeredSalary: "5000000" },
  };
  const made = await createOneOfEach(company.admin, values, { contract: { phase: "active" } });
  await company.admin.must("PATCH", `/records/process/${made.process.id}`, { phase: "accepted" });
  const user = await withScopes({});
  expect((await ask(user, made)).status).toBeLessThan(300);
  expect(await logged(user, made[menu])).not.toEqual([]);
});

test("a cursor with a time that PostgreSQL cannot read is bad input", async () => {
  const position = ["updatedAt", company.admin.id, `2026-01-01 00:00:00.${"1".repeat(200)}+00`];
  const cursor = Buffer.from(JSON.stringify(position)).toString("base64url");
  expect((await company.admin.get(`/records/person?sort=updatedAt&cursor=${cursor}`)).status).toBe(400);
});
