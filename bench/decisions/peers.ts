import { setFlagsFromString } from "node:v8";
import { createMongoAbility, type MongoAbility } from "@casl/ability";
import { newEnforcer, newModelFromString } from "casbin";
import type { Group, Policy } from "../../src/engine/index.ts";
import type { Question } from "./company.ts";

export type Decide = (question: Question) => boolean;
type Memberships = Map<string, Group[]>;

/** The floor: every answer stored beforehand as one byte, and found with two Map look-ups. */
export function filledTable({ permissions }: Policy, memberships: Memberships): Decide {
  const starts = new Map([...memberships.keys()].map((user, row) => [user, row * permissions.length]));
  const columns = new Map(permissions.map((key, column) => [key, column]));
  const table = new Uint8Array(starts.size * columns.size);
  const cellOf = (user: string, key: string): number => (starts.get(user) ?? 0) + (columns.get(key) ?? 0);
  for (const [user, groups] of memberships) {
    for (const { allow } of groups) for (const key in allow) table[cellOf(user, key)] = 1;
    for (const { deny } of groups) for (const key of deny) table[cellOf(user, key)] = 0;
  }
  return ({ user, permission }) => table[cellOf(user, permission)] === 1;
}

/** One rule for each menu, with all of its actions. */
function caslRules(permissions: readonly string[], inverted: boolean) {
  const byMenu = new Map<string, string[]>();
  for (const [menu = "", action = ""] of permissions.map((key) => key.split("."))) {
    byMenu.set(menu, [...(byMenu.get(menu) ?? []), action]);
  }
  return [...byMenu].map(([subject, action]) => ({ subject, action, inverted }));
}

/** An ability for each user. A later rule wins, so the denials come last. */
export function casl({ groups }: Policy, memberships: Memberships): Decide {
  const allows = new Map(groups.map((group) => [group, caslRules(Object.keys(group.allow), false)]));
  const denials = new Map(groups.map((group) => [group, caslRules(group.deny, true)]));
  const abilities = new Map<string, MongoAbility>();
  for (const [user, own] of memberships) {
    const rules = [allows, denials].flatMap((byGroup) => own.flatMap((group) => byGroup.get(group) ?? []));
    abilities.set(user, createMongoAbility(rules));
  }
  return ({ user, menu, action }) => abilities.get(user)?.can(action, menu) ?? false;
}

const CASBIN_MODEL = `
[request_definition]
r = sub, act
[policy_definition]
p = sub, act, eft
[role_definition]
g = _, _
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = r.act == p.act && g(r.sub, p.sub)`;

export async function casbin({ groups }: Policy, memberships: Memberships): Promise<Decide> {
  const enforcer = await newEnforcer(newModelFromString(CASBIN_MODEL));
  await enforcer.addPolicies(
    groups.flatMap(({ id, allow, deny }) => [
      ...Object.keys(allow).map((key) => [id, key, "allow"]),
      ...deny.map((key) => [id, key, "deny"]),
    ]),
  );
  await enforcer.addGroupingPolicies([...memberships].flatMap(([user, own]) => own.map(({ id }) => [user, id])));
  return ({ user, permission }) => enforcer.enforceSync(user, permission);
}

/** A policy set parsed beforehand, and only the asking user's entity with each question. */
export async function cedar({ groups }: Policy, memberships: Memberships): Promise<Decide> {
  // Node 20 crashes on inlining these calls.
  setFlagsFromString("--no-turbo-inline-js-wasm-calls");
  const { preparsePolicySet, statefulIsAuthorized } = await import("@cedar-policy/cedar-wasm/nodejs");
  const rule = (effect: string, group: string, keys: readonly string[]): string =>
    keys.length === 0
      ? ""
      : `${effect}(principal in Group::"${group}", action in [${keys.map((key) => `Action::"${key}"`)}], resource);`;
  const rules = groups.flatMap(({ id, allow, deny }) => [
    rule("permit", id, Object.keys(allow)),
    rule("forbid", id, deny),
  ]);
  preparsePolicySet("company", { staticPolicies: rules.join("\n") });

  return ({ user, permission }) => {
    const principal = { type: "User", id: user };
    const parents = (memberships.get(user) ?? []).map(({ id }) => ({ type: "Group", id }));
    const answer = statefulIsAuthorized({
      principal,
      action: { type: "Action", id: permission },
      resource: { type: "Company", id: "company" },
      context: {},
      preparsedPolicySetId: "company",
      entities: [{ uid: principal, attrs: {}, parents }],
    });
    if (answer.type !== "success") throw new Error(JSON.stringify(answer.errors));
    return answer.response.decision === "allow";
  };
}
