import { afterEach, beforeAll, expect, test } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const must = (...request) => company.admin.must(...request);
const found = async (kind) => (await must("GET", "/findings")).items.filter((each) => !kind || each.kind === kind);
let user;
let everyone;

const addGroup = (id, group) => must("POST", "/groups", { id, name: id, members: [{ user: user.id }], ...group });
const leaveUsers = () => must("PATCH", "/groups/users", { members: [{ user: company.admin.id }] });

beforeAll(async () => {
  user = await company.addUser();
  everyone = await must("GET", "/groups/users");
});
afterEach(() => must("PUT", "/groups", { groups: [everyone] }));

test("a new company has none", async () => {
  expect(await found()).toEqual([]);
});

test("a side door is put down to the group that denies the main door, or else to the one that opens it", async () => {
  await addGroup("readers", { deny: ["job.new", "job.edit", "job.import"] });
  expect(await found()).toMatchObject([
    { kind: "side-door", group: { id: "readers" }, closed: "job.new", permissions: ["job.copy"], fix: "tick-deny" },
    { closed: "job.edit", permissions: ["job.update"], users: [user.id], people: 1 },
  ]);
  const draft = { id: "readers", deny: ["job.new", "job.copy", "job.import"] };
  expect((await must("POST", "/findings/preview", draft)).items).toEqual([]);

  await leaveUsers();
  await addGroup("loaders", { allow: { "person.import": "own" } });
  expect(await found()).toMatchObject([{ group: { id: "loaders" }, closed: "person.new", fix: "clear-allow" }]);
});

test("a draft shows a side door before it has members", async () => {
  const { items } = await must("POST", "/findings/preview", { allow: { "job.copy": "all" }, deny: ["job.new"] });
  expect(items.map(({ kind }) => kind)).toEqual(["side-door", "empty-group"]);
});

test("an Allow is cancelled only when a Deny reaches every member", async () => {
  await addGroup("blocked", { deny: ["job.export"] });
  await addGroup("exporters", { allow: { "job.export": "all", "job.list": "all" } });
  expect(await found()).toMatchObject([
    { kind: "cancelled-allow", group: { id: "exporters" }, permissions: ["job.export"] },
  ]);
  await must("PATCH", "/groups/exporters", { members: everyone.members });
  expect(await found()).toEqual([]);
});

test("users in no group, empty groups and menus that nobody can open", async () => {
  await leaveUsers();
  await addGroup("over", { members: [{ user: user.id, until: "2020-01-01T00:00:00Z" }] });
  await addGroup("awaited", { members: [{ user: user.id, from: "2999-01-01T00:00:00Z" }] });
  await addGroup("no-sales", { members: [{ user: company.admin.id }], deny: ["sales.list"] });
  const { "job.list": _, ...allow } = everyone.allow;
  await must("PATCH", "/groups/users", { allow });
  expect(await found("no-group")).toMatchObject([{ users: [user.id], fix: "add-users" }]);
  expect(await found("empty-group")).toMatchObject([{ group: { id: "over" } }]);
  expect(await found("closed-menu")).toMatchObject([
    { permissions: ["job.list"], group: { id: "users" }, fix: "tick-allow" },
    { permissions: ["sales.list"], group: { id: "no-sales" }, fix: "clear-deny" },
  ]);
});

test("members who start later, and Denies that end, count before anything is called idle", async () => {
  const { id } = await must("POST", "/users", { name: "Later", email: "later@example.com", startDate: "2999-01-01" });
  const department = await company.addDepartment("Vacant");
  await addGroup("starter", { members: [{ user: id }], deny: ["job.export"] });
  await addGroup("too-early", { members: [{ user: id, from: "2990-01-01T00:00:00Z", until: "2991-01-01T00:00:00Z" }] });
  await addGroup("vacant", { members: [{ department }], deny: ["job.export"] });
  await addGroup("paused", { members: [{ user: user.id, until: "2999-01-01T00:00:00Z" }], deny: ["job.delete"] });
  await addGroup("deleters", { allow: { "job.delete": "all" } });
  expect(await found()).toMatchObject([
    { kind: "empty-group", group: { id: "too-early" }, fix: "delete-group" },
    { kind: "empty-group", group: { id: "vacant" }, fix: "review" },
  ]);
});

test("Copy is a side door where someone sees further than they may export, and not where it cannot be used", async () => {
  await leaveUsers();
  await addGroup("blind", { allow: { "client.copy": "all" } });
  await addGroup("desk", { allow: { "job.new": "own", "job.copy": "own", "job.list": "all", "job.export": "own" } });
  const door = { group: { id: "desk" }, closed: "job.export", permissions: ["job.copy"], users: [user.id] };
  expect(await found("side-door")).toMatchObject([{ ...door, fix: "clear-allow" }]);
  await addGroup("copiers", { allow: { "job.new": "all", "job.copy": "all" } });
  expect(await found("side-door")).toMatchObject([{ ...door, fix: "tick-deny" }]);
  await addGroup("exporters", { allow: { "job.export": "all" } });
  expect(await found("side-door")).toEqual([]);
});

test("a permission is unused when it was held 90 days ago and the audit log shows no use since", async () => {
  await company.sql("update policy_revisions set at = at - interval '91 days'");
  const newcomer = await company.addUser();
  const entry = (action, outcome, days) =>
    company.sql(
      `insert into audit (at, actor_id, action, outcome, records, fields, detail)
       values (now() - make_interval(days => $1), $2, $3, $4, '{}', '{}', '{}')`,
      [days, user.id, action, outcome],
    );
  await entry("job.export", "allowed", 92);
  await entry("person.export", "denied", 1);
  await entry("person.bulk-delete", "allowed", 89);
  await user.must("GET", "/records/client/export?format=csv");

  const unused = await found("unused");
  const idleOn = (key) => unused.find(({ permissions }) => permissions[0] === key)?.users.toSorted();
  for (const key of ["job.export", "person.export", "job.delete", "person.bulk-email"]) {
    expect(idleOn(key), key).toEqual([company.admin.id, user.id].sort());
  }
  for (const key of ["client.export", "person.delete"]) expect(idleOn(key), key).toEqual([company.admin.id]);
  expect(unused.every(({ fix, users }) => fix === "review" && !users.includes(newcomer.id))).toBe(true);
});
