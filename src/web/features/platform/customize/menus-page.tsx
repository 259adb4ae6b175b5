import { Anchor, Group, Paper, Stack, Switch, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { MenuChange } from "../../../../model/api/platform/customize.ts";
import type { AppMenu, Menu } from "../../../../model/catalog.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import { api } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { MenuIcon } from "../../../controls/menu-icon.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { AddButton, type Change, EntryTable } from "./entry-table.tsx";
import { MenuDialog } from "./menu-dialog.tsx";
import { t } from "./text.ts";

function kindText(menus: Menu[], menu: Menu): string {
  const nameOf = (key: string) => ({ name: named((menus.find((each) => each.key === key) ?? menu).label) });
  if (menu.kind === "preset") return t("presetOf", nameOf(menu.base));
  if (menu.kind === "records" && menu.sublistOf) return t("sublistOf", nameOf(menu.sublistOf.menu));
  return menu.builtIn ? t("builtIn") : t(menu.kind === "link" ? "kind.link" : "kind.records");
}

function menuName({ key, kind, label }: Menu): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap">
      <MenuIcon menu={key} />
      {kind === "records" ? (
        <Anchor component={Link} href={`/settings/customize/${key}`} fw={500} flex={1}>
          {named(label)}
        </Anchor>
      ) : (
        <Text flex={1}>{named(label)}</Text>
      )}
    </Group>
  );
}

function shownSwitch(menu: Menu, change: Change<MenuChange>): ReactNode {
  if (menu.kind === "records" && menu.sublistOf) return null;
  return (
    <Switch
      aria-label={t("ofNamed", { what: t("shown"), name: named(menu.label) })}
      checked={!menu.hidden}
      onChange={() => change(menu, { hidden: !menu.hidden })}
    />
  );
}

function AppMenus({ menus }: { menus: AppMenu[] }): ReactNode {
  const { userName } = useSession();
  if (menus.length === 0) return null;
  const link = (
    <Anchor component={Link} href="/apps" fz="sm">
      {named(ADMIN_PERMISSIONS.apps)}
    </Anchor>
  );
  return (
    <Panel title={t("appMenus")} description={t("appMenusHint")} actions={link}>
      <Stack gap="xs">
        {menus.map((menu) => (
          <Group key={menu.key} justify="space-between">
            {menuName(menu)}
            <Text c="dimmed">{userName(menu.app)}</Text>
          </Group>
        ))}
      </Stack>
    </Panel>
  );
}

export default function MenusPage(): ReactNode {
  const query = useGet("GET /menus");
  const edit = (entry?: Menu): void =>
    openDialog((close) => <MenuDialog entry={entry} siblings={query.data?.items ?? []} onClose={close} />);
  return (
    <Page
      title={t("menus")}
      description={t("menusHint")}
      width="reading"
      actions={<AddButton label={t("addMenu")} onClick={() => edit()} />}
    >
      <Loaded query={query}>
        {({ items }) => (
          <>
            <Paper withBorder style={{ overflow: "hidden" }}>
              <EntryTable<Menu, MenuChange>
                label={t("menus")}
                send={(menu, body) => api("PATCH /menus/:menu", { params: { menu }, body })}
                entries={items}
                leaveOut={({ kind }) => kind === "app"}
                name={menuName}
                columns={[
                  { heading: t("kind"), cell: (menu) => kindText(items, menu), minor: true },
                  { heading: t("shown"), cell: shownSwitch },
                ]}
                isFixed={({ builtIn }) => builtIn === true}
                onEdit={edit}
              />
            </Paper>
            <AppMenus menus={items.filter((menu): menu is AppMenu => menu.kind === "app" && !menu.retired)} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
