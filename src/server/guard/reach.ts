import { type RawBuilder, sql } from "kysely";
import { permissionsFor } from "../../model/permissions.ts";
import type { Workspace } from "../core/workspace.ts";

/** The length at which `guarded.subjects` cuts a chain of Activities that are about each other. */
export const MAX_SUBJECTS = 8;

/** A record that an Activity is about. */
export interface Subject {
  id: string;
  menu: string;
  owner: string;
  department: string | null;
}

/** All that decides whether a record is within a reach. No member is optional, so that none can be forgotten. */
export interface RecordFacts {
  id: string;
  owner: string | null;
  department: string | null;
  /** For an Activity: the record that it is about, then what that one is about, and so on. */
  about: Subject[] | null;
}

/** A set of records. `true` is all of them and `false` is none. */
export type Reach =
  | boolean
  | { kind: "both" | "either"; left: Reach; right: Reach }
  /** The records that a user owns, and those of some departments. */
  | { kind: "owned"; user: string; departments: ReadonlySet<string> }
  | { kind: "ids"; ids: ReadonlySet<string> }
  /** The Activities that a user owns, that are about no record, or that are about one which the user sees. */
  | { kind: "about"; user: string; seenByMenu: ReadonlyMap<string, Reach> };

export type Condition = RawBuilder<boolean>;

const NO_DEPARTMENTS: ReadonlySet<string> = new Set();
const SEEING_ACTIVITIES = ["activity.list", "activity.detail"];
const built = new WeakMap<Workspace, Map<string, Reach>>();

/** One object for each name, which also lets `isWithin` tell that two reaches are the same. */
function once(workspace: Workspace, name: string, build: () => Reach): Reach {
  const known = built.get(workspace) ?? new Map<string, Reach>();
  built.set(workspace, known);
  const reach = known.get(name) ?? build();
  known.set(name, reach);
  return reach;
}

function scopeReach(workspace: Workspace, user: string, permission: string): Reach {
  const scope = workspace.access.scope(user, permission);
  if (scope === "all" || scope === "none") return scope === "all";
  return once(workspace, `${scope} ${user}`, () => ({
    kind: "owned",
    user,
    departments: scope === "own" ? NO_DEPARTMENTS : new Set(workspace.access.departmentsOf(user)),
  }));
}

function aboutReach(workspace: Workspace, user: string): Reach {
  const { catalog } = workspace;
  const seenOn = (menu: string): Reach =>
    ["list", "detail"]
      .flatMap((action) => permissionsFor(catalog, menu, action))
      .map((permission) => scopeReach(workspace, user, permission))
      .reduce(either);
  const menus = catalog.menus.filter(({ kind }) => kind === "records");
  const seenByMenu = new Map(menus.map(({ key }) => [key, seenOn(key)]));
  return [...seenByMenu.values()].every((seen) => seen === true) || { kind: "about", user, seenByMenu };
}

/** The one place where a decision of the engine becomes a set of records. */
export function reachOf(workspace: Workspace, user: string, permission: string): Reach {
  const reach = scopeReach(workspace, user, permission);
  if (!SEEING_ACTIVITIES.includes(permission)) return reach;
  return both(
    reach,
    once(workspace, `about ${user}`, () => aboutReach(workspace, user)),
  );
}

/** Whether `inner` certainly lies within `outer`. When in doubt it says no, which only costs a longer condition. */
export function isWithin(inner: Reach, outer: Reach): boolean {
  if (inner === false || outer === true || inner === outer) return true;
  if (inner === true || outer === false) return false;
  if (outer.kind === "both") return isWithin(inner, outer.left) && isWithin(inner, outer.right);
  if (inner.kind === "either") return isWithin(inner.left, outer) && isWithin(inner.right, outer);
  if (inner.kind === "both" && (isWithin(inner.left, outer) || isWithin(inner.right, outer))) return true;
  if (outer.kind === "either") return isWithin(inner, outer.left) || isWithin(inner, outer.right);
  const isOwnOnly = inner.kind === "owned" && inner.departments.size === 0;
  return isOwnOnly && (outer.kind === "owned" || outer.kind === "about") && inner.user === outer.user;
}

export function both(left: Reach, right: Reach): Reach {
  if (isWithin(left, right)) return left;
  return isWithin(right, left) ? right : { kind: "both", left, right };
}

export function either(left: Reach, right: Reach): Reach {
  if (isWithin(left, right)) return right;
  return isWithin(right, left) ? left : { kind: "either", left, right };
}

// `covers` and `inReach` say the same, of one record and in SQL. In a chain of subjects, the first one that the user
// owns or cannot see decides. A chain that was cut short before that counts as hidden.

export function covers(reach: Reach, record: RecordFacts): boolean {
  if (typeof reach === "boolean") return reach;
  switch (reach.kind) {
    case "both":
      return covers(reach.left, record) && covers(reach.right, record);
    case "either":
      return covers(reach.left, record) || covers(reach.right, record);
    case "owned":
      return record.owner === reach.user || reach.departments.has(record.department ?? "");
    case "ids":
      return reach.ids.has(record.id);
    case "about": {
      if (!record.about || record.owner === reach.user) return true;
      for (const subject of record.about) {
        const isSeen = covers(reach.seenByMenu.get(subject.menu) ?? false, { ...subject, about: null });
        if (!isSeen || subject.owner === reach.user) return isSeen;
      }
      return record.about.length < MAX_SUBJECTS;
    }
  }
}

/** A condition on the record called `alias`. For a record with no department it may be null, never wrongly true. */
export function inReach(reach: Reach, alias = "r"): Condition {
  if (typeof reach === "boolean") return sql.lit(reach);
  const column = (name: string): RawBuilder<unknown> => sql.ref(`${alias}.${name}`);
  switch (reach.kind) {
    case "both":
      return allOf([inReach(reach.left, alias), inReach(reach.right, alias)]);
    case "either":
      return anyOf([inReach(reach.left, alias), inReach(reach.right, alias)]);
    case "owned": {
      const owned = sql<boolean>`${column("owner")} = ${reach.user}`;
      if (reach.departments.size === 0) return owned;
      return anyOf([owned, sql`${column("department")} = any(${[...reach.departments]}::uuid[])`]);
    }
    case "ids":
      return sql`${column("id")} = any(${[...reach.ids]}::uuid[])`;
    case "about": {
      const isSeen = anyOf(
        [...reach.seenByMenu].map(([menu, seen]) => sql`(s.menu = ${menu} and ${inReach(seen, "s")})`),
      );
      return sql`(${column("about")} is null or ${column("owner")} = ${reach.user} or coalesce((
        select ${isSeen} is true
        from rows from (jsonb_to_recordset(${column("about")}) as (id uuid, menu text, owner uuid, department uuid))
          with ordinality s
        where s.owner = ${reach.user} or ${isSeen} is not true order by ordinality limit 1
      ), jsonb_array_length(${column("about")}) < ${sql.lit(MAX_SUBJECTS)}))`;
    }
  }
}

export function allOf(conditions: Condition[]): Condition {
  return conditions.length === 0 ? sql.lit(true) : sql`(${sql.join(conditions, sql` and `)})`;
}

export function anyOf(conditions: Condition[]): Condition {
  return conditions.length === 0 ? sql.lit(false) : sql`(${sql.join(conditions, sql` or `)})`;
}
