export const OPERATORS = [
  "is",
  "is-not",
  "contains",
  "at-least",
  "at-most",
  "empty",
  "not-empty",
  "within",
  "not-within",
] as const;
export type Operator = (typeof OPERATORS)[number];

type Operand = string | number | boolean;

/**
 * One condition on a field or a system field. `is` and `is-not` take one value or a list of
 * alternatives. For an owner or a user field, `me` stands for whoever is searching. `within` and
 * `not-within` are for the department, and count those below it too.
 */
export interface Filter {
  field: string;
  op: Operator;
  value?: Operand | Operand[];
}

/** What picks records out of a menu. Every keyword and every filter must hold. */
export interface Search {
  q?: string;
  filters?: Filter[];
  /** Narrows the search to these records, such as the ticked rows of a list. */
  ids?: string[];
  /** Only the records that are shared with whoever is searching. */
  shared?: boolean;
}

export const ME = "me";
