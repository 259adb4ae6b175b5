import { z } from "zod";
import { type Access, compile, type Policy, PolicyError } from "../../engine/index.ts";
import { Instant, Scope } from "../../model/api/common.ts";

const Expectation = z
  .strictObject({
    user: z.string(),
    permission: z.string(),
    record: z.strictObject({ owner: z.string().nullish(), department: z.string().nullish() }).optional(),
    now: Instant.optional(),
    allowed: z.boolean().optional(),
    scope: Scope.optional(),
    reason: z.string().optional(),
  })
  .refine((each) => ANSWERS.some((key) => key in each), "expected one of allowed, scope or reason")
  .refine((each) => !each.record || "allowed" in each, "a record takes allowed: true or false");
export type Expectation = z.infer<typeof Expectation>;

const ANSWERS = ["allowed", "scope", "reason"] as const;
type Answers = Pick<Expectation, (typeof ANSWERS)[number]>;

export interface Failure {
  /** The expectation's place in its list, from 0. */
  index: number;
  user: string;
  permission: string;
  expected: Answers;
  actual: Answers;
}

/** Validates the contents of a file of expected decisions. Throws a `PolicyError` that names the first fault. */
export function toExpectations(data: unknown): Expectation[] {
  const parsed = z.array(Expectation).min(1, "expected at least one decision").safeParse(data);
  const issue = parsed.error?.issues[0];
  if (!issue) return parsed.data ?? [];
  const place = [...issue.path, ...(issue.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [])];
  const segments = place.map((step) => (typeof step === "number" ? step : String(step)));
  throw new PolicyError(segments, issue.message.replace(/^Invalid input: /, ""));
}

/** The expectations that the policy does not meet. `now` applies to those that give no time of their own. */
export function failuresOf(policy: Policy, expectations: Expectation[], now: Date): Failure[] {
  const compiled = new Map<string | undefined, Access>();
  return expectations.flatMap(({ user, permission, record, now: then, ...expected }, index) => {
    const access = compiled.get(then) ?? compile(policy, { now: then === undefined ? now : new Date(then) });
    compiled.set(then, access);
    const { allowed, scope, reason } = access.explain(user, permission);
    const actual = { allowed: record ? access.canOn(user, permission, record) : allowed, scope, reason };
    // A misspelt name is denied too, and would pass any test that expects a refusal.
    const isMisspelt = reason.startsWith("unknown-") && expected.reason === undefined;
    const holds = !isMisspelt && ANSWERS.every((key) => !(key in expected) || expected[key] === actual[key]);
    return holds ? [] : [{ index, user, permission, expected, actual }];
  });
}
