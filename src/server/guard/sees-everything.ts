import type { Context } from "../core/context.ts";
import { findRights } from "./internal/rights.ts";

/** Whether no record of a menu, and no field of one, is hidden from the actor. */
export function seesEverything(context: Context, menu: string): boolean {
  const rights = findRights(context, menu);
  return rights?.fields.every((field) => rights.viewable(field) === true) ?? false;
}
