import fc from "fast-check";
import { expect, test } from "vitest";
import { naiveModel } from "../../test/naive-model.ts";
import { compile, diff } from "./index.ts";

const RUNS = { seed: 20_270_401, numRuns: 150 };
// Ids are any strings: these include names that objects inherit, array indexes, and one id of several kinds.
const USERS = ["ann", "__proto__", "0", "佐藤", "sales"];
const DEPARTMENTS = ["sales", "constructor", "1", "東京", "a b"];
const GROUPS = ["users", "toString", "2", "Z"];
const PERMISSIONS = ["client.list", "client.edit", "__proto__", "valueOf", "7", "job.new", "a", "b", "c"];
const ADMIN_ONLY = ["apps", "hasOwnProperty"];
const EVERY_PERMISSION = [...PERMISSIONS, ...ADMIN_ONLY];
const INSTANTS = ["2027-03-31T23:59:59.999Z", "2027-04-01T00:00:00Z", "2027-04-01T09:00+09:00", "2027-04-02T00:00:00Z"];

const oneOf = (values) => fc.constantFrom(...values);
const someOf = (values, minLength = 0) => fc.shuffledSubarray(values, { minLength });
const nows = oneOf(["2027-01-01T00:00:00Z", ...INSTANTS]).map((instant) => new Date(instant));

function groupOf(id, { users, departments, permissions }) {
  const who = [...users.map((user) => ({ user })), ...departments.map((department) => ({ department }))];
  const period = fc.record({ from: oneOf(INSTANTS), until: oneOf(INSTANTS) }, { requiredKeys: [] });
  const member = fc.tuple(oneOf(who), fc.oneof(fc.constant({}), period)).map(([a, b]) => ({ ...a, ...b }));
  return fc.record({
    id: fc.constant(id),
    name: fc.constant(id),
    members: fc.array(member, { maxLength: 5 }),
    allow: fc.array(fc.tuple(oneOf(permissions), oneOf(["own", "department", "all"]))).map(Object.fromEntries),
    deny: fc.array(oneOf(permissions), { maxLength: 2 }),
  });
}

const policies = fc
  .record({
    users: someOf(USERS, 1),
    departments: someOf(DEPARTMENTS),
    permissions: someOf(PERMISSIONS, 1),
    groups: someOf(GROUPS),
  })
  .chain((ids) => {
    const department = (id, at) =>
      fc.record({ id: fc.constant(id), parent: oneOf([...ids.departments.slice(0, at), null]) });
    const user = (id) =>
      fc.record({
        id: fc.constant(id),
        type: oneOf(["standard", "admin"]),
        active: oneOf([true, true, true, false]),
        departments: fc.shuffledSubarray(ids.departments, { maxLength: Math.min(2, ids.departments.length) }),
      });
    return fc.record({
      version: fc.constant(1),
      permissions: fc.constant(ids.permissions),
      adminOnly: someOf(ADMIN_ONLY),
      departments: fc.tuple(...ids.departments.map(department)),
      users: fc.tuple(...ids.users.map(user)),
      groups: fc.tuple(...ids.groups.map((id) => groupOf(id, ids))),
    });
  });

const pairs = (left, right) => left.flatMap((a) => right.map((b) => [a, b]));
const QUESTIONS = pairs(USERS, EVERY_PERMISSION);
const RECORDS = pairs(["ann", "sales", null], [...DEPARTMENTS, null]).map(([owner, department]) => ({
  owner,
  department,
}));

/** The model keeps the order of the policy, and may give one way into a group twice. */
function inOrder(memberships) {
  const text = (way) => JSON.stringify(Object.entries(way).sort());
  return memberships
    .map((each) => ({ ...each, via: [...new Set(each.via.map(text))].sort() }))
    .sort((a, b) => (a.group < b.group ? -1 : 1));
}

const explained = (access) =>
  QUESTIONS.map((question) => access.explain(...question)).map((why) => ({
    ...why,
    allowedBy: inOrder(why.allowedBy),
    deniedBy: inOrder(why.deniedBy),
  }));

function againstModel(check) {
  fc.assert(
    fc.property(policies, nows, (policy, now) => {
      check(compile(policy, { now }), naiveModel(policy, now));
    }),
    RUNS,
  );
}

test("scope, can and whoCan agree with the model", () => {
  againstModel((access, model) => {
    const scopes = QUESTIONS.map((question) => model.scope(...question));
    expect(QUESTIONS.map((question) => access.scope(...question))).toEqual(scopes);
    expect(QUESTIONS.map((question) => access.can(...question))).toEqual(scopes.map((scope) => scope !== "none"));
    expect(EVERY_PERMISSION.map(access.whoCan)).toEqual(EVERY_PERMISSION.map((key) => model.whoCan(key).sort()));
  });
});

test("canOn agrees with the model", () => {
  const reached = (access) =>
    QUESTIONS.map((question) => RECORDS.map((record) => Number(access.canOn(...question, record))).join(""));
  againstModel((access, model) => expect(reached(access)).toEqual(reached(model)));
});

test("explain agrees with the model, for every reason that there is", () => {
  const reasons = new Set();
  againstModel((access, model) => {
    const expected = explained(model);
    expect(explained(access)).toEqual(expected);
    for (const { reason } of expected) reasons.add(reason);
  });
  expect(reasons.size).toBe(9);
});

test("groupsOf, departmentsOf and validUntil agree with the model", () => {
  againstModel((access, model) => {
    expect(USERS.map(access.groupsOf).map(inOrder)).toEqual(USERS.map(model.groupsOf).map(inOrder));
    expect(USERS.map(access.departmentsOf)).toEqual(USERS.map((user) => model.departmentsOf(user).sort()));
    expect(access.validUntil).toEqual(model.validUntil);
  });
});

test("diff gives exactly the decisions that differ in the model", () => {
  const regrouped = policies.map((policy) => [policy, { ...policy, groups: policy.groups.slice(1) }]);
  fc.assert(
    fc.property(fc.oneof(fc.tuple(policies, policies), regrouped), nows, ([before, after], now) => {
      const [was, is] = [naiveModel(before, now), naiveModel(after, now)];
      const expected = pairs(USERS.toSorted(), EVERY_PERMISSION.toSorted())
        .map(([user, permission]) => ({
          user,
          permission,
          before: was.scope(user, permission),
          after: is.scope(user, permission),
        }))
        .filter((change) => change.before !== change.after);
      expect(diff(before, after, { now })).toEqual(expected);
    }),
    RUNS,
  );
});

test("the order of a policy's lists and keys changes no answer", () => {
  const reversed = (value) => {
    if (Array.isArray(value)) return value.map(reversed).reverse();
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      Object.entries(value)
        .map(([key, each]) => [key, reversed(each)])
        .reverse(),
    );
  };
  fc.assert(
    fc.property(policies, nows, (policy, now) => {
      const answers = (given) => {
        const access = compile(given, { now });
        return JSON.stringify([
          QUESTIONS.map((question) => access.explain(...question)),
          EVERY_PERMISSION.map(access.whoCan),
        ]);
      };
      expect(answers(reversed(policy))).toBe(answers(policy));
    }),
    RUNS,
  );
});
