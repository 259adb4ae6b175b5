import type { Policy } from "../../../../engine/index.ts";
import type { Member } from "../../../../model/api/access/groups.ts";
import type { Part, PartKind } from "../../../../model/api/access/history.ts";
import { activeFields, type Menu } from "../../../../model/catalog.ts";
import { memberKey } from "../../../../model/members.ts";
import { ADMIN_PERMISSIONS, fieldAction, protectedFilters } from "../../../../model/permissions.ts";
import { hasAccessAt } from "../../../core/access-dates.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { type Ruling, rulingAt } from "../explain/decisions.ts";

/**
 * A policy split into parts, by kind and id. The history stores only the parts that change, so adding a user stores two
 * small parts however large the company is.
 */
export type Parts = { [Kind in PartKind]: Map<string, Part<Kind>> };

export function noParts(): Parts {
  return { group: new Map(), member: new Map(), user: new Map(), department: new Map(), permission: new Map() };
}

function viewRow(menu: Menu, field: string): string {
  return `${menu.key}.${fieldAction(field, "view")}`;
}

/** `withMembers` chooses the groups whose members are wanted, since those are most of a large policy. */
export function partsOf(workspace: Workspace, withMembers: (group: string) => boolean): Parts {
  const parts = noParts();
  for (const { id, name, description, allow, deny, members } of workspace.groups) {
    parts.group.set(id, { name, description, allow, deny: deny.toSorted() });
    if (!withMembers(id)) continue;
    for (const member of members) parts.member.set(`${id} ${memberKey(member)}`, { group: id, member });
  }
  for (const { id, name, type, active, departments, startDate, endDate } of workspace.users.values()) {
    parts.user.set(id, { name, type, active, departments, startDate, endDate });
  }
  for (const { id, name, parent } of workspace.departments.values()) parts.department.set(id, { name, parent });
  const { catalog, policy } = workspace;
  for (const key of policy.permissions) parts.permission.set(key, {});
  // What a few actions take depends on Customize, so those settings are kept with their permissions.
  for (const menu of catalog.menus.filter(({ retired }) => !retired)) {
    if (menu.kind === "preset")
      parts.permission.set(`${menu.key}.list`, { filteredBy: protectedFilters(catalog, menu) });
    if (menu.kind !== "records") continue;
    for (const { key, list = false } of activeFields(menu).filter((field) => field.protected)) {
      parts.permission.set(viewRow(menu, key), { listField: list });
    }
  }
  return parts;
}

export function membersOf(parts: Parts): Map<string, Member[]> {
  const members = new Map([...parts.group.keys()].map((id): [string, Member[]] => [id, []]));
  for (const { group, member } of parts.member.values()) members.get(group)?.push(member);
  return members;
}

function policyOf(parts: Parts, at: Date, timeZone: string): Policy {
  const members = membersOf(parts);
  return {
    version: 1,
    permissions: [...parts.permission.keys()],
    adminOnly: Object.keys(ADMIN_PERMISSIONS),
    departments: [...parts.department].map(([id, { parent }]) => ({ id, parent })),
    users: [...parts.user].map(([id, user]) => ({
      id,
      type: user.type,
      departments: user.departments,
      active: hasAccessAt(user, timeZone, at.getTime()),
    })),
    groups: [...parts.group].map(([id, { name, allow, deny }]) => ({
      id,
      name,
      allow,
      deny,
      members: members.get(id) ?? [],
    })),
  };
}

/**
 * A menu as far as it decided what actions took at the time. Nothing is ever deleted from the catalog, so today's has
 * every menu, field and action. Where an early revision kept no setting, today's stands in.
 */
function menuAsThen(today: Menu, { permission }: Parts): Menu {
  const inUse = <Entry>(entry: Entry): Entry => ({ ...entry, retired: false });
  const menu = inUse(today);
  if (menu.kind === "preset") {
    const filteredBy = permission.get(`${menu.key}.list`)?.filteredBy;
    return { ...menu, filters: filteredBy?.map((field) => ({ field, op: "not-empty" })) ?? menu.filters };
  }
  if (menu.kind !== "records") return menu;
  const fields = menu.fields.map((field) => {
    const view = permission.get(viewRow(menu, field.key));
    return { ...inUse(field), protected: view !== undefined, list: view?.listField ?? field.list };
  });
  return { ...menu, fields, actions: menu.actions?.map(inUse) };
}

/** Puts a revision together again, with memberships and users' dates judged at one instant. */
export function rulingOf({ catalog, company }: Workspace, parts: Parts, at: Date): Ruling {
  const menus = catalog.menus.map((menu) => menuAsThen(menu, parts));
  return rulingAt({ ...catalog, menus }, policyOf(parts, at, company.timeZone), at);
}
