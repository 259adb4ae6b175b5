import { Alert, Button, Loader, Paper, Table } from "@mantine/core";
import { IconCircleCheck, IconCopy } from "@tabler/icons-react";
import { type ReactNode, useEffect } from "react";
import type { DuplicatePair } from "../../../../model/api/records/duplicates.ts";
import { api } from "../../../api/client.ts";
import { refresh, useAction, usePages } from "../../../api/hooks.ts";
import { allColumns } from "../../../controls/fields/columns.ts";
import { Link } from "../../../controls/link.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { RecordLink, titleOf } from "../../../controls/record-link.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { joinList } from "../../../text/define.ts";
import { Cell } from "../crud/cell.tsx";
import { type OpenMenu, useMenu } from "../crud/use-menu.ts";
import { sameFields } from "./match-list.tsx";
import { PairActions } from "./pair-actions.tsx";
import { t } from "./text.ts";

const POLL = 1000;

function Pair({ menu, pair: { records, fields } }: { menu: OpenMenu; pair: DuplicatePair }): ReactNode {
  const session = useSession();
  const columns = allColumns(session, menu.key).filter(({ key, field }) =>
    field
      ? !menu.stored.titleFields.includes(key) && records.some(({ values }) => key in values)
      : key === "owner" || key === "createdAt",
  );
  const title = joinList([...new Set(records.map(titleOf))]);
  const actions = <PairActions menu={menu.key} ids={records.map(({ id }) => id)} records={records} />;
  return (
    <Panel flush title={title} description={sameFields(session, menu.key, fields)} actions={actions}>
      <StackingTable
        label={title}
        columns={[
          { heading: menu.label, minWidth: 140 },
          ...columns.map(({ label, type }) => ({ heading: label, minWidth: type === "date-time" ? 168 : 130 })),
        ]}
      >
        {records.map((record) => (
          <Table.Tr key={record.id}>
            <Table.Td data-line>
              <RecordLink target={record} />
            </Table.Td>
            {columns.map((column) => (
              <Table.Td key={column.key} data-label={column.label} fw={fields.includes(column.key) ? 600 : undefined}>
                <div>
                  <Cell record={record} column={column} />
                </div>
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </StackingTable>
    </Panel>
  );
}

function AdminActions({ menu }: { menu: string }): ReactNode {
  const scan = useAction(() => api("POST /settings/duplicate-check/scan", { body: { menu } }), {
    onError: notifyProblem,
  });
  return (
    <>
      <Button variant="default" loading={scan.isPending} onClick={() => scan.mutate()}>
        {t("scanAgain")}
      </Button>
      <Button component={Link} href="/settings/duplicates" variant="default">
        {t("editRules")}
      </Button>
    </>
  );
}

export default function ReviewPage(): ReactNode {
  const menu = useMenu();
  const { me } = useSession();
  const pages = usePages("GET /records/:menu/duplicates", { params: { menu: menu.key } });
  const isWaiting = pages.data?.scanning && !pages.isFetching;
  useEffect(() => {
    const timer = isWaiting ? setTimeout(refresh, POLL) : undefined;
    return () => clearTimeout(timer);
  }, [isWaiting]);

  const actions = me.permissions["settings.duplicate-check"] && <AdminActions menu={menu.key} />;
  return (
    <Loaded isPage query={pages}>
      {({ items, hasRules, scanning }) => (
        <Page
          title={t("reviewTitle")}
          parent={menu.parent}
          description={t("reviewHint")}
          width="reading"
          actions={actions}
        >
          {scanning && (
            <Alert p="sm" role="note" icon={<Loader size={16} />}>
              {t("scanning")}
            </Alert>
          )}
          {items.map((pair) => (
            <Pair key={pair.records.map(({ id }) => id).join()} menu={menu} pair={pair} />
          ))}
          {items.length === 0 && !scanning && (
            <Paper withBorder>
              {hasRules ? (
                <Empty icon={IconCircleCheck} title={t("noneFound")} />
              ) : (
                <Empty icon={IconCopy} title={t("noRules")} hint={t("noRulesHint")} />
              )}
            </Paper>
          )}
          <ShowMore query={pages} />
        </Page>
      )}
    </Loaded>
  );
}
