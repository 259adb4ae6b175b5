import { sql } from "kysely";
import type { DuplicatePage } from "../../../../model/api/records/duplicates.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Field } from "../../../../model/catalog.ts";
import type { Context } from "../../../core/context.ts";
import { type Key, keysOf, type Rule, rulesOf } from "../../../core/duplicate-rules.ts";
import { badField } from "../../../core/problem.ts";
import { allOf, anyOf, loadDistinct, queryRecords, type RecordQuery } from "../../../guard/index.ts";

const PAGE = 25;
const GROUPS_AT_ONCE = 100;
/** Of a larger group, the rest come up as the first are merged. */
const MAX_GROUP_SIZE = 50;

/** The records that have one key of a rule. */
interface Group {
  key: string;
  ids: string[];
}

interface Member {
  record: RecordView;
  /** Only those whose fields the actor sees there. */
  keys: Key[];
}

interface Pair {
  members: [Member, Member];
  /** The hash of a value that the actor sees, which is why it may be a cursor. */
  position: string;
}

async function nextGroups(context: Context, query: RecordQuery, rule: Rule, after: string): Promise<Group[]> {
  const isSeen = anyOf(rule.parts.map(({ fields }) => allOf(fields.map((field) => query.shows(field)))));
  const holder = query.where(isSeen).where(sql`r.id = k.record_id`).select(sql`1`);
  // With `offset 0`, each key's few records are looked up by id, and the menu is never read as a whole.
  const holders = sql`select k.record_id from guarded.duplicate_keys k
    where k.rule = wanted.rule and k.key = wanted.key and exists (${holder} offset 0)
    order by k.record_id limit ${sql.lit(MAX_GROUP_SIZE)}`;
  const { rows } = await sql<Group>`
    select key, ids from (
      select key, array(${holders}) as ids from (
        select rule, key from guarded.duplicate_keys where rule = ${rule.id} and key > ${after}
        group by rule, key having count(*) > 1 order by key
      ) wanted offset 0
    ) found where cardinality(ids) > 1 order by key limit ${GROUPS_AT_ONCE}`.execute(context.db);
  return rows;
}

function shownFields(query: RecordQuery, rules: Rule[]): Field[] {
  const compared = rules.flatMap(({ parts }) => parts.flatMap(({ fields }) => fields));
  return query.fields.filter((field) => field.list || compared.includes(field));
}

function sharedKeys(one: Member, other: Member): Key[] {
  return one.keys.filter((key) => other.keys.some(({ text }) => text === key.text));
}

/** Each record meets the oldest that it may duplicate. A pair comes up once, under the first key that it shares. */
async function pairsIn(context: Context, query: RecordQuery, rule: Rule, groups: Group[]): Promise<Pair[][]> {
  const rules = rulesOf(context.workspace, query.menu);
  const all = groups.flatMap(({ ids }) => ids);
  const stored = new Map((await query.read(all, shownFields(query, rules))).map((view) => [view.id, view]));
  const areDistinct = await loadDistinct(context, all);
  return groups.map(({ key, ids }) => {
    const members = ids
      .flatMap((id) => stored.get(id) ?? [])
      .map((record) => ({
        record,
        keys: keysOf(rules, record.values),
      }));
    return members.flatMap((newer, index): Pair[] => {
      const older = members
        .slice(0, index)
        .find(
          (each) => String(sharedKeys(each, newer)[0]?.hash) === key && !areDistinct(each.record.id, newer.record.id),
        );
      return older ? [{ members: [older, newer], position: `${rule.id}.${key}` }] : [];
    });
  });
}

async function findPairs(context: Context, query: RecordQuery, rules: Rule[], from: string): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (const rule of rules) {
    for (let after: string | undefined = rule === rules[0] ? from : "-1"; after !== undefined; ) {
      const groups: Group[] = await nextGroups(context, query, rule, after);
      for (const ofGroup of await pairsIn(context, query, rule, groups)) {
        if (pairs.push(...ofGroup) >= PAGE) return pairs;
      }
      after = groups[GROUPS_AT_ONCE - 1]?.key;
    }
  }
  return pairs;
}

/** The pairs of which the actor sees both records and the fields that make them match. */
export async function listDuplicates(
  context: Context,
  menu: string,
  cursor?: string,
): Promise<Omit<DuplicatePage, "scanning">> {
  const query = queryRecords(context, menu);
  const rules = rulesOf(context.workspace, query.menu);
  const [, ruleId, after = "-1"] = /^(\d{1,10})\.(\d{1,16})$/.exec(cursor ?? "") ?? [];
  const start = cursor ? rules.findIndex(({ id }) => String(id) === ruleId) : 0;
  if (start < 0) throw badField("cursor", "bad-cursor");
  const pairs = await findPairs(context, query, rules.slice(start), after);

  await query.audit(pairs.flatMap(({ members }) => members.map(({ record }) => record)));
  const items = pairs.map(({ members: [one, other] }) => {
    const fields = [...sharedKeys(one, other), ...sharedKeys(other, one)].flatMap((key) => key.fields);
    return { records: [one.record, other.record], fields: [...new Set(fields.map(({ key }) => key))] };
  });
  return { items, next: pairs.length >= PAGE ? pairs.at(-1)?.position : undefined, hasRules: rules.length > 0 };
}
