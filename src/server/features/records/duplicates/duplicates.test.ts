import { expect, test, vi } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { actorFor, dryRun, inTransaction, publicContext } from "../../../core/context.ts";
import { createRecords } from "../../../guard/write/commands.ts";

const company = useCompany();
const SETTINGS = "/settings/duplicate-check";
const flagOf = (user, { menu, id }) => user.must("GET", `/records/${menu}/${id}/duplicates`);
const NO_FLAG = { matches: [], hidden: false };
const BLOCK_EMAIL = { rules: [{ menu: "person", fields: ["email"], action: "block" }] };

/** Saves the settings and waits for the scan of a menu. */
async function configure(settings, menu = "person") {
  await company.admin.must("PUT", SETTINGS, settings);
  const review = () => company.admin.must("GET", `/records/${menu}/duplicates`);
  await vi.waitFor(async () => expect((await review()).scanning).toBe(false), { timeout: 60_000, interval: 40 });
}

async function asAdmin() {
  const context = await publicContext(company.server.services);
  return { ...context, actor: actorFor(context.workspace, company.admin.id) };
}

const importEmails = (context, emails) =>
  createRecords(
    context,
    "person",
    "import",
    emails.map((email) => ({ values: { name: "Row", email } })),
  );

test("the first rules warn on create, edit and copy, and the flag lasts until it is dealt with", async () => {
  const { admin } = company;
  const first = await admin.create("person", { name: "山田 太郎", birthDate: "1990-01-31", phone: "090-1234-5678" });
  const second = await admin.create("person", { name: "Taro", mobile: "+81 90 1234 5678" });
  expect(first.duplicates).toBeUndefined();
  expect(second.duplicates).toEqual({
    matches: [{ id: first.id, menu: "person", title: "山田 太郎", fields: ["mobile", "phone"] }],
    hidden: false,
  });
  const edit = (values) =>
    admin.must("PATCH", `/records/person/${second.id}`, { ...second, version: undefined, values });
  expect((await edit({ mobile: null, name: "山田太郎" })).duplicates).toBeUndefined();
  expect(await flagOf(admin, first)).toEqual(NO_FLAG);
  expect((await edit({ birthDate: "1990-01-31" })).duplicates.matches[0].fields).toEqual(["name", "birthDate"]);

  const pair = `/records/person/${first.id}/not-duplicates/${second.id}`;
  const reader = await company.addUser({ allow: ["person.list", "person.detail"] });
  expect((await reader.put(pair)).status).toBe(403);
  await admin.must("PUT", pair);
  expect(await flagOf(reader, second)).toEqual(NO_FLAG);
  expect((await reader.must("GET", "/records/person/duplicates")).items).toEqual([]);
  await admin.must("DELETE", pair);
  expect((await flagOf(reader, second)).matches).toMatchObject([{ id: first.id }]);
  await admin.must("DELETE", `/records/person/${second.id}`);
  expect(await flagOf(admin, first)).toEqual(NO_FLAG);
  await admin.must("DELETE", "/records/person/bin");
  expect(await company.sql("select distinct record_id from guarded.duplicate_keys")).toEqual([{ record_id: first.id }]);

  const sameTwice = await admin.create("person", { name: "Twice", phone: "03-5550-0100", mobile: "0355500100" });
  expect(sameTwice.duplicates).toBeUndefined();

  const client = await admin.create("client", { name: "㈱アオゾラ" });
  const copy = await admin.must("POST", `/records/client/${client.id}/copy`, { values: { name: "アオゾラ株式会社" } });
  expect(copy.duplicates.matches).toMatchObject([{ id: client.id }]);
});

test("a match on a hidden record or a hidden field is only said to exist, or not even that", async () => {
  const { admin } = company;
  const values = { name: "Mia Hidden", birthDate: "1985-05-05" };
  await admin.create("person", values);
  const rules = [{ menu: "person", fields: ["name", "birthDate"], action: "block" }];
  for (const list of ["own", "all"]) {
    const user = await company.addUser({ allow: { "person.new": "all", "person.detail": "own", "person.list": list } });
    await configure({ rules });
    const refused = await user.post("/records/person", { values });
    expect(refused.body).toMatchObject({ code: "duplicate", matches: [], hidden: true });
    expect(refused.text).not.toContain("birthDate");

    await configure({ rules, reportHidden: false });
    const saved = await user.create("person", values);
    expect([saved.duplicates, await flagOf(user, saved)]).toEqual([undefined, NO_FLAG]);
    expect((await user.post("/records/person", { values })).body).toMatchObject({
      matches: [{ id: saved.id }],
      hidden: false,
    });
    await configure({ rules });
    expect(await flagOf(user, saved)).toEqual({ matches: [], hidden: true });
    expect((await user.must("GET", "/records/person/duplicates")).items).toEqual([]);
  }
});

test("a blocking rule lets one of many at once through, and leaves old duplicates editable", async () => {
  const { admin } = company;
  const values = { name: "Old", email: "old@example.com" };
  await configure({ rules: [] });
  const [old] = [await admin.create("person", values), await admin.create("person", values)];
  await configure(BLOCK_EMAIL);
  const patch = (email) => admin.patch(`/records/person/${old.id}`, { values: { email, memo: "Edited" } });
  expect((await patch("OLD@example.com")).status).toBe(200);
  expect((await admin.post(`/records/person/${old.id}/copy`)).body.matches[0].title).toBe("Old");

  const create = () => admin.post("/records/person", { values: { name: "Racer", email: "race@example.com" } });
  const answers = await Promise.all(Array.from({ length: 8 }, create));
  expect(answers.map(({ body }) => body.code ?? "saved").sort()).toEqual([...Array(7).fill("duplicate"), "saved"]);
  expect((await patch("race@example.com")).status).toBe(409);

  const emails = ["a@example.com", "race@example.com", "A@example.com", "none@example.com", "none@example.com"];
  const outcomes = await dryRun(await asAdmin(), (open) => importEmails(open, emails));
  expect(outcomes.map(({ problem }) => problem?.code)).toEqual([
    undefined,
    "duplicate",
    "duplicate",
    undefined,
    undefined,
  ]);
});

test("a blocking rule keeps a record in the bin until its double has gone", async () => {
  const { admin } = company;
  await configure(BLOCK_EMAIL);
  const add = (name) => admin.create("person", { name, email: "twice@example.com" });
  const first = await add("First");
  await admin.must("DELETE", `/records/person/${first.id}`);
  const second = await add("Second");
  const restore = () => admin.post(`/records/person/bin/${first.id}/restore`);
  expect((await restore()).body).toMatchObject({ code: "duplicate", matches: [{ title: "Second" }] });
  await admin.must("DELETE", `/records/person/${second.id}`);
  expect((await restore()).status).toBe(204);
});

test("an import under way holds up only the save that it would have to block", async () => {
  await configure(BLOCK_EMAIL);
  const create = (email) => company.admin.post("/records/person", { values: { name: "Typed in", email } });
  const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
  let rival;
  await inTransaction(await asAdmin(), async (open) => {
    await importEmails(open, ["row1@example.com", "row2@example.com"]);
    expect((await create("other@example.com")).status).toBe(201);
    expect((await create("row1@example.com")).body.code).toBe("collision");
    rival = create("row2@example.com");
    await vi.waitFor(async () => expect(await company.sql(waiting)).toHaveLength(1), 30_000);
  });
  expect((await rival).body.code).toBe("duplicate");
  expect(await company.sql("select from guarded.duplicate_claims")).toEqual([]);
});

test("a new rule on a custom field scans what exists, and the review gives each pair once", async () => {
  const { admin } = company;
  await admin.must("POST", "/menus/activity/fields", { key: "code", label: "Code", type: "text" });
  const codes = [...Array.from({ length: 60 }, (_, index) => `A${index % 30}`), "ｐｅｎｄｉｎｇ", "Pending"];
  await createRecords(
    await asAdmin(),
    "activity",
    "import",
    codes.map((code) => ({ values: { title: code, code } })),
  );
  const rules = [["code"], ["title"]].map((fields) => ({ menu: "activity", fields }));
  await configure({ rules, placeholders: ["pending"] }, "activity");

  const page = await admin.must("GET", "/records/activity/duplicates");
  const rest = await admin.must("GET", `/records/activity/duplicates?cursor=${page.next}`);
  expect([page.items.length, rest.items.length, rest.next]).toEqual([25, 5, undefined]);
  expect(new Set([...page.items, ...rest.items].map(({ records }) => records[1].values.code)).size).toBe(30);
  expect(page.items[0].fields).toEqual(["code", "title"]);

  for (const bad of [
    [{ menu: "activity", fields: ["memo"] }],
    [{ menu: "report", fields: ["name"] }],
    [rules[0], rules[0]],
  ]) {
    expect((await admin.put(SETTINGS, { rules: bad })).body.errors[0].field).toMatch(/^rules\[\d\]\./);
  }
  expect((await admin.put(SETTINGS, { rules, version: 1 })).body.code).toBe("stale-version");
});

test("a change of the phone region compares the stored numbers afresh", async () => {
  const { admin } = company;
  await configure({ rules: [{ menu: "recruiter", fields: ["phone"] }] }, "recruiter");
  const client = (await admin.create("client", { name: "London office" })).id;
  for (const phone of ["020 7946 0018", "+44 20 7946 0018"])
    await admin.create("recruiter", { name: "Kit", client, phone });
  const pairs = async () => (await admin.must("GET", "/records/recruiter/duplicates")).items;
  expect(await pairs()).toEqual([]);
  await admin.must("PATCH", "/settings/company", { phoneRegion: "GB" });
  await expect.poll(pairs).toHaveLength(1);
});
