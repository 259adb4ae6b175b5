import { z } from "zod";
import type { IpRestriction } from "../../model/api/identity/ip-restriction.ts";
import { type IpRange, isInRanges, parseRanges } from "../core/ip-ranges.ts";
import { Problem } from "../core/problem.ts";
import { defineSetting } from "../core/settings.ts";
import type { Identity } from "./authenticate.ts";

export type IpRules = Required<IpRestriction>;

export const IP_RESTRICTION = defineSetting<IpRules>(
  "ip-restriction",
  z.object({
    enabled: z.boolean().default(false),
    entries: z.array(z.object({ range: z.string(), label: z.string().optional() })).default([]),
    namedUsers: z.array(z.string()).default([]),
  }),
);

const parsed = new WeakMap<IpRules, IpRange[]>();

/** Whether the rules shut out whoever comes from this address, unless they are a named user. */
export function isOutside(rules: IpRules, address: string | null): boolean {
  if (!rules.enabled) return false;
  const ranges = parsed.get(rules) ?? parseRanges(rules.entries.map((entry) => entry.range));
  parsed.set(rules, ranges);
  return !isInRanges(ranges, address);
}

export function letsIn(rules: IpRules, { caller: { address, actor }, twoStep }: Identity): boolean {
  const person = actor?.viewer ?? actor;
  return !isOutside(rules, address) || Boolean(person && twoStep && rules.namedUsers.includes(person.id));
}

export function ipBlocked(address: string | null): Problem {
  const detail = `Requests from ${address ?? "an unknown address"} are not allowed.`;
  return new Problem(403, "ip-blocked", detail, { address: address ?? "?" });
}
