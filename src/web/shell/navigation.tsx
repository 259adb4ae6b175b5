import { Stack, Text } from "@mantine/core";
import { IconApps, IconArrowLeft, IconHome, IconSettings } from "@tabler/icons-react";
import { useLocation } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { findMenu, type Menu } from "../../model/catalog.ts";
import { ADMIN_PERMISSIONS } from "../../model/permissions.ts";
import { Link } from "../controls/link.tsx";
import { MenuIcon } from "../controls/menu-icon.tsx";
import { common } from "../text/common.ts";
import { named } from "../text/define.ts";
import { features, type SettingsLink } from "./feature.ts";
import classes from "./layout.module.css";
import { type Session, useSession } from "./session.ts";
import { t } from "./text.ts";

const SECTIONS = ["account", "settings", "access", "customize"] as const;

/** Where a menu's entry leads, or nowhere if the user may not open it. With New alone, it leads to the form. */
export function destination({ may }: Session, menu: Menu): string | undefined {
  if (menu.hidden || menu.retired || menu.kind === "app" || (menu.kind === "records" && menu.sublistOf))
    return undefined;
  if (menu.kind === "link") return may(menu.key, "open") ? menu.url : undefined;
  const base = menu.kind === "report" ? "/reports" : `/records/${menu.key}`;
  if (may(menu.key, "list")) return base;
  return may(menu.key, "new") ? `${base}/new` : undefined;
}

/** A sublist has no entry of its own, so its pages count as its parent's. */
function useEntryPath(): string {
  const pathname = useLocation({ select: (location) => location.pathname });
  const menu = findMenu(useSession().catalog, /^\/records\/([^/]+)/.exec(pathname)?.[1] ?? "");
  return menu?.kind === "records" && menu.sublistOf ? `/records/${menu.sublistOf.menu}` : pathname;
}

function Entry({ href, icon, children }: { href: string; icon?: ReactNode; children: ReactNode }): ReactNode {
  const pathname = useEntryPath();
  const isCurrent = pathname === href || pathname.startsWith(`${href}/`);
  return (
    <Link href={href} className={`${classes.link} mantine-focus-auto`} aria-current={isCurrent ? "page" : undefined}>
      {icon}
      {children}
    </Link>
  );
}

function settingsLinks(): SettingsLink[] {
  return features.flatMap((feature) => feature.settings ?? []).sort((a, b) => a.order - b.order);
}

function isInSettings({ pathname }: { pathname: string }): boolean {
  return pathname.startsWith("/settings") || settingsLinks().some(({ path }) => path === pathname);
}

function SettingsMenu(): ReactNode {
  const links = settingsLinks();
  return (
    <Stack gap={2}>
      <Entry href="/" icon={<IconArrowLeft size={16} />}>
        {t("backToWork")}
      </Entry>
      {SECTIONS.map((section) => (
        <Stack key={section} gap={2} mt="sm">
          <Text size="xs" c="dimmed" px="xs">
            {t(`section.${section}`)}
          </Text>
          {links
            .filter((link) => link.section === section)
            .map(({ path, label }) => (
              <Entry key={path} href={path}>
                {named(label)}
              </Entry>
            ))}
        </Stack>
      ))}
    </Stack>
  );
}

function MainMenu(): ReactNode {
  const session = useSession();
  return (
    <Stack gap={2}>
      <Entry href="/" icon={<IconHome size={16} />}>
        {common("home")}
      </Entry>
      {session.catalog.menus.map((menu) => {
        const href = destination(session, menu);
        return (
          href && (
            <Entry key={menu.key} href={href} icon={<MenuIcon menu={menu.key} />}>
              {named(menu.label)}
            </Entry>
          )
        );
      })}
    </Stack>
  );
}

export function Navigation(): ReactNode {
  const isAdministrator = useSession().me.type === "admin";
  const inSettings = useLocation({ select: isInSettings }) && isAdministrator;
  return (
    <>
      {inSettings ? <SettingsMenu /> : <MainMenu />}
      {isAdministrator && (
        <Stack gap={2} mt="auto" pt="md">
          {!inSettings && (
            <Entry href="/settings/groups" icon={<IconSettings size={16} />}>
              {t("settings")}
            </Entry>
          )}
          <Entry href="/apps" icon={<IconApps size={16} />}>
            {named(ADMIN_PERMISSIONS.apps)}
          </Entry>
        </Stack>
      )}
    </>
  );
}
