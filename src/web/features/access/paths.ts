import { withQuery } from "../../shell/location.ts";

/** A user's matrix, with the reason for one permission open if that is given. */
export function accessPath(user: string, permission?: string): string {
  return withQuery("/settings/access", { user, permission });
}

/** Where a group's Allow and Deny boxes for a permission are. */
export function boxPath(group: string, permission: string): string {
  const menu = permission.slice(0, permission.indexOf("."));
  return withQuery(`/settings/groups/${encodeURIComponent(group)}`, { tab: "permissions", menu, row: permission });
}
