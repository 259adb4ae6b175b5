import { findMenu } from "../../../../model/catalog.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";

export function menuName({ catalog }: Session, key: string): string {
  const menu = findMenu(catalog, key);
  return menu ? named(menu.label) : key;
}

/** Report's name in this company, and the way back to its list for those who may open that. */
export function useReportMenu(): { label: string; parent?: { href: string; label: string } } {
  const session = useSession();
  const label = menuName(session, "report");
  return { label, parent: session.may("report", "list") ? { href: "/reports", label } : undefined };
}
