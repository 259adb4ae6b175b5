import { type RawBuilder, sql } from "kysely";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { type Field, findField } from "../../../../model/catalog.ts";
import type { Criterion } from "../../../../model/placement.ts";
import { skillFinder, skillsIn } from "../../../../model/skills.ts";
import { anyOf, type Condition, type RecordQuery } from "../../../guard/index.ts";
import { readQuery } from "../../../lib/text/tokens.ts";

/** The record to find matches for, as the actor sees it, and the records to find them among. */
export interface Sides {
  source: RecordView;
  isFromJob: boolean;
  candidates: RecordQuery;
}

/** True of a candidate `r` that fits, and on which the actor may see why. */
export interface Test {
  criterion: Criterion;
  fits: Condition;
}

export interface SkillTest {
  /** One for each skill. The index finds word prefixes, so these may say yes too often. */
  likely: Condition[];
  /** A candidate's skills, where the actor sees them. */
  text: RawBuilder<unknown>;
  shared(text: string): string[];
}

function theirField({ candidates }: Sides, key: string): Field | undefined {
  const field = findField(candidates.menu, key);
  return field && candidates.canShow(field) ? field : undefined;
}

function sharesChoice(sides: Sides, onJob: string, onResume: string): Condition | undefined {
  const [ours, theirs] = sides.isFromJob ? [onJob, onResume] : [onResume, onJob];
  const [value, field] = [sides.source.values[ours], theirField(sides, theirs)];
  if (value === undefined || !field) return undefined;
  return sql`(${sides.candidates.json(field)} ?| ${[value].flat()}::text[])`;
}

/** The desired salary is no more than the top of the range, or than its only end. */
function paysEnough(sides: Sides): Condition | undefined {
  const { source, isFromJob, candidates } = sides;
  const tests = ["salaryMax", "salaryMin"].flatMap((offered): Condition[] => {
    const value = source.values[isFromJob ? offered : "desiredSalary"];
    const field = theirField(sides, isFromJob ? "desiredSalary" : offered);
    if (value === undefined || !field) return [];
    return [sql`${candidates.column(field.key).value} ${sql.raw(isFromJob ? "<=" : ">=")} ${value}::numeric`];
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
  const { source, candidates } = sides;
  const skills = skillsIn(String(source.values.skills ?? ""));
  const field = theirField(sides, "skills");
  if (skills.length === 0 || !field) return undefined;
  return {
    likely: skills.map((skill) => candidates.hasTokens(field, (readQuery(skill)[0] ?? []).flat())),
    text: candidates.column(field.key).value,
    shared: skillFinder(skills),
  };
}
