import { sql } from "kysely";
import type { Match, Matches } from "../../../../model/api/recruiting/process.ts";
import { findField } from "../../../../model/catalog.ts";
import { type Criterion, UNAVAILABLE_PHASES } from "../../../../model/placement.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { linksToAny } from "../../../guard/linked.ts";
import { loadFor } from "../../../guard/load.ts";
import { loadNames } from "../../../guard/names.ts";
import { present } from "../../../guard/present.ts";
import { matching } from "../../../guard/query/matching.ts";
import { allOf, anyOf, both, type Condition, inReach } from "../../../guard/reach.ts";
import { findRights, rightsOn } from "../../../guard/rights.ts";
import { allRecords, STORED_COLUMNS, type StoredRecord } from "../../../guard/tables.ts";
import { fieldTests, type Sides, skillTest, type Test } from "./criteria.ts";

/** The newest candidates that the database ranks, the best of those whose skills are read, and the answer. */
const RANKED = 5000;
const READ = 300;
const MAX_MATCHES = 50;
const POINTS: Record<Criterion, number> = { category: 3, area: 2, salary: 2, skills: 1 };
const OTHER_SIDE = new Map([
  ["job", "resume"],
  ["resume", "job"],
]);

type Candidate = StoredRecord & { passed: (boolean | null)[] };

function loadCandidates(context: Context, where: Condition, tests: Test[], skills: Condition[]): Promise<Candidate[]> {
  const points = [...tests, ...skills.map((fits): Test => ({ criterion: "skills", fits }))].map(
    ({ criterion, fits }) => sql`case when ${fits} then ${sql.lit(POINTS[criterion])} else 0 end`,
  );
  const newest = allRecords(context).select("r.id").where(where).orderBy("r.id", "desc").limit(RANKED);
  return allRecords(context)
    .select(STORED_COLUMNS)
    .select(sql<Candidate["passed"]>`array[${sql.join(tests.map(({ fits }) => fits))}]::boolean[]`.as("passed"))
    .where(sql<boolean>`r.id = any(array(${newest}))`)
    .orderBy(sql.join(points, sql` + `), "desc")
    .orderBy("r.id", "desc")
    .limit(READ)
    .execute();
}

/** By candidate: the Process that it already has with the source, where the actor sees both of its links. */
async function findProcesses(context: Context, sides: Sides, ids: string[]): Promise<Map<unknown, Match["process"]>> {
  const rights = findRights(context, "process");
  const [ours, theirs] = [sides.from, sides.to].map(({ menu }) => rights && findField(rights.menu, menu.key));
  if (!rights || !ours || !theirs) return new Map();
  const seen = inReach(both(rights.viewable(ours), rights.viewable(theirs)));
  const processes = await allRecords(context)
    .select(STORED_COLUMNS)
    .where(allOf([linksToAny(ours, [sides.source.id]), linksToAny(theirs, ids), seen]))
    .where("r.deletedAt", "is", null)
    .execute();
  const { titleOf } = await loadNames(context, processes);
  return new Map(
    processes.map((each) => [
      each.data[theirs.key],
      { id: each.id, menu: each.menu, title: titleOf(each), phase: each.phase },
    ]),
  );
}

/** The Resumes that fit a Job, or the reverse, best first. A field counts only where the actor sees it on both sides. */
export async function findMatches(context: Context, menu: string, id: string): Promise<Matches> {
  const { record: source, rights: from } = await loadFor(context, menu, id, "detail");
  const otherSide = OTHER_SIDE.get(from.menu.key);
  if (!otherSide) throw notFound("Job or Resume");
  const to = rightsOn(context, otherSide);
  const listed = matching(context, to, {});
  const sides = { source, from, to };
  const [tests, skills] = [fieldTests(sides), skillTest(sides)];
  const compared = [...tests.map(({ criterion }) => criterion), ...(skills ? (["skills"] as const) : [])];
  if (compared.length === 0) return { items: [], compared };

  // The right town and salary make no match for the wrong kind of work, unless nothing else is known.
  const ofWork = compared.filter((criterion) => criterion === "category" || criterion === "skills");
  const needed: Criterion[] = ofWork.length > 0 ? ofWork : compared;
  const likely = skills?.likely ?? [];
  const where = allOf([
    listed,
    sql`(r.phase = any(${UNAVAILABLE_PHASES}::text[])) is not true`,
    anyOf([...tests.filter(({ criterion }) => needed.includes(criterion)).map(({ fits }) => fits), ...likely]),
  ]);
  const best = (await loadCandidates(context, where, tests, likely))
    .map((candidate) => {
      const shared = skills?.shared(candidate) ?? [];
      const fits = tests.filter((_, index) => candidate.passed[index]).map(({ criterion }) => criterion);
      const points = fits.reduce((sum, criterion) => sum + POINTS[criterion], shared.length * POINTS.skills);
      return { candidate, points, skills: shared, fits: shared.length > 0 ? [...fits, "skills" as const] : fits };
    })
    .filter(({ fits }) => fits.some((criterion) => needed.includes(criterion)))
    .sort((a, b) => b.points - a.points)
    .slice(0, MAX_MATCHES);

  const candidates = best.map(({ candidate }) => candidate);
  const shown = to.fields.filter((field) => field.list);
  const views = await present(context, to, candidates, shown);
  const ids = candidates.map((candidate) => candidate.id);
  const processes = await findProcesses(context, sides, ids);
  const items = views.map((record, index) => ({
    record,
    fits: best[index]?.fits ?? [],
    skills: best[index]?.skills ?? [],
    process: processes.get(record.id),
  }));
  return { items, compared };
}
