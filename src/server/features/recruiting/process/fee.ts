import Big from "big.js";
import type { Fee } from "../../../../model/api/recruiting/process.ts";
import type { Values } from "../../../../model/field-types/index.ts";
import { decimalsOf } from "../../../../model/field-types/numbers.ts";

export interface Terms {
  id: string;
  phase: string | null;
  values: Values;
}

const IN_FORCE = "active";
const NOT_IN_FORCE = ["draft", "ended"];

/**
 * Of several in force on a day, the one that started last. A company that has retired the phase
 * "In force" has others in its place, so any but a draft or an ended one then counts.
 */
export function contractInForce(contracts: Terms[], day: string, usablePhases: string[]): Terms | undefined {
  const start = ({ values }: Terms): string => String(values.startDate ?? "");
  return contracts
    .filter(({ phase }) => (usablePhases.includes(IN_FORCE) ? phase === IN_FORCE : !NOT_IN_FORCE.includes(phase ?? "")))
    .filter((contract) => start(contract) <= day && day <= String(contract.values.endDate ?? day))
    .sort((a, b) => start(b).localeCompare(start(a)) || b.id.localeCompare(a.id))[0];
}

/** A fixed fee goes before a rate. `salary` is asked for only when a rate needs it, since it may be hidden. */
export function workOutFee(terms: Terms | undefined, salary: () => string | undefined, currency: string): Fee {
  if (!terms) return { basis: "no-contract" };
  const { id: contract, values } = terms;
  const rounded = (amount: Big): string => amount.round(decimalsOf(currency), Big.roundHalfUp).toFixed();
  if (values.fixedFee !== undefined) return { basis: "fixed", contract, amount: rounded(Big(String(values.fixedFee))) };
  if (typeof values.feeRate !== "number") return { basis: "no-terms", contract };
  const [rate, base] = [values.feeRate, salary()];
  if (base === undefined) return { basis: "no-salary", contract, rate };
  return { basis: "rate", contract, rate, salary: base, amount: rounded(Big(base).times(rate).times("0.01")) };
}
