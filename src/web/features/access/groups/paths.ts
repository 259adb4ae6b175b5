import { pagePath, withQuery } from "../../../shell/location.ts";

/** Any text may be a group's id, even "new", so this path has an extra segment that no group's path has. */
export const NEW_GROUP_PATH = "/settings/groups/-/new";

export function groupPath(id: string, state: Record<string, string | undefined> = {}): string {
  return withQuery(pagePath`/settings/groups/${id}`, state);
}

/** The editor, opened at one row of a group. */
export function boxPath(group: string, permission: string): string {
  return groupPath(group, { tab: "permissions", row: permission });
}
