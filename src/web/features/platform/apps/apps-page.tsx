import { Anchor, Button, Paper, Table, Text } from "@mantine/core";
import { IconApps, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Collection } from "../../../../model/api/common.ts";
import type { App } from "../../../../model/api/platform/apps.ts";
import { useGet } from "../../../api/hooks.ts";
import { openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { pagePath } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList } from "../../../text/define.ts";
import { AppState } from "./app-state.tsx";
import { CurlExample } from "./curl-example.tsx";
import { t } from "./text.ts";
import { RegisterDialog } from "./token-dialogs.tsx";

function AppRow({ app }: { app: App }): ReactNode {
  const { formatTime } = useSession();
  const uses = app.tokens.flatMap((token) => token.lastUsedAt ?? []);
  const lastUse = uses.sort().at(-1);
  return (
    <Table.Tr>
      <Table.Td>
        <Anchor component={Link} href={pagePath`/apps/${app.id}`} fw={500}>
          {app.name}
        </Anchor>
      </Table.Td>
      <Table.Td>
        <AppState app={app} />
      </Table.Td>
      <Table.Td data-label={t("inGroups")}>
        {joinList(app.groups.map((group) => group.name)) || <Text c="dimmed">{t("noGroup")}</Text>}
      </Table.Td>
      <Table.Td data-label={t("lastUsed")} style={{ whiteSpace: "nowrap" }}>
        {lastUse ? formatTime(lastUse) : t("never")}
      </Table.Td>
    </Table.Tr>
  );
}

function AppTable({ items }: Collection<App>): ReactNode {
  if (items.length === 0) return <Empty icon={IconApps} title={t("empty")} hint={t("emptyHint")} />;
  return (
    <StackingTable
      label={t("title")}
      columns={[
        { heading: common("name"), minWidth: 160 },
        { heading: t("state") },
        { heading: t("groups"), minWidth: 160 },
        { heading: t("lastUsed") },
      ]}
    >
      {items.map((app) => (
        <AppRow key={app.id} app={app} />
      ))}
    </StackingTable>
  );
}

export default function AppsPage(): ReactNode {
  const apps = useGet("GET /apps");
  const register = (
    <Button
      leftSection={<IconPlus size={16} />}
      onClick={() => openDialog((close) => <RegisterDialog close={close} />)}
    >
      {t("register")}
    </Button>
  );
  const reference = (
    <Button component={Link} href="/apps/reference" variant="default">
      {t("reference")}
    </Button>
  );
  return (
    <Page title={t("title")} description={t("description")} width="reading" actions={register}>
      <Paper withBorder>
        <Loaded query={apps}>{(loaded) => <AppTable {...loaded} />}</Loaded>
      </Paper>
      <Panel title={t("forDevelopers")} description={t("exampleHint")} actions={reference}>
        <CurlExample token="$SEKISHO_TOKEN" />
      </Panel>
    </Page>
  );
}
