import type { AllowScope, Scope } from "./policy.ts";

// One byte per user and permission. A wider scope contains the narrower one's bits, so a user's
// groups combine by bitwise OR, in any order.
export const ALLOW_BITS: Readonly<Record<AllowScope, number>> = { own: 0b0001, department: 0b0011, all: 0b0111 };
export const DENY_BIT = 0b1000;

const SCOPE_BY_CELL: readonly Scope[] = Array.from({ length: 16 }, (_, cell): Scope => {
  if (cell === ALLOW_BITS.all) return "all";
  if (cell === ALLOW_BITS.department) return "department";
  return cell === ALLOW_BITS.own ? "own" : "none";
});

export function scopeOfCell(cell: number | undefined): Scope {
  return SCOPE_BY_CELL[cell ?? 0] ?? "none";
}
