import { Badge, Button, Group } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Definition, ReportView, ResultRow } from "../../../../model/api/recruiting/reports.ts";
import type { Filter } from "../../../../model/filters.ts";
import { api } from "../../../api/client.ts";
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

function Actions({ report, confidential }: { report: ReportView; confidential?: number }): ReactNode {
  const { may } = useSession();
  const { id, menu, can } = report;
  return (
    <>
      {can.includes("export") && may(menu, "export") && (
        <ExportMenu
          fetchFile={(format) => api("GET /reports/:id/export", { params: { id }, query: { format } })}
          confidential={confidential}
          keepScreen
        />
      )}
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

function Report({ report, definition }: { report: ReportView; definition: Definition }): ReactNode {
  const session = useSession();
  const { parent } = useReportMenu();
  const { id, menu, chart } = report;
  const result = useGet("GET /reports/:id/result", { params: { id } });
  const confidential = result.data?.confidential;
  const open = (row: ResultRow): void => {
    if (row.count === 0) return;
    openDialog((close) => <RowRecordsDialog report={id} definition={definition} row={row} onClose={close} />);
  };
  return (
    <Page
      title={named(report.name)}
      parent={parent}
      width="reading"
      actions={<Actions report={report} confidential={confidential} />}
    >
      <Group gap={6}>
        <Badge>{menuName(session, menu)}</Badge>
        {confidential && <Badge color="red">{common("confidential")}</Badge>}
        {definition.filters.map((filter) => (
          <FilterBadge key={JSON.stringify(filter)} menu={menu} filter={filter} />
        ))}
      </Group>
      <Loaded query={result}>{(data) => <ResultView chart={chart} result={data} onOpen={open} />}</Loaded>
    </Page>
  );
}

export default function ReportPage(): ReactNode {
  const report = useGet("GET /reports/:id", { params: { id: usePathParam("id") } });
  return (
    <Loaded query={report} isPage>
      {(data) => data.definition && <Report report={data} definition={data.definition} />}
    </Loaded>
  );
}
