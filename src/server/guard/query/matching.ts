import { sql } from "kysely";
import type { Search } from "../../../model/filters.ts";
import { isUuid } from "../../../model/ids.ts";
import type { Context } from "../../core/context.ts";
import { requireAction } from "../../core/requirements.ts";
import type { Plan } from "../../lib/paging/page.ts";
import { sharedFor } from "../grants.ts";
import { allOf, both, type Condition, inParts, inReach, type Reach } from "../reach.ts";
import type { Rights } from "../rights.ts";
import { inMenu } from "./columns.ts";
import { filterCondition } from "./filters.ts";
import { besideKeywords, keywordCondition } from "./keywords.ts";

interface Options {
  plan?: Plan;
  /** Narrows the result further. */
  within?: Reach;
}

/**
 * The records `r` that a search finds for the actor. Lists, counts, reports and bulk actions all start
 * here. With an action other than Search/List, that action's scope narrows the result further.
 * `parts` find the same records as `whole`, each one once, and are quicker to page through.
 */
export function matching(
  context: Context,
  rights: Rights,
  search: Search,
  action: string,
  { plan, within = true }: Options,
): { whole: Condition; parts: Condition[] } {
  requireAction(context, rights.key, action);
  requireAction(context, rights.key, "list");
  const live = inMenu(rights.menu.key);
  const reach = [rights.reach("list"), rights.reach(action), within].reduce(both);
  const hasKeywords = Boolean(search.q?.trim());
  const isByKeywords = plan === "collect" && hasKeywords && !search.filters?.length && !rights.preset;
  const searches = rights.preset ? [rights.preset, search] : [search];
  const conditions = searches.flatMap((each) => searchConditions(context, rights, each, plan, reach));
  if (search.ids) conditions.push(sql`r.id = any(${search.ids.filter(isUuid)}::uuid[])`);
  if (search.shared) conditions.push(inReach(sharedWithActor(context, rights)));
  const whole = allOf([isByKeywords ? besideKeywords(live, reach) : live, inReach(reach), ...conditions]);
  // With keywords, their index picks the records, and each part would only search it again.
  return { whole, parts: hasKeywords ? [whole] : inParts(reach, allOf(conditions)).map((part) => allOf([live, part])) };
}

/** Which records are shared is the same whatever the action, though the action may not reach them. */
function sharedWithActor({ workspace, actor }: Context, { menu }: Rights): Reach {
  return sharedFor({ workspace, user: actor.id }, menu, "detail");
}

/** Whether anything but the actor's scope picks among the menu's records. */
export function isNarrowed({ preset }: Rights, { q, filters, shared }: Search): boolean {
  return Boolean(q?.trim() || filters?.length || shared || preset);
}

export function searchConditions(
  context: Context,
  rights: Rights,
  { q, filters = [] }: Search,
  plan?: Plan,
  known?: Reach,
): Condition[] {
  const keywords = q ? [keywordCondition(context, rights, q, plan)] : [];
  return [...keywords, ...filters.map((filter) => filterCondition(context, rights, filter, plan, known))];
}
