import type { SortedSearch } from "../../../model/api/records/records.ts";
import type { Context } from "../../core/context.ts";
import { allOf, type Condition, inReach } from "../reach.ts";
import { rightsOn } from "../rights.ts";
import { matching } from "./matching.ts";
import { type Order, orderOf } from "./order.ts";
import type { Plan } from "./plans.ts";

/** The records that a list shows, within an action's scope. Sorting by a field leaves out those where it is hidden. */
export function sortedSearch(
  context: Context,
  menu: string,
  search: SortedSearch,
  action = "list",
): { where(plan?: Plan): Condition; order: Order } {
  const rights = rightsOn(context, menu);
  const order = orderOf(context, rights, search.sort);
  return { order, where: (plan) => allOf([matching(context, rights, search, action, plan), inReach(order.reach)]) };
}
