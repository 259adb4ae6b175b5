import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { createOneOfEach } from "../../../../../test/records.ts";
import { LARGE_MENU, maintainIndexes } from "./indexes.ts";

const company = useCompany();
const indexes = async () =>
  (await company.sql("select indexdef from pg_indexes where indexname like 'sorted_%'")).map((row) => row.indexdef);
let made;

beforeAll(async () => {
  made = await createOneOfEach(company.admin);
  // Copies of one Job, all older than it, with salaries from 1 up.
  await company.sql(
    `insert into guarded.records (id, menu, owner, phase, created_by, data, links, keywords)
     select ('00000000-0000-7000-8000-' || lpad(n::text, 12, '0'))::uuid, menu, owner, phase, created_by,
       data || jsonb_build_object('salaryMin', n::text), links, keywords
     from guarded.records, generate_series(1, $2::int) n where id = $1`,
    [made.job.id, LARGE_MENU + 5],
  );
});

test("a search with more matches than are counted still pages in order, and finds by a parent's name within sight", async () => {
  const query = { q: "aozora backend", sort: "-salaryMin", limit: 2 };
  const first = await company.admin.list("job", query);
  const second = await company.admin.list("job", { ...query, cursor: first.next });
  expect(first).toMatchObject({ total: 10_000, totalCapped: true });
  expect([...first.items, ...second.items].map(({ values }) => values.salaryMin)).toEqual([
    "10005",
    "10004",
    "10003",
    "10002",
  ]);
  expect((await (await company.addUser({ allow: ["job.list"] })).list("job", query)).total).toBe(0);
});

test("a large menu alone gets indexes, which its lists use and which follow the catalog", async () => {
  await maintainIndexes(company.server.services);
  await expect.poll(async () => (await indexes()).length).toBe(10);
  expect((await indexes()).filter((definition) => !definition.includes("menu = 'job'"))).toEqual([]);

  await company.sql("analyze guarded.records");
  // For a user from whom nothing is kept, the limits are the statement's only parameters.
  await (await company.addUser({ allow: await company.everything() })).list("job", { sort: "salaryMin", limit: 1 });
  const statement = company.queries.findLast((each) => each.includes("salaryMin") && each.includes("order by"));
  const plan = await company.sql(`explain ${statement}`, [2, 2]);
  expect(JSON.stringify(plan)).toMatch(/Index Scan using sorted_/);

  await company.changeCatalog(({ menus }) => {
    menus.find(({ key }) => key === "job").fields.find(({ key }) => key === "salaryMin").retired = true;
  });
  await maintainIndexes(company.server.services);
  await expect.poll(async () => (await indexes()).join()).not.toContain("salaryMin");
});
