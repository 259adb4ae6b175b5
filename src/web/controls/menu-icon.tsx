import {
  type Icon,
  IconAddressBook,
  IconBriefcase,
  IconBuilding,
  IconCalendarEvent,
  IconChartBar,
  IconCoins,
  IconContract,
  IconExternalLink,
  IconFileCv,
  IconFilter,
  IconPlug,
  IconRoute,
  IconTable,
  IconUser,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { findMenu, type Menu } from "../../model/catalog.ts";
import { useSession } from "../shell/session.ts";

const BY_KEY = new Map<string, Icon>([
  ["client", IconBuilding],
  ["contract", IconContract],
  ["recruiter", IconAddressBook],
  ["job", IconBriefcase],
  ["person", IconUser],
  ["resume", IconFileCv],
  ["sales", IconCoins],
  ["process", IconRoute],
  ["activity", IconCalendarEvent],
]);

const BY_KIND: Record<Menu["kind"], Icon> = {
  records: IconTable,
  preset: IconFilter,
  report: IconChartBar,
  link: IconExternalLink,
  app: IconPlug,
};

export function MenuIcon({ menu, size = 16 }: { menu: string; size?: number }): ReactNode {
  const { catalog } = useSession();
  const Shown = BY_KEY.get(menu) ?? BY_KIND[findMenu(catalog, menu)?.kind ?? "records"];
  return <Shown size={size} aria-hidden />;
}
