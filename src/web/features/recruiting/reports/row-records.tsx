import { Button, Group, Stack, Text } from "@mantine/core";
import type { MouseEvent, ReactNode } from "react";
import type { Definition, ResultRow } from "../../../../model/api/recruiting/reports.ts";
import { findMenu, findRecordMenu } from "../../../../model/catalog.ts";
import { usePages } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { usableColumns } from "../../../controls/fields/columns.ts";
import { Link } from "../../../controls/link.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { defaultColumns, SummaryTable } from "../../records/index.ts";
import { t } from "./text.ts";

interface RowRecordsProps {
  report: string;
  definition: Definition;
  row: ResultRow;
  onClose(): void;
}

/** The records that one row counts, with the fields that it adds up. */
export function RowRecordsDialog({ report, definition: { menu, measures }, row, onClose }: RowRecordsProps): ReactNode {
  const session = useSession();
  const pages = usePages("GET /reports/:id/records", { params: { id: report }, query: { row: row.key } });
  const [through, stored] = [findMenu(session.catalog, menu), findRecordMenu(session.catalog, menu)];
  if (!through || !stored) return null;
  const usable = usableColumns(session, menu);
  const measured = usable.filter(({ key }) => measures.some((each) => "field" in each && each.field === key));
  const columns = [...new Set([...defaultColumns(usable, stored), ...measured])];
  const closeOnLink = ({ target }: MouseEvent): void => {
    if (target instanceof Element && target.closest("a")) onClose();
  };
  const filters = pages.data?.filters;
  return (
    <Dialog title={row.label} size={1040} onClose={onClose}>
      <Stack gap="xs" onClick={closeOnLink}>
        <Group justify="space-between" mih={30}>
          <Text c="dimmed">{`${named(through.label)} · ${common("count", { total: row.count })}`}</Text>
          {filters && (
            <Button
              component={Link}
              href={withQuery(`/records/${menu}`, { filters: JSON.stringify(filters) })}
              variant="default"
              size="xs"
            >
              {t("openInList")}
            </Button>
          )}
        </Group>
        <Loaded query={pages}>
          {({ items }) => <SummaryTable label={named(through.label)} records={items} columns={columns} />}
        </Loaded>
        <ShowMore query={pages} />
      </Stack>
    </Dialog>
  );
}
