import type {
  ActionSearch,
  FoundActions,
  FoundEntities,
  ResourceSearch,
  SubjectSearch,
} from "../../../../model/api/platform/authzen.ts";
import type { Context } from "../../../core/context.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { recordsInReach } from "../../../guard/index.ts";
import { reportsInReach } from "../../recruiting/index.ts";
import { actionsOn, askedMenu, holdsRecords, subjectId, subjectType } from "./entities.ts";
import { loadJudge } from "./judge.ts";
import { findInList, paged } from "./paging.ts";

export async function searchSubjects(context: Context, search: SubjectSearch): Promise<FoundEntities> {
  const { workspace } = context;
  const { subject, action, resource } = search;
  const menu = askedMenu(context, resource.type);
  const judge = await loadJudge(context, [resource]);
  const allowed = [...workspace.users.values()]
    .filter((user) => subjectType(user) === subject.type)
    .map((user) => user.id)
    .filter((user) => menu && judge({ user, menu, action: action.name, resource }).allowed);
  const { page, keys } = await paged(search, findInList(allowed));
  return { page, results: keys.map((id) => ({ type: subject.type, id })) };
}

export async function searchActions(context: Context, search: ActionSearch): Promise<FoundActions> {
  const { workspace } = context;
  const { subject, resource } = search;
  const menu = askedMenu(context, resource.type);
  const user = subjectId(workspace, subject);
  const judge = await loadJudge(context, [resource]);
  const allowed = menu
    ? actionsOn(workspace, menu).filter((action) => judge({ user, menu, action, resource }).allowed)
    : [];
  const { page, keys } = await paged(search, findInList(allowed));
  return { page, results: keys.map((name) => ({ name })) };
}

/**
 * The user's scope, so that an app can filter its own resources. Sekisho does not store those, and so cannot list them.
 */
function describeScope({ access }: Workspace, user: string, permission: string): FoundEntities["context"] {
  const scope = access.scope(user, permission);
  if (scope === "none" || scope === "all") return { scope };
  return { scope, owner: user, departments: scope === "own" ? [] : access.departmentsOf(user) };
}

export async function searchResources(context: Context, search: ResourceSearch): Promise<FoundEntities> {
  const { workspace } = context;
  const { type } = search.resource;
  const action = search.action.name;
  const menu = askedMenu(context, type);
  const user = subjectId(workspace, search.subject);
  const { page, keys } = await paged(search, async (position) => {
    if (!menu || !actionsOn(workspace, menu).includes(action)) return [];
    if (menu.kind === "report") return findInList(await reportsInReach(context, user, action))(position);
    return holdsRecords(workspace, menu) ? recordsInReach(context, { user, menu: type, action }, position) : [];
  });
  return {
    page,
    context: menu?.kind === "app" ? describeScope(workspace, user, `${type}.${action}`) : undefined,
    results: keys.map((id) => ({ type, id })),
  };
}
