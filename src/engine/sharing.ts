import type { Ownership, ShareLevel } from "./policy.ts";

/** The actions whose scopes a share widens, at each level. */
export const SHARED_ACTIONS: Readonly<Record<ShareLevel, readonly string[]>> = {
  view: ["list", "detail"],
  edit: ["list", "detail", "edit", "email", "document", "google-search", "yahoo-search"],
};

/** The part of a permission's key after its menu. */
export function actionOf(permission: string): string {
  return permission.slice(permission.indexOf(".") + 1);
}

/**
 * Whether someone who is let into a confidential record by a share may use an action there. A protected field's rows
 * go with seeing and editing, although a share never widens them.
 */
export function isWithinLevel(level: ShareLevel, action: string): boolean {
  if (!action.startsWith("field.")) return SHARED_ACTIONS[level].includes(action);
  return level === "edit" || action.endsWith(".view");
}

/** The levels of the user's shares of a record that have not ended. One with an unreadable end counts as ended. */
export function levelsOf({ shares = [] }: Ownership, user: string, now: number): ShareLevel[] {
  return shares
    .filter((share) => share.user === user && (share.until == null || Date.parse(share.until) > now))
    .map(({ level }) => level)
    .filter((level) => Object.hasOwn(SHARED_ACTIONS, level));
}
