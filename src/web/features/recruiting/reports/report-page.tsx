import { Badge, Button, Group } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Definition, ReportResult, ReportView, ResultRow } from "../../../../model/api/recruiting/reports.ts";
import type { Filter } from "../../../../model/filters.ts";
import { path } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { ButtonMenu } from "../../../controls/action-menus.tsx";
import { openDialog } from "../../../controls/dialog.tsx";
import { ExportMenu } from "../../../controls/export-menu.tsx";
import { useFilterText } from "../../../controls/filters/filter-bar.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page } from "../../../controls/page.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { usePathParam } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { hasActions, ReportActions } from "./report-actions.tsx";
import { menuName, useReportMenu } from "./report-menu.ts";
import { ResultView } from "./result-view.tsx";
import { RowRecordsDialog } from "./row-records.tsx";

/** As Detail gives it. */
export type OpenReport = ReportView & { definition: Definition };

function Actions({ report }: { report: ReportView }): ReactNode {
  const { may } = useSession();
  const { id, menu, can } = report;
  return (
    <>
      {can.includes("export") && may(menu, "export") && <ExportMenu route={path`/reports/${id}/export`} keepScreen />}
      {hasActions(report) && (
        <ButtonMenu>
          <ReportActions report={report} />
        </ButtonMenu>
      )}
      {can.includes("edit") && (
        <Button component={Link} href={`/reports/${id}/edit`} leftSection={<IconPencil size={16} />}>
          {common("edit")}
        </Button>
      )}
    </>
  );
}

function FilterBadge({ menu, filter }: { menu: string; filter: Filter }): ReactNode {
  return <Badge color="brand">{useFilterText(menu, filter)}</Badge>;
}

function Report({ report }: { report: OpenReport }): ReactNode {
  const session = useSession();
  const { parent } = useReportMenu();
  const { id, menu, chart, definition } = report;
  const result = useGet<ReportResult>(path`/reports/${id}/result`);
  const open = (row: ResultRow): void => {
    if (row.count === 0) return;
    openDialog((close) => <RowRecordsDialog report={id} definition={definition} row={row} onClose={close} />);
  };
  return (
    <Page title={named(report.name)} parent={parent} width="reading" actions={<Actions report={report} />}>
      <Group gap={6}>
        <Badge>{menuName(session, menu)}</Badge>
        {definition.filters.map((filter) => (
          <FilterBadge key={JSON.stringify(filter)} menu={menu} filter={filter} />
        ))}
      </Group>
      <Loaded query={result}>{(data) => <ResultView chart={chart} result={data} onOpen={open} />}</Loaded>
    </Page>
  );
}

export default function ReportPage(): ReactNode {
  const report = useGet<OpenReport>(path`/reports/${usePathParam("id")}`);
  return (
    <Loaded query={report} isPage>
      {(data) => <Report report={data} />}
    </Loaded>
  );
}
