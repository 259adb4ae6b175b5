// Administrators rename, reorder, add and retire phases, but a key never changes. These few keys
// carry a meaning, and nothing else is assumed of the list.

/** The phase in which a Process makes its Sales record. */
export const ACCEPTED = "accepted";

/** A Process in one of these needs no more work. */
export const SETTLED_PHASES = [ACCEPTED, "closed"];

/** A Job or a Resume in one of these is not offered as a match. */
export const UNAVAILABLE_PHASES = ["on-hold", "filled", "closed"];

/** What matching compares. */
export const CRITERIA = ["category", "area", "salary", "skills"] as const;
export type Criterion = (typeof CRITERIA)[number];
