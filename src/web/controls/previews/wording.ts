import type { Catalog } from "../../../model/catalog.ts";
import { permissionLabel, permissionRows } from "../../../model/permissions.ts";
import { joinList, named } from "../../text/define.ts";
import { t } from "./text.ts";

export function permissionName(catalog: Catalog, key: string): string {
  return named(permissionLabel(catalog, key));
}

/** Compares permissions by their places in the editor. Those that have none come last. */
export function editorOrder(catalog: Catalog): (a: string, b: string) => number {
  const places = new Map(permissionRows(catalog).map(({ key }, place) => [key, place]));
  return (a, b) => (places.get(a) ?? places.size) - (places.get(b) ?? places.size);
}

/** The names of some permissions, in the order of the editor. */
export function abbreviatePermissions(catalog: Catalog, keys: string[], maxNames?: number): string {
  return abbreviateList(
    keys.toSorted(editorOrder(catalog)).map((key) => permissionName(catalog, key)),
    maxNames,
  );
}

/** The first few, and how many more there are. */
export function abbreviateList(names: string[], maxNames = 5): string {
  const shown = joinList(names.slice(0, maxNames));
  return names.length > maxNames ? t("andMore", { names: shown, count: names.length - maxNames }) : shown;
}

/** The same for people, of whom `names` may be only the first. */
export function abbreviatePeople(names: string[], maxNames = 5, total = names.length): string {
  const shown = names.slice(0, maxNames);
  return total > shown.length
    ? t("andMorePeople", { names: joinList(shown), count: total - shown.length })
    : joinList(shown);
}
