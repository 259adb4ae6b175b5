import type { Ownership } from "../../engine/index.ts";
import type { Context } from "./context.ts";

/**
 * For New, Copy and Import the scope limits whose name a new record or report may carry: its owner's and its
 * department's. `isInScope` tests the scope as it would for a stored one.
 */
export function canAssign(
  { workspace, actor }: Context,
  { owner, department }: Ownership,
  isInScope: (ownership: Ownership) => boolean,
): boolean {
  if (isInScope({})) return true;
  const ownerFits =
    owner === actor.id || workspace.users.get(owner ?? "")?.departments.some((each) => isInScope({ department: each }));
  const departmentFits = !department || actor.departments.includes(department) || isInScope({ department });
  return Boolean(ownerFits) && departmentFits && isInScope({ owner, department });
}
