/** Why an action reaches one record for a user. */
export const WAYS_IN = ["owner", "in-scope", "see-confidential", "shared"] as const;

/**
 * Why it does not. `beyond-share`: a share lets them into a confidential record, but not for this action.
 * `hidden-subject`: it is an Activity about a record that they cannot see.
 */
export const OBSTACLES = [
  "inactive-user",
  "not-allowed",
  "confidential",
  "beyond-share",
  "hidden-subject",
  "out-of-scope",
] as const;

export type WayIn = (typeof WAYS_IN)[number];
export type RecordReason = WayIn | (typeof OBSTACLES)[number];

export function isWayIn(reason: RecordReason): reason is WayIn {
  return WAYS_IN.some((way) => way === reason);
}
