import { sql } from "kysely";
import { type Access, compile, type Policy, type Group as PolicyGroup } from "../../engine/index.ts";
import type { Group } from "../../model/api/access/groups.ts";
import type { Department } from "../../model/api/identity/departments.ts";
import type { Catalog } from "../../model/catalog.ts";
import { sortedByName } from "../../model/folding.ts";
import type { Language } from "../../model/language.ts";
import { ADMIN_PERMISSIONS, permissionRows } from "../../model/permissions.ts";
import type { Database } from "../db/database.ts";
import { accessSpan, boundariesAfter, hasAccessAt } from "./access-dates.ts";
import { CATALOG, COMPANY, type Company, readSetting, type StoredSettings } from "./settings.ts";
import { NO_SHARES, type Shares } from "./shares.ts";

interface StoredUser {
  id: string;
  kind: "person" | "app";
  name: string;
  email: string | null;
  type: "admin" | "standard";
  active: boolean;
  departments: string[];
  startDate: string | null;
  endDate: string | null;
  language: Language | null;
}

export interface WorkspaceUser extends StoredUser {
  /** Active, and within the start and end dates. */
  hasAccess: boolean;
}

interface Stored {
  revision: number;
  users: StoredUser[];
  departments: Department[];
  groups: Group[];
  settings: StoredSettings;
}

/** Everything that decides what a request may do, at one revision and one instant. Never changed once built. */
export interface Workspace {
  revision: number;
  /** When a membership or a user's dates next change a decision, in epoch milliseconds. */
  validUntil: number;
  company: Company;
  catalog: Catalog;
  settings: StoredSettings;
  users: ReadonlyMap<string, WorkspaceUser>;
  departments: ReadonlyMap<string, Department>;
  /** The groups, without their boxes for retired menus and fields. */
  groups: readonly Group[];
  policy: Policy;
  access: Access;
  /** The cache fills these in. A workspace that is loaded directly has none, which can only give less access. */
  shares: Shares;
}

/** Loads everything in one SQL statement, so that it all comes from one consistent snapshot. */
export async function loadWorkspace(db: Database): Promise<Workspace> {
  const { rows } = await sql<Stored>`
    select revision,
      (select coalesce(json_agg(u order by u.id), '[]') from (
        select id, kind, name, email, type, active, departments, language,
          start_date as "startDate", end_date as "endDate" from users) u) as users,
      (select coalesce(json_agg(d order by d.id), '[]') from (select id, name, parent from departments) d) as departments,
      (select coalesce(json_agg(g order by g.id), '[]') from (
        select id, name, description, version, members, allow, deny from groups) g) as groups,
      (select coalesce(json_object_agg(key, value), '{}') from settings) as settings
    from state`.execute(db);
  if (!rows[0]) throw new Error("The state table is empty.");
  return buildWorkspace(rows[0], Date.now());
}

export function toPolicyGroup({ id, name, members, allow, deny }: Omit<Group, "description" | "version">): PolicyGroup {
  return { id, name, members, allow, deny };
}

function buildWorkspace(stored: Stored, now: number): Workspace {
  const { revision, settings } = stored;
  const nameOf = ({ name }: { name: string }): string => name;
  const company = readSetting(stored, COMPANY);
  const catalog = (settings[CATALOG.key] as Catalog | undefined) ?? { menus: [], optionLists: [] };
  const permissions = new Set(permissionRows(catalog).map((row) => row.key));
  const groups = sortedByName(stored.groups, nameOf).map((group) => ({
    ...group,
    allow: Object.fromEntries(Object.entries(group.allow).filter(([key]) => permissions.has(key))),
    deny: group.deny.filter((key) => permissions.has(key)),
  }));
  const users = sortedByName(stored.users, nameOf).map((user) => ({
    ...user,
    hasAccess: hasAccessAt(user, company.timeZone, now),
  }));
  const nextChange = users
    .flatMap((user) => boundariesAfter(accessSpan(user, company.timeZone), now))
    .reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const policy: Policy = {
    version: 1,
    permissions: [...permissions],
    adminOnly: Object.keys(ADMIN_PERMISSIONS),
    departments: stored.departments.map(({ id, parent }) => ({ id, parent })),
    users: users.map(({ id, type, hasAccess, departments }) => ({ id, type, active: hasAccess, departments })),
    groups: groups.map(toPolicyGroup),
  };
  const access = compile(policy, { now: new Date(now) });
  return {
    revision,
    validUntil: Math.min(nextChange, access.validUntil?.getTime() ?? Number.POSITIVE_INFINITY),
    company,
    catalog,
    settings,
    users: new Map(users.map((user) => [user.id, user])),
    departments: new Map(sortedByName(stored.departments, nameOf).map((department) => [department.id, department])),
    groups,
    policy,
    access,
    shares: NO_SHARES,
  };
}

/**
 * The policy as it will stand at another time. A policy has no users' dates of its own, only whether each user is active,
 * so compiling `workspace.policy` for another time would get them wrong.
 */
export function policyAt({ policy, users, company }: Workspace, at: Date): Policy {
  const isActive = (id: string): boolean => {
    const user = users.get(id);
    return user !== undefined && hasAccessAt(user, company.timeZone, at.getTime());
  };
  return { ...policy, users: policy.users.map((user) => ({ ...user, active: isActive(user.id) })) };
}
