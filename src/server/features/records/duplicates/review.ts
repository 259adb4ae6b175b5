import { sql } from "kysely";
import type { DuplicatePage } from "../../../../model/api/records/duplicates.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { holdersOfWanted } from "../../../guard/duplicates/keys.ts";
import { isKeySeen, loadDistinct } from "../../../guard/duplicates/matches.ts";
import { type Key, keysOf, type Rule, rulesOf } from "../../../guard/duplicates/rules.ts";
import { loadStored } from "../../../guard/load.ts";
import { auditShown } from "../../../guard/openings.ts";
import { present } from "../../../guard/present.ts";
import { matching } from "../../../guard/query/matching.ts";
import { allOf, both, either, inReach } from "../../../guard/reach.ts";
import { type Rights, rightsOn } from "../../../guard/rights.ts";
import type { StoredRecord } from "../../../guard/tables.ts";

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
  record: StoredRecord;
  /** Only those whose fields the actor sees there. */
  keys: Key[];
}

interface Pair {
  members: [Member, Member];
  /** The hash of a value that the actor sees, which is why it may be a cursor. */
  position: string;
}

async function nextGroups(context: Context, rights: Rights, rule: Rule, after: string): Promise<Group[]> {
  const seen = rule.parts.map(({ fields }) => fields.map((field) => rights.viewable(field)).reduce(both));
  const where = allOf([matching(context, rights, {}), inReach(seen.reduce(either))]);
  const { rows } = await sql<Group>`
    select key, ids from (
      select key, array(${holdersOfWanted(where, MAX_GROUP_SIZE)}) as ids from (
        select rule, key from guarded.duplicate_keys where rule = ${rule.id} and key > ${after}
        group by rule, key having count(*) > 1 order by key
      ) wanted offset 0
    ) found where cardinality(ids) > 1 order by key limit ${GROUPS_AT_ONCE}`.execute(context.db);
  return rows;
}

function sharedKeys(one: Member, other: Member): Key[] {
  return one.keys.filter((key) => other.keys.some(({ text }) => text === key.text));
}

/** Each record meets the oldest that it may duplicate. A pair comes up once, under the first key that it shares. */
async function pairsIn(context: Context, rights: Rights, rule: Rule, groups: Group[]): Promise<Pair[][]> {
  const rules = rulesOf(context.workspace, rights.menu);
  const all = groups.flatMap(({ ids }) => ids);
  const stored = await loadStored(context, all);
  const areDistinct = await loadDistinct(context, all);
  return groups.map(({ key, ids }) => {
    const members = ids
      .flatMap((id) => stored.get(id) ?? [])
      .map((record) => ({
        record,
        keys: keysOf(rules, record.data).filter((each) => isKeySeen(rights, record, each)),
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

async function findPairs(context: Context, rights: Rights, rules: Rule[], from: string): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (const rule of rules) {
    for (let after: string | undefined = rule === rules[0] ? from : "-1"; after !== undefined; ) {
      const groups: Group[] = await nextGroups(context, rights, rule, after);
      for (const ofGroup of await pairsIn(context, rights, rule, groups)) {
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
  const rights = rightsOn(context, menu);
  const rules = rulesOf(context.workspace, rights.menu);
  const [, ruleId, after = "-1"] = /^(\d{1,10})\.(\d{1,16})$/.exec(cursor ?? "") ?? [];
  const start = cursor ? rules.findIndex(({ id }) => String(id) === ruleId) : 0;
  if (start < 0) throw badField("cursor", "bad-cursor");
  const pairs = await findPairs(context, rights, rules.slice(start), after);

  const compared = rules.flatMap(({ parts }) => parts.flatMap(({ fields }) => fields));
  const views = await present(
    context,
    rights,
    pairs.flatMap(({ members }) => members.map(({ record }) => record)),
    rights.fields.filter((field) => field.list || compared.includes(field)),
  );
  await auditShown(context, rights, views);
  const items = pairs.map(({ members: [one, other] }, index) => {
    const fields = [...sharedKeys(one, other), ...sharedKeys(other, one)].flatMap((key) => key.fields);
    return { records: views.slice(index * 2, index * 2 + 2), fields: [...new Set(fields.map(({ key }) => key))] };
  });
  return { items, next: pairs.length >= PAGE ? pairs.at(-1)?.position : undefined, hasRules: rules.length > 0 };
}
