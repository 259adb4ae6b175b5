import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../test/company.ts";

// A user's own records and those lent to them are fetched apart, and must come back as one list.

const company = useCompany();
let mia;

beforeAll(async () => {
  const { admin } = company;
  mia = await company.addUser({ allow: { "person.list": "own", "person.detail": "own" } });
  for (const [name, isOwn, isLent, birthDate] of [
    ["Dai", true, false, "1994-01-01"],
    ["Abe", false, true, "1993-01-01"],
    ["Eve", true, true, "1992-01-01"],
    ["Bob", false, false, "1991-01-01"],
    ["Cho", false, true, undefined],
    ["Fay", true, false, undefined],
  ]) {
    const { id } = await admin.create("person", { name, birthDate }, { owner: isOwn ? mia.id : admin.id });
    if (isLent) await admin.must("PUT", `/records/person/${id}/shares/${mia.id}`, { level: "view" });
  }
});

test.each([
  [{}, "Fay Cho Eve Abe Dai"],
  [{ sort: "name" }, "Abe Cho Dai Eve Fay"],
  [{ sort: "birthDate" }, "Eve Abe Dai Cho Fay"],
  [{ sort: "-name", filters: [{ field: "birthDate", op: "not-empty" }] }, "Eve Dai Abe"],
])("the list %j has each record once, in order", async (search, expected) => {
  const pages = [await mia.list("person", { ...search, limit: 2 })];
  while (pages.at(-1).next) pages.push(await mia.list("person", { ...search, limit: 2, cursor: pages.at(-1).next }));
  const names = pages.flatMap(({ items }) => items.map(({ title }) => title));
  expect([names.join(" "), pages[0].total]).toEqual([expected, expected.split(" ").length]);
});
