import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { createOneOfEach } from "../../../../../test/records.ts";
import { finished } from "../../../../../test/tasks.ts";

const company = useCompany();

test("a deleted record leaves every list, and comes back whole once its parent has", async () => {
  const { admin } = company;
  const client = await admin.create("client", { name: "Parent" });
  const job = await admin.create("job", { position: "Child", client: client.id });
  await admin.must("DELETE", `/records/job/${job.id}`);
  await admin.must("DELETE", `/records/client/${client.id}`);
  expect([(await admin.list("job", { q: "child" })).total, (await admin.get(`/records/job/${job.id}`)).status]).toEqual(
    [0, 404],
  );
  expect(await admin.must("GET", "/records/job/bin")).toMatchObject({
    total: 1,
    items: [{ title: "Child", deletedBy: admin.id }],
  });

  expect((await admin.post(`/records/job/bin/${job.id}/restore`)).body).toMatchObject({
    code: "parent-deleted",
    field: "client",
  });
  const refusals = await admin.must("GET", `/audit?record=${job.id}&action=record.restore`);
  expect(refusals.items).toMatchObject([{ outcome: "denied" }]);
  await admin.must("POST", `/records/client/bin/${client.id}/restore`);
  await admin.must("POST", `/records/job/bin/${job.id}/restore`);
  expect((await admin.must("GET", `/records/job/${job.id}`)).values).toEqual(job.values);
});

test("a Process is not restored over its successor", async () => {
  const { admin } = company;
  const { process } = await createOneOfEach(admin);
  await admin.must("DELETE", `/records/process/${process.id}`);
  await admin.create("process", process.values);
  expect((await admin.post(`/records/process/bin/${process.id}/restore`)).body.code).toBe("not-unique");
});

test("emptying the bin erases values, history and files from every table, within the user's scope alone", async () => {
  const user = await company.addUser({ allow: { ...(await company.everything()), "person.delete": "own" } });
  const theirs = await company.admin.create("person", { name: "Survivor" });
  const mine = await user.create("person", { name: "Forgetme", email: "forgetme@example.com", memo: "forgetme" });
  await user.must("PATCH", `/records/person/${mine.id}`, { values: { memo: "changed" } });
  const update = { search: { ids: [mine.id] }, change: { values: { address: "Forgetme Street" } } };
  await finished(user, (await user.must("POST", "/records/person/bulk-update", update)).id);
  await user.must("POST", `/records/person/${mine.id}/attachments?filename=forgetme.txt`, Buffer.from("text"));
  await user.must("POST", "/records/person/export", { q: "FORGETME" });
  expect((await user.delete(`/records/person/bin/${mine.id}`)).status).toBe(404);
  await user.must("DELETE", `/records/person/${mine.id}`);
  await company.admin.must("DELETE", `/records/person/${theirs.id}`);

  const holding = async () => {
    const rows = await company.sql(`
      select tablename from pg_tables where schemaname in ('public', 'guarded')
      and query_to_xml(format('select t::text from %I.%I t', schemaname, tablename), false, false, '')::text ilike '%forgetme%'`);
    return rows.map(({ tablename }) => tablename);
  };
  expect(await holding()).toEqual(expect.arrayContaining(["records", "history", "attachments", "search_phrases"]));
  expect((await user.delete(`/records/person/bin/${theirs.id}`)).status).toBe(403);
  expect(await user.must("DELETE", "/records/person/bin")).toEqual({ erased: 1 });
  expect(await holding()).toEqual([]);
  expect((await company.admin.must("GET", "/records/person/bin")).items).toMatchObject([{ title: "Survivor" }]);
});

test("a bin of more than one batch is emptied to the end", async () => {
  await company.sql(
    `insert into guarded.records (id, menu, owner, created_by, deleted_at, data, links, keywords)
     select gen_random_uuid(), 'activity', $1, $1, now(), '{}', '{}', '' from generate_series(1, 2001)`,
    [company.admin.id],
  );
  expect(await company.admin.must("DELETE", "/records/activity/bin")).toEqual({ erased: 2001 });
});
