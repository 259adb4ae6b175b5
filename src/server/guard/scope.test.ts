import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../test/company.ts";
import { compile } from "../../engine/index.ts";

const company = useCompany();
const DEPARTMENTS = 5;
const USERS = 4;
const PERMISSIONS = ["client.list", "client.detail", "client.edit"];
const departments = [];
const users = [];
const records = [];
const groups = [];

beforeAll(async () => {
  for (let n = 0; n < DEPARTMENTS; n++) departments.push(await company.addDepartment(`D${n}`));
  for (let n = 0; n < USERS; n++) users.push(await company.addUser({ allow: [] }));
  for (let n = 0; n < 3; n++) groups.push((await company.admin.must("POST", "/groups", { name: `G${n}` })).id);
  for (const { id: owner } of users) {
    for (const department of [null, ...departments]) {
      records.push(
        await company.admin.create("client", { name: `R${records.length}`, memo: "note" }, { owner, department }),
      );
    }
  }
});

const index = (count) => fc.nat({ max: count - 1 });
const arrangement = fc.record({
  // A department's parent comes before it, so there is never a cycle.
  parents: fc.tuple(...Array.from({ length: DEPARTMENTS }, (_, n) => fc.integer({ min: -1, max: n - 1 }))),
  placements: fc.array(fc.uniqueArray(index(DEPARTMENTS), { maxLength: 2 }), { minLength: USERS, maxLength: USERS }),
  groups: fc.array(
    fc.record({
      members: fc.uniqueArray(index(USERS + DEPARTMENTS), { minLength: 1, maxLength: 5 }),
      allow: fc.dictionary(fc.constantFrom(...PERMISSIONS), fc.constantFrom("own", "department", "department", "all"), {
        minKeys: 2,
      }),
      deny: fc.oneof({ arbitrary: fc.constant([]), weight: 4 }, fc.subarray(PERMISSIONS, { maxLength: 1 })),
    }),
    { minLength: 3, maxLength: 3 },
  ),
});

async function arrange(chosen) {
  const { admin } = company;
  for (const [n, parent] of chosen.parents.entries())
    await admin.must("PATCH", `/departments/${departments[n]}`, { parent: departments[parent] ?? null });
  for (const [n, placed] of chosen.placements.entries()) {
    await admin.must("PATCH", `/users/${users[n].id}`, { departments: placed.map((each) => departments[each]) });
  }
  for (const [n, group] of chosen.groups.entries()) {
    const members = group.members.map((each) =>
      each < USERS ? { user: users[each].id } : { department: departments[each - USERS] },
    );
    await admin.must("PATCH", `/groups/${groups[n]}`, { ...group, members });
  }
  return compile(await admin.must("GET", "/policy"));
}

test("SQL and the engine pick the same records", async () => {
  const sizes = new Set();
  const ids = (some) => some.map(({ id }) => id).sort();
  await fc.assert(
    fc.asyncProperty(arrangement, async (chosen) => {
      const access = await arrange(chosen);
      for (const user of users) {
        const reached = (...permissions) =>
          records.filter((record) => permissions.every((each) => access.canOn(user.id, each, record)));
        if (!access.can(user.id, "client.list")) {
          expect((await user.get("/records/client")).status).toBe(403);
          continue;
        }
        const { items, total } = await user.list("client");
        expect([ids(items), total]).toEqual([ids(reached("client.list")), items.length]);
        expect(ids(items.filter(({ can }) => can.includes("edit")))).toEqual(
          ids(reached("client.list", "client.edit")),
        );
        // The memo is no list field, so a search on it keeps within Detail too.
        expect(ids((await user.list("client", { q: "note" })).items)).toEqual(
          ids(reached("client.list", "client.detail")),
        );
        sizes.add(total);
      }
    }),
    { seed: 20_260_401, numRuns: 20 },
  );
  expect(sizes.size).toBeGreaterThan(4);
});
