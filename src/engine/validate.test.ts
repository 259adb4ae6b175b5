import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, diff, PolicyError } from "./index.ts";

const valid = () => ({
  version: 1,
  permissions: ["client.list", "client.delete"],
  adminOnly: ["apps"],
  departments: [
    { id: "sales", parent: null },
    { id: "tokyo", parent: "sales" },
  ],
  users: [{ id: "u1", type: "standard", active: true, departments: ["tokyo"] }],
  groups: [
    {
      id: "users",
      name: "Users",
      members: [{ user: "u1" }, { department: "sales", until: "2027-04-01T00:00:00Z" }],
      allow: { "client.list": "all" },
      deny: ["client.delete"],
    },
  ],
});

/** The valid policy with one place overwritten. Steps are separated by slashes. */
function withValue(place, value) {
  const policy = valid();
  const steps = place.split("/");
  steps.slice(0, -1).reduce((parent, step) => parent[step], policy)[steps.at(-1)] = value;
  return policy;
}

function faultOf(policy) {
  try {
    compile(policy);
  } catch (error) {
    return error;
  }
}

const FAULTS = [
  ["version", "1", 'version: expected 1, found "1"'],
  ["roles", [], 'roles: unknown key "roles"'],
  ["users", undefined, "users: expected a list, found nothing"],
  ["permissions/1", "client.list", 'permissions[1]: duplicate id "client.list"'],
  ["permissions/1", "", "permissions[1]: expected a non-empty string"],
  ["adminOnly/1", "client.list", 'adminOnly[1]: duplicate id "client.list": it is also in permissions'],
  ["departments/1/id", "sales", 'departments[1].id: duplicate id "sales"'],
  ["departments/1/parent", "osaka", 'departments[1].parent: unknown department "osaka"'],
  ["departments/1/parent", "tokyo", "departments[1].parent: department cycle"],
  ["departments/0/parent", "tokyo", "departments[0].parent: department cycle"],
  ["users/1", valid().users[0], 'users[1].id: duplicate id "u1"'],
  ["users/0", null, "users[0]: expected an object, found null"],
  ["users/0/id", 7, "users[0].id: expected a non-empty string, found 7"],
  ["users/0/type", "Admin", 'users[0].type: expected "admin" or "standard"'],
  ["users/0/active", "false", "users[0].active: expected true or false"],
  ["users/0/departments/1", "osaka", 'users[0].departments[1]: unknown department "osaka"'],
  ["groups/1", valid().groups[0], 'groups[1].id: duplicate id "users"'],
  ["groups/0/denny", ["client.list"], 'groups[0].denny: unknown key "denny"'],
  ["groups/0/deny", "client.list", "groups[0].deny: expected a list"],
  ["groups/0/deny/1", "client.delet", 'groups[0].deny[1]: unknown permission "client.delet"'],
  ["groups/0/deny/1", "apps", 'groups[0].deny[1]: "apps" is adminOnly'],
  ["groups/0/allow", ["client.list"], "groups[0].allow: expected an object, found a list"],
  ["groups/0/allow/apps", "all", 'groups[0].allow.apps: "apps" is adminOnly'],
  ["groups/0/allow/job.list", "all", 'groups[0].allow["job.list"]: unknown permission'],
  ["groups/0/allow/client.list", "none", 'groups[0].allow["client.list"]: unknown scope "none"'],
  ["groups/0/allow/client.list", "constructor", 'groups[0].allow["client.list"]: unknown scope'],
  ["groups/0/members/0/user", "u2", 'groups[0].members[0].user: unknown user "u2"'],
  ["groups/0/members/0/department", "sales", "groups[0].members[0]: a member has either a user or a department"],
  ["groups/0/members/0", {}, "groups[0].members[0]: a member has either a user or a department"],
  ["groups/0/members/1/department", "u1", 'groups[0].members[1].department: unknown department "u1"'],
  ["groups/0/members/1/untill", "2027-04-01T00:00:00Z", "groups[0].members[1].untill: unknown key"],
  ["groups/0/members/1/until", "2027-04-01", "groups[0].members[1].until: expected a time"],
  ["groups/0/members/1/until", "2027-04-01T00:00:00", "groups[0].members[1].until: expected a time"],
  ["groups/0/members/1/from", "2027-02-30T00:00:00Z", "groups[0].members[1].from: expected a time"],
];

test.each(FAULTS)("%s as %j is refused with its place", (place, value, message) => {
  const fault = faultOf(withValue(place, value));
  expect(fault).toBeInstanceOf(PolicyError);
  expect(fault.message).toContain(message);
  expect(fault.path).toBe(message.split(": ")[0]);
});

test("a place is also given step by step, and diff checks both of its policies", () => {
  const faulty = withValue("groups/0/deny/0", "nothing");
  expect(faultOf(faulty).segments).toEqual(["groups", 0, "deny", 0]);
  expect(faultOf([]).path).toBe("policy");
  expect(() => diff(valid(), faulty)).toThrow(PolicyError);
  expect(() => diff(faulty, valid())).toThrow(PolicyError);
});

test("any value in any place gives a PolicyError or a policy that works", () => {
  fc.assert(
    fc.property(fc.constantFrom(...FAULTS.map(([place]) => place)), fc.anything({ maxDepth: 2 }), (place, value) => {
      const policy = withValue(place, value);
      const fault = faultOf(policy);
      if (fault) expect(fault).toBeInstanceOf(PolicyError);
      else expect(diff(policy, policy)).toEqual([]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
