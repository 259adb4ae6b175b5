import { Anchor, Box, Button, Code, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { App, AppMenuView } from "../../../../model/api/platform/apps.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { confirm } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { pagePath, usePathParam } from "../../../shell/location.ts";
import { joinList, named } from "../../../text/define.ts";
import { AppState } from "./app-state.tsx";
import { SettingsPanel } from "./settings-panel.tsx";
import { t } from "./text.ts";
import { TokensPanel } from "./tokens-panel.tsx";

function GroupsPanel({ app: { groups } }: { app: App }): ReactNode {
  const choose = (
    <Button component={Link} href="/settings/groups" variant="default">
      {t("chooseGroups")}
    </Button>
  );
  return (
    <Panel title={t("groups")} description={t("groupsHint")} actions={choose}>
      <Group>
        {groups.length === 0 && <Text c="dimmed">{t("noGroup")}</Text>}
        {groups.map(({ id, name }) => (
          <Anchor key={id} component={Link} href={pagePath`/settings/groups/${id}`}>
            {name}
          </Anchor>
        ))}
      </Group>
    </Panel>
  );
}

function MenuRow({ app, menu: { key, label, actions } }: { app: App; menu: AppMenuView }): ReactNode {
  const retire = useAction(() => api("DELETE /apps/:id/menus/:key", { params: { id: app.id, key } }), {
    onError: notifyProblem,
  });
  const ask = async (): Promise<void> => {
    const title = t("retireTitle", { name: named(label) });
    if (await confirm({ title, body: t("retireBody"), action: t("retire"), danger: true })) retire.mutate();
  };
  return (
    <Group justify="space-between" gap="xs" wrap="nowrap">
      <Box miw={0}>
        <Group gap="xs">
          <Text fw={500}>{named(label)}</Text>
          <Code>{key}</Code>
        </Group>
        <Text c="dimmed">{joinList(actions.map((action) => named(action.label)))}</Text>
      </Box>
      <Button variant="subtle" color="red" flex="none" onClick={ask}>
        {t("retire")}
      </Button>
    </Group>
  );
}

function MenusPanel({ app }: { app: App }): ReactNode {
  return (
    <Panel title={t("menus")} description={t("menusHint")}>
      <Stack gap="sm">
        {app.menus.length === 0 && <Text c="dimmed">{t("noMenus")}</Text>}
        {app.menus.map((menu) => (
          <MenuRow key={menu.key} app={app} menu={menu} />
        ))}
      </Stack>
    </Panel>
  );
}

export default function AppPage(): ReactNode {
  const query = useGet("GET /apps/:id", { params: { id: usePathParam("id") } });
  return (
    <Loaded query={query} isPage>
      {(app) => (
        <Page
          title={app.name}
          parent={{ href: "/apps", label: t("title") }}
          beside={<AppState app={app} />}
          width="form"
        >
          <GroupsPanel app={app} />
          <TokensPanel app={app} />
          <SettingsPanel app={app} />
          {(app.decisions !== "none" || app.menus.length > 0) && <MenusPanel app={app} />}
        </Page>
      )}
    </Loaded>
  );
}
