import { withQuery } from "../../../shell/location.ts";

/** A user's matrix, with the reason for one permission open if that is given. */
export function accessPath(user: string, permission?: string): string {
  return withQuery("/settings/access", { user, permission });
}
