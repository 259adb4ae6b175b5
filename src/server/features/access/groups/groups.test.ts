import { expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const add = (group) => company.admin.must("POST", "/groups", { name: "A group", ...group });
const all = async () => (await company.admin.must("GET", "/groups")).items;

test("a new group is blank, both boxes are stored as ticked, and a change replaces only what it names", async () => {
  const { id, ...blank } = await add({});
  expect(blank).toEqual({ name: "A group", description: "", version: 1, members: [], allow: {}, deny: [] });
  const boxes = { allow: { "job.edit": "own" }, deny: ["job.edit"] };
  await company.admin.must("PATCH", `/groups/${id}`, boxes);
  expect(await company.admin.must("PATCH", `/groups/${id}`, { name: "B" })).toMatchObject({ ...boxes, version: 3 });
});

test("of two saves from one version, the second is refused", async () => {
  const { id, version } = await add({});
  const answers = await Promise.all(
    ["One", "Two"].map((name) => company.admin.patch(`/groups/${id}`, { name, version })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await company.admin.must("GET", `/groups/${id}`)).toEqual(answers.find(({ status }) => status === 200).body);
});

test("the Users group can be renamed but not deleted, and an editor opened before a user joined cannot drop them", async () => {
  const opened = await company.admin.must("PATCH", "/groups/users", { name: "Everyone" });
  expect((await company.admin.delete("/groups/users")).body.code).toBe("users-group-stays");
  expect((await company.admin.put("/groups", { groups: [] })).body.code).toBe("users-group-stays");
  await company.addUser();
  expect((await company.admin.patch("/groups/users", opened)).body.code).toBe("stale-version");
});

test("a membership holds only within its period, and the summary counts those who are in it now", async () => {
  const user = await company.addUser({ allow: [] });
  const [past, future] = ["2020-01-01T00:00:00Z", "2999-01-01T00:00:00+09:00"];
  const { id } = await add({ allow: { "job.list": "all" } });
  for (const [period, people] of [
    [{ from: future }, 0],
    [{ until: past }, 0],
    [{ from: past, until: future }, 1],
  ]) {
    await company.admin.must("PATCH", `/groups/${id}`, { members: [{ user: user.id, ...period }] });
    expect((await user.get("/records/job")).status).toBe(people ? 200 : 403);
    const { items } = await company.admin.must("GET", "/group-summaries?allowing=job.list");
    expect(items).toContainEqual({ id, name: "A group", people, hasDeny: false });
  }
});

test("the boxes of a retired menu outlast a save", async () => {
  const { id } = await add({ deny: ["sales.export"] });
  const retire = (retired) =>
    company.changeCatalog(({ menus }) =>
      Object.assign(
        menus.find(({ key }) => key === "sales"),
        { retired },
      ),
    );
  await retire(true);
  expect((await company.admin.must("PATCH", `/groups/${id}`, { deny: ["job.list"] })).deny).toEqual(["job.list"]);
  await retire(false);
  expect((await company.admin.must("GET", `/groups/${id}`)).deny).toEqual(["sales.export", "job.list"]);
});

test.each([
  [{ name: "" }, "name"],
  [{ denny: [] }, "denny"],
  [{ allow: { "job.fly": "all" } }, "allow.job.fly"],
  [{ allow: { "job.list": "none" } }, "allow.job.list"],
  [{ allow: { apps: "all" } }, "allow.apps"],
  [{ deny: ["settings.user"] }, "deny.settings.user"],
  [{ members: [{ user: "nobody" }] }, "members[0].user"],
  [{ members: [{ department: "nowhere" }] }, "members[0].department"],
  [{ members: [{ user: "a", department: "b" }] }, "members[0]"],
  [{ id: "users" }, "id"],
])("%j is refused at its field, and changes nothing", async (given, field) => {
  const before = await all();
  const { status, body } = await company.admin.post("/groups", { name: "Bad", ...given });
  expect([status, body.errors[0].field]).toEqual([field === "id" ? 409 : 400, field]);
  expect(await all()).toEqual(before);
});

test.each([
  { until: "tomorrow" },
  { until: "2027-04-01T00:00:00" },
  { until: `2027-04-01T00:00:00.${"1".repeat(5000)}Z` },
  { from: "2027-04-02T00:00:00Z", until: "2027-04-01T00:00:00Z" },
])("the period of case %# is refused", async (period) => {
  const { body } = await company.admin.post("/groups", {
    name: "Bad",
    members: [{ user: company.admin.id, ...period }],
  });
  expect([body.status, body.errors[0].field]).toEqual([400, expect.stringContaining("members[0]")]);
});
