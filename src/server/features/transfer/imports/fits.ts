import type { Part } from "./parts.ts";
import type { Target } from "./targets.ts";

/** How closely a header fits a target. A lower rank is closer. */
export const RANK = { keyed: 0, exact: 1, loose: 2, synonym: 10, part: 5000, withoutRemark: 10_000, empty: 100_000 };

/** How many of a column's values are looked at to tell what it holds. */
export const SAMPLES = 100;

/** A way to read one of a file's columns. */
export interface Fit {
  target: Target;
  rank: number;
  part?: Part;
}

/** A fit with the index of its column. */
export type Placed = Fit & { index: number };
