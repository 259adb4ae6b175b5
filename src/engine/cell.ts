import type { AllowScope, Scope } from "./policy.ts";

// Four bits per user and permission. A wider scope contains the narrower one's bits, so a user's
// groups combine by bitwise OR, in any order.
export const ALLOW_BITS: Readonly<Record<AllowScope, number>> = { own: 0b0001, department: 0b0011, all: 0b0111 };
export const DENY_BIT = 0b1000;

const SCOPE_BY_CELL: readonly Scope[] = Array.from({ length: 16 }, (_, cell): Scope => {
  if (cell === ALLOW_BITS.all) return "all";
  if (cell === ALLOW_BITS.department) return "department";
  return cell === ALLOW_BITS.own ? "own" : "none";
});

export function scopeOfCell(cell: number): Scope {
  return SCOPE_BY_CELL[cell] ?? "none";
}

// Eight cells share a 32-bit word, so groups merge eight at a time. `start` is the first word of a row.

export function wordsFor(columns: number): number {
  return Math.ceil(columns / 8);
}

export function readCell(words: Int32Array, start: number, column: number): number {
  return ((words[start + (column >> 3)] ?? 0) >> ((column & 7) * 4)) & 0b1111;
}

export function setBits(words: Int32Array, column: number, bits: number): void {
  words[column >> 3] = (words[column >> 3] ?? 0) | (bits << ((column & 7) * 4));
}

export function merge(words: Int32Array, start: number, boxes: Int32Array): void {
  for (let word = 0; word < boxes.length; word++) {
    words[start + word] = (words[start + word] as number) | (boxes[word] as number);
  }
}
