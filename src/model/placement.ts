// Administrators can rename, reorder, add and retire phases, but a phase's key never changes. The code relies on the
// keys below, and assumes nothing else about a menu's phases.

/** The phase in which a Process makes its Sales record. */
export const ACCEPTED = "accepted";

/** A Process in one of these needs no more work. */
export const SETTLED_PHASES = [ACCEPTED, "closed"];

/** A Job or a Resume in one of these is not offered as a match. */
export const UNAVAILABLE_PHASES = ["on-hold", "filled", "closed"];

/** What matching compares. */
export const CRITERIA = ["category", "area", "salary", "skills"] as const;
export type Criterion = (typeof CRITERIA)[number];
