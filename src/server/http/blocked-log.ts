import { auditDenial } from "../core/audit.ts";
import { networkOf } from "../core/ip-ranges.ts";
import type { Caller } from "./authenticate.ts";

const PERIOD = 10 * 60_000;
const STRANGERS_PER_PERIOD = 20;
const KNOWN_PER_PERIOD = 100;

/**
 * Audits blocked requests: each visitor once in a period, and only so many visitors. Users and apps have
 * a share of their own, so that strangers cannot crowd out the entry for a stolen cookie or token.
 */
export function blockedLog(): (caller: Caller, where: string) => Promise<void> {
  const strangers = new Set<string>();
  const known = new Set<string>();
  let periodEnd = 0;
  return async (caller, where) => {
    if (Date.now() >= periodEnd) {
      periodEnd = Date.now() + PERIOD;
      strangers.clear();
      known.clear();
    }
    const [logged, limit] = caller.actor ? [known, KNOWN_PER_PERIOD] : [strangers, STRANGERS_PER_PERIOD];
    const visitor = `${caller.actor?.id} ${networkOf(caller.address)}`;
    if (logged.has(visitor) || logged.size >= limit) return;
    logged.add(visitor);
    await auditDenial(caller, { action: "ip-restriction.block", reason: "ip-blocked" }, where).catch((err: unknown) => {
      caller.services.log.error({ err, where }, "denial not audited");
    });
  };
}
