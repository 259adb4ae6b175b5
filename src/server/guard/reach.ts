import { type RawBuilder, sql } from "kysely";
import type { Field } from "../../model/catalog.ts";
import type { Values } from "../../model/field-types/index.ts";
import { linkEntry } from "../lib/text/index-entries.ts";

/** The length at which `guarded.subjects` cuts a chain of Activities that are about each other. */
export const MAX_SUBJECTS = 8;

/** Another record on which the sight of one depends. */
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
  /** The confidential records that must each let a user in: this one, and any that it hangs on. */
  gates: Subject[] | null;
  data: Values;
}

/** The records whose gates all let one user in. */
export interface Admission {
  kind: "admitted";
  user: string;
  /** The menus on which See confidential reaches all records, and those on which it reaches `departments`. */
  wholeMenus: string[];
  departmentMenus: string[];
  departments: ReadonlySet<string>;
  /** The records that are shared at a high enough level. */
  shared: ReadonlySet<string>;
  /** Of those, the ones on which the giver lacked the action. They still let the user through to what hangs on them. */
  withheld: ReadonlySet<string>;
}

/** A set of records. `true` is all of them and `false` is none. */
export type Reach =
  | boolean
  | { kind: "both" | "either"; left: Reach; right: Reach }
  /** The records that a user owns, and those of some departments. */
  | { kind: "owned"; user: string; departments: ReadonlySet<string> }
  /** Some records or, with `link`, those that link to them. */
  | { kind: "ids"; ids: ReadonlySet<string>; link?: Field }
  | Admission
  /** The Activities that a user owns, that are about no record, or that are about one which the user sees. */
  | { kind: "about"; user: string; seenByMenu: ReadonlyMap<string, Reach> };

export type Condition = RawBuilder<boolean>;

/** Whether `inner` certainly lies within `outer`. When in doubt it says no, which only costs a longer condition. */
export function isWithin(inner: Reach, outer: Reach): boolean {
  if (inner === false || outer === true || inner === outer) return true;
  if (inner === true || outer === false) return false;
  if (outer.kind === "both") return isWithin(inner, outer.left) && isWithin(inner, outer.right);
  if (inner.kind === "either") return isWithin(inner.left, outer) && isWithin(inner.right, outer);
  if (inner.kind === "both" && (isWithin(inner.left, outer) || isWithin(inner.right, outer))) return true;
  if (outer.kind === "either") return isWithin(inner, outer.left) || isWithin(inner, outer.right);
  if (inner.kind === "admitted" && outer.kind === "admitted") {
    const isSubset = [...inner.shared].every((id) => outer.shared.has(id));
    return inner.user === outer.user && isSubset && outer.withheld.size === 0;
  }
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
      return reach.ids.has(reach.link ? String(record.data[reach.link.key]) : record.id);
    case "admitted":
      return (record.gates ?? []).every(
        ({ id, menu, owner, department }) =>
          owner === reach.user ||
          reach.wholeMenus.includes(menu) ||
          (reach.departmentMenus.includes(menu) && reach.departments.has(department ?? "")) ||
          (reach.shared.has(id) && !(id === record.id && reach.withheld.has(id))),
      );
    case "about": {
      if (!record.about || record.owner === reach.user) return true;
      for (const subject of record.about) {
        const isSeen = covers(reach.seenByMenu.get(subject.menu) ?? false, {
          ...subject,
          about: null,
          gates: null,
          data: {},
        });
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
    case "ids": {
      const { link, ids } = reach;
      if (link) return sql`${column("links")} && ${[...ids].map((id) => linkEntry(link, id))}::text[]`;
      return sql`${column("id")} = any(${[...ids]}::uuid[])`;
    }
    case "admitted": {
      const { user, wholeMenus, departmentMenus, departments, shared, withheld } = reach;
      const lists = [wholeMenus, departmentMenus, [...departments], [...shared], [...withheld]];
      return sql`(not ${column("gated")} or guarded.admits(${column("id")}, ${user}, ${sql.join(lists)}))`;
    }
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

/** Two reaches that add up to this one: what it has without any share's ids, and what those ids bring. */
function splitLent(reach: Reach): [scope: Reach, lent: Reach] {
  if (typeof reach === "boolean") return [reach, false];
  if (reach.kind === "ids") return [false, reach];
  if (reach.kind !== "both" && reach.kind !== "either") return [reach, false];
  const { left, right } = reach;
  const [[leftScope, leftLent], [rightScope, rightLent]] = [splitLent(left), splitLent(right)];
  return reach.kind === "either"
    ? [either(leftScope, rightScope), either(leftLent, rightLent)]
    : [both(leftScope, rightScope), either(both(leftLent, right), both(left, rightLent))];
}

/**
 * Conditions that between them find each record of a reach that meets `test`, exactly once. An index serves a scope,
 * and another the shared ids, but none serves "in the scope or shared". The shared ones are few, and are found by id.
 */
export function inParts(reach: Reach, test: Condition): Condition[] {
  const [scope, lent] = splitLent(reach);
  if (lent === false) return [allOf([inReach(reach), test])];
  const outOfScope = sql<boolean>`${inReach(scope)} is not true`;
  return [allOf([inReach(scope), test]), allOf([inReach(lent), outOfScope, unindexed(test)])];
}

/** The same condition, in a form for which the planner can use no index. */
export function unindexed(condition: Condition): Condition {
  return sql`coalesce(${condition}, false)`;
}

export function allOf(conditions: Condition[]): Condition {
  return conditions.length === 0 ? sql.lit(true) : sql`(${sql.join(conditions, sql` and `)})`;
}

export function anyOf(conditions: Condition[]): Condition {
  return conditions.length === 0 ? sql.lit(false) : sql`(${sql.join(conditions, sql` or `)})`;
}

/** Whether a reach is all records, or all but the few that are confidential. */
export function isUnscoped(reach: Reach): boolean {
  if (typeof reach === "boolean") return reach;
  return reach.kind === "admitted" || (reach.kind === "both" && isUnscoped(reach.left) && isUnscoped(reach.right));
}

export function isConfidential({ id, gates }: RecordFacts): boolean {
  return gates?.some((gate) => gate.id === id) ?? false;
}
