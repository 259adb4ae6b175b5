import { Box, Text, UnstyledButton } from "@mantine/core";
import { IconBan } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { Finding } from "../../../model/api/findings.ts";
import { rowsOf } from "../../../model/permissions.ts";
import { MenuIcon } from "../../controls/menu-icon.tsx";
import { useUrlState } from "../../shell/location.ts";
import { useSession } from "../../shell/session.ts";
import { named } from "../../text/define.ts";
import { moveFocus } from "./arrows.ts";
import { changedRows, isTicked } from "./draft.ts";
import classes from "./groups.module.css";
import { ChangeDot } from "./marks.tsx";
import { PermissionTable } from "./permission-table.tsx";
import { t } from "./text.ts";
import type { TabProps } from "./use-draft.ts";

export function PermissionsTab({ base, draft, change, findings }: TabProps & { findings: Finding[] }): ReactNode {
  const { catalog } = useSession();
  const [url, setUrl] = useUrlState();
  const menus = useMemo(
    () =>
      catalog.menus
        .filter(({ retired }) => !retired)
        .map((menu) => ({ menu, rows: rowsOf(menu, catalog) }))
        .filter(({ rows }) => rows.length > 0),
    [catalog],
  );
  const shown =
    menus.find(({ rows }) => rows.some(({ key }) => key === url.row)) ??
    menus.find(({ menu }) => menu.key === url.menu) ??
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
        {menus.map(({ menu, rows }) => {
          const isCurrent = menu === shown?.menu;
          const denied = rows.filter(({ key }) => isTicked(draft, "deny", key)).length;
          const allowed = rows.filter(({ key }) => isTicked(draft, "allow", key)).length;
          return (
            <UnstyledButton
              key={menu.key}
              className={classes.entry}
              aria-current={isCurrent || undefined}
              tabIndex={isCurrent ? 0 : -1}
              title={t("menuTicks", { allowed, denied })}
              onClick={() => setUrl({ menu: menu.key, row: undefined })}
            >
              <MenuIcon menu={menu.key} />
              <Box component="span" flex={1}>
                {named(menu.label)}
              </Box>
              {rows.some(({ key }) => changed.has(key)) && <ChangeDot />}
              {denied > 0 && <IconBan size={13} color="var(--mantine-color-red-text)" aria-hidden />}
              {allowed > 0 && <span className={classes.figure} aria-hidden>{`${allowed}/${rows.length}`}</span>}
            </UnstyledButton>
          );
        })}
      </Box>
      <div className={classes.scroller}>
        {shown && (
          <PermissionTable
            {...shown}
            boxes={draft}
            onChange={change}
            changed={changed}
            findings={findings}
            pointedAt={url.row}
          />
        )}
      </div>
    </div>
  );
}
