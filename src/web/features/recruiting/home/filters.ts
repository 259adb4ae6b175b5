import { type Catalog, findRecordMenu } from "../../../../model/catalog.ts";
import { type Filter, ME } from "../../../../model/filters.ts";

export const OWNED_BY_ME: Filter = { field: "owner", op: "is", value: [ME] };

/** A filter on those of the phases that the company's menu has. */
export function phaseFilter(catalog: Catalog, menu: string, op: "is" | "is-not", keys: string[]): Filter[] {
  const value = keys.filter((key) => findRecordMenu(catalog, menu)?.phases.some((phase) => phase.key === key));
  return value.length > 0 ? [{ field: "phase", op, value }] : [];
}
