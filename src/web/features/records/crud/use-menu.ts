import { findMenu, findRecordMenu, type RecordMenu } from "../../../../model/catalog.ts";
import { localProblem } from "../../../api/client.ts";
import { usePathParam } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";

export interface OpenMenu {
  /** As in the address, so perhaps a preset search. */
  key: string;
  label: string;
  stored: RecordMenu;
  /** The way back to its list, for those who may open that. */
  parent?: { href: string; label: string };
}

/** The menu in the page's address. An unknown one ends in the router's page for errors. */
export function useMenu(): OpenMenu {
  const { catalog, may } = useSession();
  const key = usePathParam("menu");
  const menu = findMenu(catalog, key);
  const stored = findRecordMenu(catalog, key);
  if (!menu || !stored) throw localProblem(404, "not-found");
  const label = named(menu.label);
  return { key, label, stored, parent: may(key, "list") ? { href: `/records/${key}`, label } : undefined };
}
