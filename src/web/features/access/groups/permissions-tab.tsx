import { Anchor, Box, Text, UnstyledButton } from "@mantine/core";
import { IconBan, IconChecks } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { Link } from "../../../controls/link.tsx";
import { MenuIcon } from "../../../controls/menu-icon.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { moveFocus } from "./arrows.ts";
import { changedRows, isTicked } from "./draft.ts";
import classes from "./groups.module.css";
import { ChangeDot } from "./marks.tsx";
import { PermissionTable } from "./permission-table.tsx";
import { EVERY_MENU, menuRows } from "./table-rows.ts";
import { t } from "./text.ts";
import type { TabProps } from "./use-draft.ts";

function keepInView(entry: HTMLElement | null): void {
  entry?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function PermissionsTab({ base, draft, change, findings }: TabProps & { findings: Finding[] }): ReactNode {
  const { catalog } = useSession();
  const [url, setUrl] = useUrlState();
  const menus = useMemo(() => menuRows(catalog), [catalog]);
  const shown =
    menus.find(({ key, rows }) => key !== EVERY_MENU && rows.some(({ id }) => id === url.row)) ??
    menus.find(({ key }) => key === url.menu) ??
    menus[0];
  const changed = new Set(changedRows(base, draft));
  return (
    <div className={classes.permissions}>
      <Box
        component="nav"
        aria-label={t("menuList")}
        className={`${classes.menus} ${classes.scroller}`}
        p="xs"
        onKeyDown={(event) => moveFocus(event, "button")?.click()}
      >
        <Text size="xs" c="dimmed" fw={500} px="xs" pb={6} visibleFrom="sm">
          {t("menuList")}
        </Text>
        {menus.map((menu) => {
          const isCurrent = menu === shown;
          const isShortCut = menu.key === EVERY_MENU;
          const keys = menu.rows.flatMap((row) => row.keys);
          const denied = keys.filter((key) => isTicked(draft, "deny", key)).length;
          const allowed = keys.filter((key) => isTicked(draft, "allow", key)).length;
          return (
            <UnstyledButton
              key={menu.key}
              ref={isCurrent ? keepInView : null}
              className={classes.entry}
              aria-current={isCurrent || undefined}
              tabIndex={isCurrent ? 0 : -1}
              title={t("menuTicks", { name: menu.name, allowed, denied })}
              onClick={() => setUrl({ menu: menu.key, row: undefined })}
            >
              {isShortCut ? <IconChecks size={16} aria-hidden /> : <MenuIcon menu={menu.key} />}
              <span className={classes.name}>{menu.name}</span>
              {!isShortCut && keys.some((key) => changed.has(key)) && <ChangeDot />}
              {!isShortCut && denied > 0 && <IconBan size={13} color="var(--mantine-color-red-text)" aria-hidden />}
              {!isShortCut && allowed > 0 && (
                <span className={classes.figure} aria-hidden>{`${allowed}/${keys.length}`}</span>
              )}
            </UnstyledButton>
          );
        })}
      </Box>
      <div className={classes.scroller}>
        {shown && (
          <PermissionTable
            menu={shown}
            boxes={draft}
            onChange={change}
            changed={changed}
            findings={findings}
            pointedAt={url.row}
          />
        )}
        {shown?.hasFields && (
          <Text size="xs" px="md" pb="sm">
            <Anchor component={Link} href={`/settings/customize/${shown.key}`}>
              {t("protectFields")}
            </Anchor>
          </Text>
        )}
      </div>
    </div>
  );
}
