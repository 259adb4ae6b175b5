import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";
import { addCrowd } from "../../../../../test/crowd.ts";
import { compile, diff } from "../../../../engine/index.ts";
import { Proposal } from "../../../../model/api/access/previews.ts";

const company = useCompany();
const get = (path) => company.admin.must("GET", path);
const tryOut = (proposal, query = "") => company.admin.must("POST", `/policy/impact${query}`, proposal);

/** A preview written out again as `diff` gives it. */
function changesOf({ shifts, cohorts }) {
  const changes = cohorts.flatMap(({ users, shifts: places }) =>
    users.flatMap((user) => places.map((place) => ({ user, ...shifts[place] }))),
  );
  return changes.sort((a, b) => (`${a.user} ${a.permission}` < `${b.user} ${b.permission}` ? -1 : 1));
}

describe("over random changes", () => {
  const PERMISSIONS = ["client.list", "client.edit", "job.list", "job.export"];
  const KINDS = Proposal.options.map(({ shape }) => shape.kind.value).filter((kind) => kind !== "grant-request");
  const users = [];
  const departments = [];

  beforeAll(async () => {
    for (const name of "ABC") departments.push(await company.addDepartment(name));
    for (const [index, name] of [..."wxyz"].entries()) {
      const user = { name, email: `${name}@example.com`, departments: departments.slice(index % 3, index + 1) };
      users.push((await company.admin.must("POST", "/users", user)).id);
    }
  });

  function arbitraries() {
    const [user, department] = [fc.constantFrom(...users), fc.constantFrom(...departments)];
    const who = fc.oneof(fc.record({ user }), { arbitrary: fc.record({ department }), weight: 2 });
    const period = fc.constantFrom({}, {}, { until: "2020-01-01T00:00:00Z" }, { from: "2999-01-01T00:00:00Z" });
    const parts = {
      name: fc.constantFrom("One", "Two"),
      members: fc.array(
        fc.tuple(who, period).map(([a, b]) => ({ ...a, ...b })),
        { minLength: 1, maxLength: 4 },
      ),
      allow: fc.dictionary(fc.constantFrom(...PERMISSIONS), fc.constantFrom("own", "department", "all")),
      deny: fc.subarray(PERMISSIONS, { maxLength: 2 }),
    };
    const id = fc.constantFrom("users", "g1", "g2");
    const proposal = (kind, shape) => fc.record({ kind: fc.constant(kind), ...shape });
    const groups = fc.tuple(...["users", "g1", "g2"].map((each) => fc.record({ id: fc.constant(each), ...parts })));
    return {
      groups,
      ofGroups: fc.oneof(
        proposal("add-group", { id: fc.constantFrom("g2", "g3", "g4"), ...parts }),
        proposal("change-group", { id, ...parts }),
        proposal("delete-group", { id }),
        proposal("replace-groups", { groups }),
      ),
      ofPeople: fc.oneof(
        proposal("change-user", {
          id: user,
          departments: fc.subarray(departments, { minLength: 1, maxLength: 1 }),
          type: fc.constantFrom("standard", "admin"),
          active: fc.constantFrom(true, true, false),
        }),
        proposal("change-department", { id: department, parent: fc.option(department) }),
        proposal("roll-back", { revision: fc.integer({ min: 1, max: 12 }) }),
      ),
    };
  }

  function save({ kind, ...given }) {
    const { id, ...body } = given;
    const request = {
      "add-group": ["POST", "/groups", given],
      "change-group": ["PATCH", `/groups/${id}`, body],
      "delete-group": ["DELETE", `/groups/${id}`],
      "replace-groups": ["PUT", "/groups", body],
      "change-user": ["PATCH", `/users/${id}`, body],
      "change-department": ["PATCH", `/departments/${id}`, body],
      "roll-back": ["POST", `/policy/revisions/${given.revision}/roll-back`],
    }[kind];
    return company.admin.request(...request);
  }

  test.each(KINDS)("the preview of %s saves nothing, and equals what the save then does", async (kind) => {
    const { groups, ofGroups, ofPeople } = arbitraries();
    const proposals = fc.oneof(ofGroups, ofPeople).filter((each) => each.kind === kind);
    let decisions = 0;
    const property = fc.asyncProperty(groups, proposals, async (start, proposal) => {
      await save({ kind: "replace-groups", groups: start });
      const before = await get("/policy");
      const preview = await company.admin.post("/policy/impact", proposal);
      expect(await get("/policy")).toEqual(before);
      const saved = await save(proposal);
      if (saved.status >= 400) return void expect(preview.body).toEqual(saved.body);

      const [after, changes] = [await get("/policy"), changesOf(preview.body)];
      expect(changes).toMatchObject(diff(before, after));
      const access = compile(before);
      for (const { user, permission, liftsDeny } of changes) {
        expect(liftsDeny).toBe(access.explain(user, permission).reason === "denied");
      }
      const people = (isGain) => new Set(changes.filter((each) => each.isGain === isGain).map(({ user }) => user)).size;
      expect(preview.body).toMatchObject({ gaining: people(true), losing: people(false) });
      decisions += changes.length;
    });
    await fc.assert(property, { seed: 20270401, numRuns: 7, unbiased: true, endOnFailure: true });
    expect(decisions).toBeGreaterThan(0);
  });

  test("a rollback restores every decision, and POST /policy/preview foretells it", async () => {
    const { groups, ofGroups } = arbitraries();
    let undone = 0;
    const property = fc.asyncProperty(
      groups,
      fc.array(ofGroups, { minLength: 1, maxLength: 3 }),
      async (start, steps) => {
        await save({ kind: "replace-groups", groups: start });
        const [then, revision] = [await get("/policy"), (await get("/policy/revisions")).items[0].number];
        for (const step of steps) await save(step);
        const changed = await get("/policy");
        const { changes } = await company.admin.must("POST", "/policy/preview", { groups: then.groups });

        expect((await save({ kind: "roll-back", revision })).status).toBe(200);
        const restored = await get("/policy");
        for (const now of [new Date(), new Date("2019-01-01"), new Date("3000-01-01")]) {
          expect(diff(then, restored, { now })).toEqual([]);
        }
        expect(changes).toEqual(diff(changed, restored));
        undone += changes.length;
      },
    );
    await fc.assert(property, { seed: 20270402, numRuns: 10, endOnFailure: true });
    expect(undone).toBeGreaterThan(0);
  });
});

test("a membership that starts later changes nothing now, and the preview says when it will", async () => {
  const user = await company.addUser({ allow: [] });
  const from = "2999-01-01T00:00:00.000Z";
  const proposal = {
    kind: "add-group",
    name: "Later",
    members: [{ user: user.id, from }],
    allow: { "job.new": "own" },
  };
  expect(await tryOut(proposal)).toMatchObject({ gaining: 0, later: [from], groups: { added: ["Later"] } });
  expect(await tryOut(proposal, `?at=${from}`)).toMatchObject({ gaining: 1, shifts: [{ permission: "job.new" }] });
});

test("a preview follows users' dates and other groups' periods, and offers only the times that matter", async () => {
  const given = { name: "Starter", email: "starter@example.com", startDate: "2990-01-02", endDate: "2999-01-01" };
  const { id: user } = await company.admin.must("POST", "/users", given);
  const add = (id, group) => company.admin.must("POST", "/groups", { id, name: id, members: [{ user }], ...group });
  await add("lets", { allow: { "sales.new": "all" } });
  await add("stops", { deny: ["sales.new"] });
  await add("also", { members: [{ user, from: "2995-01-01T00:00:00Z" }], deny: ["sales.new"] });
  const proposal = { kind: "delete-group", id: "stops" };
  const later = ["2990-01-01T15:00:00.000Z", "2995-01-01T00:00:00.000Z"];
  expect(await tryOut(proposal)).toMatchObject({ gaining: 0, later });
  expect(await tryOut(proposal, `?at=${later[0]}`)).toMatchObject({ gaining: 1, shifts: [{ liftsDeny: true }] });
  expect((await tryOut({ kind: "change-user", id: user, startDate: "2990-01-03" })).later).toHaveLength(2);
});

test("a preview says what changes in effect, also in the departments that a scope reaches", async () => {
  const [from, to] = [await company.addDepartment("From"), await company.addDepartment("To")];
  const allow = { "sales.list": "department", "sales.export": "all" };
  const user = await company.addUser({ allow, departments: [from] });
  const { shifts, inEffect } = await tryOut({ kind: "change-group", id: user.group, deny: ["sales.list"] });
  expect(shifts).toMatchObject([{ permission: "sales.list" }]);
  expect(inEffect.shifts).toMatchObject([
    { permission: "sales.export", before: "department", after: "none" },
    { permission: "sales.list" },
  ]);
  const moved = await tryOut({ kind: "change-user", id: user.id, departments: [to] });
  expect(moved.inEffect.departments).toEqual([{ users: [user.id], gained: [to], lost: [from] }]);
});

describe("a policy file", () => {
  const upload = (text) => company.admin.post("/policy/read-groups", Buffer.from(text));

  test.each(["json", "yaml"])("in %s comes back as the same groups, descriptions and versions kept", async (format) => {
    await company.admin.must("POST", "/users", { name: "Line\nbreak: #1", email: `${format}@example.com` });
    await company.admin.must("PATCH", "/groups/users", { description: "Kept" });
    const before = await get("/groups");
    const { text } = await company.admin.get(`/policy/download?format=${format}`);
    expect(text.includes("# Ada Admin")).toBe(format === "yaml");
    expect(await company.admin.must("PUT", "/groups", (await upload(text)).body)).toEqual(before);
  });

  test.each([
    ["groups:\n  - name: A\n    denny: [job.list]", "groups[0].denny"],
    ["groups:\n  - name: A\n  - name: B\n    deny: [job.fly]", "groups[1].deny.job.fly"],
    ["groups: [{id: a, name: A}, {id: a, name: B}]", "groups[1].id"],
    ["version: 2\ngroups: []", "version"],
    ["groups: [", "line 1"],
    ["just words", "file"],
  ])("%j is refused at its place", async (text, place) => {
    expect((await upload(text)).body).toMatchObject({ status: 400, detail: expect.stringContaining(place) });
  });

  test("is not saved over a change made since its preview", async () => {
    const { items: groups } = await get("/groups");
    const { basedOn } = await tryOut({ kind: "replace-groups", groups });
    await company.admin.must("POST", "/groups", { name: "Meanwhile" });
    expect((await company.admin.put("/groups", { groups, basedOn })).body.code).toBe("stale-version");
  });
});

test("a change to every permission of 5,000 users is summed up in a few bytes a decision", async () => {
  await company.admin.must("PUT", "/groups", {
    groups: [{ id: "users", name: "Users", allow: await company.everything() }],
  });
  await addCrowd(company);
  const { body, text } = await company.admin.post("/policy/impact", { kind: "change-group", id: "users", allow: {} });
  expect(body).toMatchObject({ gaining: 0, losing: 5000 });
  const decisions = [...body.shifts, ...body.inEffect.shifts].reduce((sum, { people }) => sum + people, 0);
  expect(decisions).toBeGreaterThan(600_000);
  expect(text.length / decisions).toBeLessThan(5);
});
