import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { NOBODYS_ID } from "../../../../../test/route-table.ts";

const company = useCompany();
const found = async (query, as = company.admin) => (await as.must("GET", `/audit?${new URLSearchParams(query)}`)).items;
let user, client;

/** Entries of the past, or in numbers, that no request could write. */
function insert(action, entries) {
  return company.sql(
    `insert into audit (at, actor_id, action, outcome, records, fields, detail)
     select coalesce(at, now()), actor, $1, 'allowed', coalesce(records, '{}'), '{}', coalesce(detail, '{}')
     from jsonb_to_recordset($2) as given (at timestamptz, actor uuid, records uuid[], detail jsonb)`,
    [action, JSON.stringify(entries)],
  );
}

beforeAll(async () => {
  user = await company.addUser({ deny: ["client.delete"] });
  client = await user.create("client", { name: "=Aozora Systems" });
  await user.must("PATCH", `/records/client/${client.id}`, { values: { memo: "Pays late" } });
  await user.delete(`/records/client/${client.id}`);
});

test("entries are filtered by person, action, record and outcome", async () => {
  const actions = async (query) => (await found(query)).map(({ action }) => action);
  expect(await actions({ actor: user.id })).toEqual(["client.delete", "client.edit", "client.new", "session.sign-in"]);
  expect(await actions({ record: client.id })).toEqual(["client.edit", "client.new"]);
  expect(await found({ outcome: "denied" })).toMatchObject([{ actor: user.id, detail: { reason: "denied" } }]);
  expect(await found({ action: "client.edit" })).toMatchObject([
    { fields: ["memo"], names: [{ title: "=Aozora Systems" }] },
  ]);
  expect(await found({ action: "user.add", actor: company.admin.id })).toMatchObject([{ subjectName: user.name }]);
  expect((await company.admin.must("GET", "/audit/actions")).items).toEqual([...new Set(await actions({}))].sort());
  expect((await user.get("/audit")).status).toBe(403);
});

test("days begin and end by the company's clock, and pages lose nothing among equal times", async () => {
  const times = [
    "03-31T14:59:59.999",
    "03-31T15:00:00.000",
    "04-01T14:59:59.999",
    "04-01T14:59:59.999",
    "04-01T15:00:00.000",
  ];
  await insert(
    "old.event",
    times.map((time) => ({ at: `2020-${time}Z` })),
  );
  const day = { from: "2020-04-01", to: "2020-04-01" };
  const all = await found(day);
  expect(all.map(({ at }) => at.slice(5, -1))).toEqual(times.slice(1, 4).reverse());
  const paged = [];
  for (let page = { next: "" }; page.next !== undefined; paged.push(...page.items)) {
    page = await company.admin.must(
      "GET",
      `/audit?${new URLSearchParams({ ...day, limit: 1, ...(page.next && { cursor: page.next }) })}`,
    );
  }
  expect(paged).toEqual(all);
  expect(await found({ action: "old.event", from: "1900-01-01", to: "9999-12-31" })).toHaveLength(5);
});

test.each(["actor=someone", "record=1", "from=2027-02-30", "outcome=maybe", "cursor=1e9"])(
  "%s names its field",
  async (query) => {
    const { status, body } = await company.admin.get(`/audit?${query}`);
    expect([status, body.errors[0].field]).toEqual([400, query.split("=")[0]]);
  },
);

test("an export is flagged when it is large outright, or large for that person", async () => {
  const exports = (actor, sizes) => sizes.map((rows) => ({ actor, detail: { rows } }));
  await insert("person.export", [
    ...exports(user.id, [5, 99, 12, 150, "many"]),
    ...exports(company.admin.id, [900, 999, 1000]),
  ]);
  await insert("client.export", exports(user.id, [20, 400]));
  expect((await found({ flagged: true })).map(({ detail }) => detail.rows)).toEqual([400, 1000, 150]);
  expect((await found({ action: "client.export" })).map(({ flagged }) => flagged)).toEqual([true, false]);
});

test("a record is named, and an export's search shown, only to an administrator who may see them", async () => {
  await user.get("/records/client/export?q=Aozora");
  expect((await found({ action: "client.export" }))[0].detail).toMatchObject({ rows: 1, search: { q: "Aozora" } });
  const narrow = await company.addUser({ type: "admin", allow: { "client.list": "own" } });
  expect(await found({ action: "client.edit" }, narrow)).toMatchObject([{ recordCount: 1, names: [] }]);
  expect((await narrow.get("/audit/export")).text).not.toContain("Aozora");
});

test("the export holds every matching entry and record id, keeps text as text, and is itself logged", async () => {
  const rowsOf = async (query) =>
    parse((await company.admin.get(`/audit/export?${query}`)).bytes, { bom: true, columns: true });
  expect(await rowsOf(`record=${client.id}&action=client.edit`)).toMatchObject([
    { Person: user.name, Action: "Client › Edit", Records: "'=Aozora Systems", Fields: "memo" },
  ]);
  await insert("contract.edit", [{ records: Array(801).fill(NOBODYS_ID) }, ...Array(1000).fill({})]);
  const rows = await rowsOf("action=contract.edit");
  expect(new Set(rows.map((row) => row.Entry)).size).toBe(1001);
  expect(rows.slice(-2).map((row) => [row.Action, row["Record IDs"].split(" ").length])).toEqual([
    ["Contract › Edit", 800],
    ["Contract › Edit", 1],
  ]);
  expect(await found({ limit: 1 })).toMatchObject([{ action: "audit-log.download", detail: { entries: 1001 } }]);
});

test("a report is named only to an administrator who may see it", async () => {
  const { admin } = company;
  const { id } = await admin.must("POST", "/reports", { name: "Clients at risk", definition: { menu: "client" } });
  await admin.must("GET", `/reports/${id}/result`);
  const blind = await company.addUser({ type: "admin", deny: ["report.list", "report.detail"] });
  const nameFor = async (user) => (await user.must("GET", "/audit?action=report.detail")).items[0].subjectName;
  expect([await nameFor(admin), await nameFor(blind)]).toEqual(["Clients at risk", null]);
});

test("an export's entry keeps what was typed until the last record that it finds is erased", async () => {
  const add = (name, more) => user.create("person", { name, memo: "Welder", ...more });
  const erase = async ({ id }) => {
    await user.must("DELETE", `/records/person/${id}`);
    await user.must("DELETE", `/records/person/bin/${id}`);
  };
  const [gone, other] = [await add("Ito Mio", { phone: "03-5555-0100" }), await add("Ito Ren")];
  await user.must("PATCH", `/records/person/${gone.id}`, { values: { name: "Sato Mio" } });
  const filters = (phone, memo) => [
    { field: "phone", op: "is-not", value: [phone] },
    { field: "memo", op: "contains", value: memo },
    { field: "phase", op: "is", value: "registered" },
  ];
  await user.must("POST", "/records/person/export", { q: "ito mio", filters: filters("0355550100", "welder") });
  const search = async () => (await found({ action: "person.export", limit: 1 }))[0].detail.search;
  const erased = { erased: true };
  expect(await search()).toEqual({ q: "ito mio", filters: filters("0355550100", "welder") });
  await erase(gone);
  expect(await search()).toEqual({ q: erased, filters: filters(erased, "welder") });
  await erase(other);
  expect(await search()).toEqual({ q: erased, filters: filters(erased, erased) });
});
