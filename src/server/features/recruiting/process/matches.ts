import { sql } from "kysely";
import type { Match, Matches } from "../../../../model/api/recruiting/process.ts";
import { findField, findRecordMenu } from "../../../../model/catalog.ts";
import { type Criterion, UNAVAILABLE_PHASES } from "../../../../model/placement.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { allOf, anyOf, type Condition, queryRecords, queryVisible, readRecord } from "../../../guard/index.ts";
import { fieldTests, type Sides, type SkillTest, skillTest, type Test } from "./criteria.ts";

/** The database ranks this many of the newest candidates. */
const RANKED = 5000;
/** The skills of this many of the best are then read, since the index only says which are likely. */
const READ = 300;
const MAX_MATCHES = 50;
const POINTS: Record<Criterion, number> = { category: 3, area: 2, salary: 2, skills: 1 };
const OTHER_SIDE = new Map([
  ["job", "resume"],
  ["resume", "job"],
]);

interface Candidate {
  id: string;
  /** For each test, whether it fits. */
  passed: (boolean | null)[];
  skills: string | null;
}

async function rankCandidates(
  context: Context,
  { candidates }: Sides,
  where: Condition,
  tests: Test[],
  skills?: SkillTest,
): Promise<Candidate[]> {
  const points = [...tests, ...(skills?.likely ?? []).map((fits): Test => ({ criterion: "skills", fits }))].map(
    ({ criterion, fits }) => sql`case when ${fits} then ${sql.lit(POINTS[criterion])} else 0 end`,
  );
  const newest = sql`${candidates.where(where).select(sql`r.id`)} order by r.id desc limit ${RANKED}`;
  const columns = sql`r.id, array[${sql.join(tests.map(({ fits }) => fits))}]::boolean[] as passed, ${skills?.text ?? null} as skills`;
  const { rows } = await sql<Candidate>`
    ${candidates.where(sql`r.id = any(array(${newest}))`).select(columns)}
    order by ${sql.join(points, sql` + `)} desc, r.id desc limit ${READ}`.execute(context.db);
  return rows;
}

/** By candidate: the Process that it already has with the source, where the actor sees both of its links. */
async function findProcesses(context: Context, sides: Sides, ids: string[]): Promise<Map<unknown, Match["process"]>> {
  const menu = findRecordMenu(context.workspace.catalog, "process");
  const [ours, theirs] = (sides.isFromJob ? ["job", "resume"] : ["resume", "job"]).map(
    (key) => menu && findField(menu, key),
  );
  if (!ours || !theirs) return new Map();
  const all = queryVisible(context, "process");
  const linked = all.where(allOf([all.linksTo(ours, [sides.source.id]), all.linksTo(theirs, ids)]));
  const { rows } = await linked.select<{ id: string }>(sql`r.id`).execute(context.db);
  const processes = await linked.read(
    rows.map(({ id }) => id),
    [theirs],
  );
  return new Map(
    processes.map(({ id, menu, title, phase, values }) => [values[theirs.key], { id, menu, title, phase }]),
  );
}

/** The Resumes that fit a Job, or the reverse, best first. A field counts only where the actor sees it on both sides. */
export async function findMatches(context: Context, menu: string, id: string): Promise<Matches> {
  const source = await readRecord(context, menu, id, "detail");
  const otherSide = OTHER_SIDE.get(findRecordMenu(context.workspace.catalog, menu)?.key ?? "");
  if (!otherSide) throw notFound("Job or Resume");
  const candidates = queryRecords(context, otherSide);
  const sides = { source, isFromJob: otherSide === "resume", candidates };
  const [tests, skills] = [fieldTests(sides), skillTest(sides)];
  const compared = [...tests.map(({ criterion }) => criterion), ...(skills ? (["skills"] as const) : [])];
  if (compared.length === 0) return { items: [], compared };

  // The right town and salary make no match for the wrong kind of work, unless nothing else is known.
  const ofWork = compared.filter((criterion) => criterion === "category" || criterion === "skills");
  const needed: Criterion[] = ofWork.length > 0 ? ofWork : compared;
  const likely = skills?.likely ?? [];
  const where = allOf([
    sql`(r.phase = any(${UNAVAILABLE_PHASES}::text[])) is not true`,
    anyOf([...tests.filter(({ criterion }) => needed.includes(criterion)).map(({ fits }) => fits), ...likely]),
  ]);
  const best = (await rankCandidates(context, sides, where, tests, skills))
    .map((candidate) => {
      const shared = skills?.shared(candidate.skills ?? "") ?? [];
      const fits = tests.filter((_, index) => candidate.passed[index]).map(({ criterion }) => criterion);
      const points = fits.reduce((sum, criterion) => sum + POINTS[criterion], shared.length * POINTS.skills);
      return { candidate, points, skills: shared, fits: shared.length > 0 ? [...fits, "skills" as const] : fits };
    })
    .filter(({ fits }) => fits.some((criterion) => needed.includes(criterion)))
    .sort((a, b) => b.points - a.points)
    .slice(0, MAX_MATCHES);

  const ids = best.map(({ candidate }) => candidate.id);
  const views = await candidates.read(
    ids,
    candidates.fields.filter((field) => field.list),
  );
  const processes = await findProcesses(context, sides, ids);
  const items = best.flatMap(({ candidate, fits, skills }) => {
    const record = views.find((view) => view.id === candidate.id);
    return record ? { record, fits, skills, process: processes.get(record.id) } : [];
  });
  // A shared skill is a part of both records' values.
  const skilled = items
    .filter((item) => item.skills.length > 0)
    .map(({ record }) => ({ id: record.id, values: { skills: "" } }));
  await candidates.audit(skilled);
  if (skilled.length > 0) await audit(context, { action: `${menu}.detail`, records: [id], fields: ["skills"] });
  return { items, compared };
}
