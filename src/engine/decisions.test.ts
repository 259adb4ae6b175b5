import { expect, test } from "vitest";
import cases from "../../test/fixtures/decisions.json" with { type: "json" };
import { compile } from "./index.ts";

test.each(cases)("$name", ({ policy, now, expect: rows }) => {
  const access = compile(policy, now && { now: new Date(now) });
  for (const { user, permission, scope, reason } of rows) {
    const allowed = scope !== "none";
    expect(access.explain(user, permission), `${user} ${permission}`).toMatchObject({ allowed, scope, reason });
    expect([access.can(user, permission), access.scope(user, permission)]).toEqual([allowed, scope]);
  }
});

const small = (departments = [{ id: "0", parent: null }]) => ({
  version: 1,
  permissions: ["client.list"],
  adminOnly: [],
  departments,
  users: [{ id: "1", type: "standard", active: true, departments: [departments.at(-1).id] }],
  groups: [{ id: "g", name: "G", members: [{ department: "0" }], allow: { "client.list": "department" }, deny: [] }],
});

test("changing a policy, or an answer, after compiling changes no decision", () => {
  const policy = small();
  const access = compile(policy);
  policy.users[0].departments.pop();
  policy.groups[0].members[0].department = "elsewhere";
  policy.groups[0].deny.push("client.list");
  access.explain("1", "client.list").allowedBy[0].via.pop();
  access.whoCan("client.list").pop();
  expect(access.explain("1", "client.list")).toEqual(compile(small()).explain("1", "client.list"));
  expect(access.whoCan("client.list")).toEqual(["1"]);
  expect(access.canOn("1", "client.list", { department: "0" })).toBe(true);
});

test("a user or a permission that is no string is denied, even where it would print as a known one", () => {
  const access = compile(small());
  expect(access.can("1", "client.list")).toBe(true);
  for (const user of [1, ["1"], undefined, null, Object.create(null)])
    expect(access.can(user, "client.list")).toBe(false);
  expect(access.explain("1", ["client.list"]).reason).toBe("unknown-permission");
});

test("a tree of any depth compiles", () => {
  const chain = Array.from({ length: 20_000 }, (_, at) => ({ id: `${at}`, parent: at === 0 ? null : `${at - 1}` }));
  expect(compile(small(chain)).explain("1", "client.list").allowedBy[0].via[0].path).toHaveLength(20_000);
});

test("an invalid date is refused, since it would end every timed Deny", () => {
  expect(() => compile(small(), { now: new Date("soon") })).toThrow("now must be a valid Date");
});
