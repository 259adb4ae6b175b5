import { Anchor, Button, Group, Paper, Table, Text } from "@mantine/core";
import { IconChartBar, IconChartFunnel, IconChartLine, IconPlus, IconTable } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { ReportView } from "../../../../model/api/recruiting/reports.ts";
import { SYSTEM_FIELDS } from "../../../../model/system-fields.ts";
import { useGet } from "../../../api/hooks.ts";
import { RowMenu } from "../../../controls/action-menus.tsx";
import { Link } from "../../../controls/link.tsx";
import { ActionsHeading, Page, Scrollable } from "../../../controls/page.tsx";
import { PausingSearchBox } from "../../../controls/search-box.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { hasActions, ReportActions } from "./report-actions.tsx";
import { menuName, useReportMenu } from "./report-menu.ts";
import { t } from "./text.ts";

const ICONS = { table: IconTable, bar: IconChartBar, line: IconChartLine, funnel: IconChartFunnel };

function ReportRow({ report }: { report: ReportView }): ReactNode {
  const session = useSession();
  const { id, menu, chart, owner, can } = report;
  const name = named(report.name);
  const Shown = ICONS[chart];
  return (
    <Table.Tr style={{ overflowWrap: "anywhere" }}>
      <Table.Td>
        <Group gap="xs" wrap="nowrap" fw={500}>
          <Shown size={16} color="var(--mantine-color-dimmed)" aria-hidden />
          {can.includes("detail") ? (
            <Anchor component={Link} href={`/reports/${id}`}>
              {name}
            </Anchor>
          ) : (
            name
          )}
        </Group>
      </Table.Td>
      <Table.Td miw={104}>
        {menuName(session, menu)}
        {!session.may(menu, "list") && (
          <Text size="xs" c="dimmed">
            {t("cannotRun")}
          </Text>
        )}
      </Table.Td>
      <Table.Td visibleFrom="xs" miw={120}>
        {owner === null ? t("company") : session.userName(owner)}
      </Table.Td>
      <Table.Td w={1} py={0}>
        {hasActions(report) && (
          <RowMenu name={name}>
            <ReportActions report={report} />
          </RowMenu>
        )}
      </Table.Td>
    </Table.Tr>
  );
}

export default function ReportsPage(): ReactNode {
  const { may } = useSession();
  const { label } = useReportMenu();
  const [{ q }, setUrl] = useUrlState();
  const reports = useGet("GET /reports", { query: { q } }, { keepPrevious: true });
  const newButton = may("report", "new") && (
    <Button component={Link} href="/reports/new" leftSection={<IconPlus size={16} />}>
      {common("new")}
    </Button>
  );
  return (
    <Loaded query={reports} isPage>
      {({ items }) => (
        <Page title={label} description={t("description")} width="reading" actions={newButton}>
          <Group>
            <PausingSearchBox label={t("searchReports")} value={q ?? ""} onChange={(next) => setUrl({ q: next })} />
          </Group>
          <Paper withBorder>
            {items.length === 0 && <Empty icon={IconChartBar} title={q ? common("nothingFound") : t("noReports")} />}
            {items.length > 0 && (
              <Scrollable label={label}>
                <Table verticalSpacing={10}>
                  <Table.Thead>
                    <Table.Tr>
                      <Table.Th>{common("name")}</Table.Th>
                      <Table.Th>{t("menu")}</Table.Th>
                      <Table.Th visibleFrom="xs">{named(SYSTEM_FIELDS.owner.label)}</Table.Th>
                      <ActionsHeading />
                    </Table.Tr>
                  </Table.Thead>
                  <Table.Tbody>
                    {items.map((report) => (
                      <ReportRow key={report.id} report={report} />
                    ))}
                  </Table.Tbody>
                </Table>
              </Scrollable>
            )}
          </Paper>
        </Page>
      )}
    </Loaded>
  );
}
