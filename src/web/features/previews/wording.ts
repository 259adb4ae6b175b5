import type { Catalog } from "../../../model/catalog.ts";
import { permissionLabel } from "../../../model/permissions.ts";
import { listed, named } from "../../text/define.ts";
import { t } from "./text.ts";

export function permissionName(catalog: Catalog, key: string): string {
  return named(permissionLabel(catalog, key));
}

/** The first few, and how many more there are. */
export function someOf(names: string[], most = 5): string {
  const shown = listed(names.slice(0, most));
  return names.length > most ? t("andMore", { names: shown, count: names.length - most }) : shown;
}

/** The same for people, of whom `names` may be only the first. */
export function somePeople(names: string[], most = 5, total = names.length): string {
  const shown = names.slice(0, most);
  return total > shown.length
    ? t("andMorePeople", { names: listed(shown), count: total - shown.length })
    : listed(shown);
}
