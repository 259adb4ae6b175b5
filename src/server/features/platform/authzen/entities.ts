import type { Ownership } from "../../../../engine/index.ts";
import { ACTION_KEYS, actsOnRecord } from "../../../../model/actions.ts";
import type { Evaluation } from "../../../../model/api/platform/authzen.ts";
import { findMenu, findRecordMenu, type Menu } from "../../../../model/catalog.ts";
import { foldAddress } from "../../../../model/folding.ts";
import { rowsOf } from "../../../../model/permissions.ts";
import { requireDecisions } from "../../../core/app-grants.ts";
import type { Context } from "../../../core/context.ts";
import type { Workspace, WorkspaceUser } from "../../../core/workspace.ts";

const byAddress = new WeakMap<Workspace, Map<string | undefined, WorkspaceUser>>();

export function subjectType({ kind }: WorkspaceUser): string {
  return kind === "app" ? "app" : "user";
}

/** Other tools mostly know people by their email address. */
function findUser(workspace: Workspace, idOrEmail: string): WorkspaceUser | undefined {
  const known =
    byAddress.get(workspace) ??
    new Map([...workspace.users.values()].map((user) => [foldAddress(user.email ?? "") || undefined, user]));
  byAddress.set(workspace, known);
  return workspace.users.get(idOrEmail) ?? known.get(foldAddress(idOrEmail));
}

/** The subject's id in the policy. An unknown one is the empty id, which is denied everything. */
export function subjectId(workspace: Workspace, { type, id }: Evaluation["subject"]): string {
  const user = findUser(workspace, id);
  return user && subjectType(user) === type ? user.id : "";
}

export function ownershipOf(workspace: Workspace, { properties }: Evaluation["resource"]): Ownership {
  const { owner, department } = properties ?? {};
  return {
    owner: typeof owner === "string" ? findUser(workspace, owner)?.id : undefined,
    department: typeof department === "string" ? department : undefined,
  };
}

/** The menu that a resource type names, if any. Throws if the app may not ask about it. */
export function askedMenu(context: Context, type: string): Menu | undefined {
  const menu = findMenu(context.workspace.catalog, type);
  requireDecisions(context, menu);
  return menu;
}

export function holdsRecords({ catalog }: Workspace, menu: Menu): boolean {
  return findRecordMenu(catalog, menu.key) !== undefined;
}

export function isCreating(workspace: Workspace, menu: Menu, action: string): boolean {
  return !actsOnRecord(action) && (menu.kind === "report" || holdsRecords(workspace, menu));
}

/**
 * The actions that can apply to one existing resource of a menu. A sublist or a preset search also has those of the
 * menu that it is based on.
 */
export function actionsOn(workspace: Workspace, menu: Menu): string[] {
  const stored = findRecordMenu(workspace.catalog, menu.key);
  const actions = [...(stored ? ACTION_KEYS : []), ...rowsOf(stored ?? menu).map((row) => row.action)];
  return [...new Set(actions)].filter((action) => !isCreating(workspace, menu, action));
}
