import type { Me } from "../../../../model/api/platform/workspace.ts";
import type { Actor } from "../../../core/context.ts";
import type { Workspace } from "../../../core/workspace.ts";

export function describeActor({ policy, access, users }: Workspace, actor: Actor): Me {
  const permissions: Me["permissions"] = {};
  for (const permission of [...policy.permissions, ...policy.adminOnly]) {
    const scope = access.scope(actor.id, permission);
    if (scope !== "none") permissions[permission] = scope;
  }
  return { ...actor, email: users.get(actor.id)?.email ?? null, departments: [...actor.departments], permissions };
}
