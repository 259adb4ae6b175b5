import { sql } from "kysely";
import { type Field, findField } from "../../../../model/catalog.ts";
import type { Value } from "../../../../model/field-types/index.ts";
import type { Criterion } from "../../../../model/placement.ts";
import { skillFinder, skillsIn } from "../../../../model/skills.ts";
import { storedValue } from "../../../guard/query/columns.ts";
import { tsquery } from "../../../guard/query/keywords.ts";
import { allOf, anyOf, type Condition, covers, inReach } from "../../../guard/reach.ts";
import type { Rights } from "../../../guard/rights.ts";
import type { StoredRecord } from "../../../guard/tables.ts";
import { readQuery } from "../../../lib/text/tokens.ts";

/** The record to find matches for, and the menu to find them in. */
export interface Sides {
  source: StoredRecord;
  from: Rights;
  to: Rights;
}

/** True of a candidate `r` that fits, and on which the actor may see why. */
export interface Test {
  criterion: Criterion;
  fits: Condition;
}

export interface SkillTest {
  /** One for each skill. The index finds word prefixes, so these may say yes too often. */
  likely: Condition[];
  shared(candidate: StoredRecord): string[];
}

function ownValue({ source, from }: Sides, key: string): Value | undefined {
  const field = findField(from.menu, key);
  return field && covers(from.viewable(field), source) ? source.data[key] : undefined;
}

function theirField({ to }: Sides, key: string): Field | undefined {
  const field = findField(to.menu, key);
  return field && to.viewable(field) !== false ? field : undefined;
}

function sharesChoice(sides: Sides, onJob: string, onResume: string): Condition | undefined {
  const [ours, theirs] = sides.from.menu.key === "job" ? [onJob, onResume] : [onResume, onJob];
  const [value, field] = [ownValue(sides, ours), theirField(sides, theirs)];
  if (value === undefined || !field) return undefined;
  return allOf([
    inReach(sides.to.viewable(field)),
    sql`(r.data -> ${sql.lit(field.key)}) ?| ${[value].flat()}::text[]`,
  ]);
}

/** The desired salary is no more than the top of the range, or than its only end. */
function paysEnough(sides: Sides): Condition | undefined {
  const fromJob = sides.from.menu.key === "job";
  const tests = ["salaryMax", "salaryMin"].flatMap((offered) => {
    const value = ownValue(sides, fromJob ? offered : "desiredSalary");
    const field = theirField(sides, fromJob ? "desiredSalary" : offered);
    if (value === undefined || !field) return [];
    const theirs = storedValue(sides.to.menu.key, field);
    return [
      allOf([inReach(sides.to.viewable(field)), sql`${theirs} ${sql.raw(fromJob ? "<=" : ">=")} ${value}::numeric`]),
    ];
  });
  return tests.length > 0 ? anyOf(tests) : undefined;
}

export function fieldTests(sides: Sides): Test[] {
  const tests = [
    ["category", sharesChoice(sides, "category", "desiredCategory")],
    ["area", sharesChoice(sides, "area", "desiredArea")],
    ["salary", paysEnough(sides)],
  ] as const;
  return tests.flatMap(([criterion, fits]) => (fits ? [{ criterion, fits }] : []));
}

export function skillTest(sides: Sides): SkillTest | undefined {
  const skills = skillsIn(String(ownValue(sides, "skills") ?? ""));
  const field = theirField(sides, "skills");
  if (skills.length === 0 || !field) return undefined;
  const viewable = sides.to.viewable(field);
  const find = skillFinder(skills);
  return {
    likely: skills.map((skill) => {
      const tokens = (readQuery(skill)[0] ?? []).flat();
      return allOf([inReach(viewable), sql`r.keywords @@ ${tsquery([field], tokens)}::tsquery`]);
    }),
    shared: (candidate) => (covers(viewable, candidate) ? find(String(candidate.data.skills ?? "")) : []),
  };
}
