import { beforeAll, expect, test } from "vitest";
import { useCompany } from "./company.ts";
import { createOneOfEach } from "./records.ts";

const company = useCompany();
let made;

beforeAll(async () => {
  for (let set = 0; set < 4; set++) made = await createOneOfEach(company.admin);
});

/** The fewest of a few tries, since the queue and the chores run their own statements at any time. */
async function statementsOf(request) {
  const counts = [];
  for (let attempt = 0; attempt < 6; attempt++) {
    const before = company.queries.length;
    await request(attempt);
    counts.push(company.queries.length - before);
  }
  return Math.min(...counts);
}

// The first of each is the sign-in with the policy's revision. Linked titles cost one for each step away, never one for each row.
test.each([
  ["/me", 1],
  ["/records/person", 2],
  ["/records/person?limit=2", 3],
  ["/records/person?q=noa&limit=2", 2],
  ["/records/job", 3],
  ["/records/process", 4],
])("GET %s makes %i queries", async (path, expected) => {
  expect(await statementsOf(() => company.admin.must("GET", path))).toBe(expected);
});

test("Detail makes 3 queries and a save 7, its transaction included", async () => {
  const path = `/records/person/${made.person.id}`;
  expect(await statementsOf(() => company.admin.must("GET", path))).toBe(3);
  expect(await statementsOf((attempt) => company.admin.must("PATCH", path, { values: { memo: `${attempt}` } }))).toBe(
    7,
  );
});
