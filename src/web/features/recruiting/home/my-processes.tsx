import { Box, Button, Text } from "@mantine/core";
import { IconRoute } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { SETTLED_PHASES } from "../../../../model/placement.ts";
import { useGet } from "../../../api/hooks.ts";
import { CountBadge } from "../../../controls/count-badge.tsx";
import { writeFilters } from "../../../controls/filters/in-address.ts";
import { Link } from "../../../controls/link.tsx";
import { Panel } from "../../../controls/page.tsx";
import { PhaseBadge } from "../../../controls/record-link.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { ProcessSummary, useJobs } from "../process/process-summary.tsx";
import { t as processText } from "../process/text.ts";
import { OWNED_BY_ME, phaseFilter } from "./filters.ts";
import { ShowAll } from "./show-all.tsx";
import { t } from "./text.ts";

const ROWS = 8;

function ProcessRows({ records }: { records: RecordView[] }): ReactNode {
  const { formatDate } = useSession();
  const jobs = useJobs(records);
  return (
    <Rows>
      {records.map((record) => (
        <li key={record.id}>
          <Box flex={1} miw={0}>
            <ProcessSummary record={record} jobs={jobs} />
          </Box>
          <Box ta="right" flex="none">
            <PhaseBadge menu={record.menu} phase={record.phase} />
            <Text size="xs" c="dimmed">
              {record.values.expectedDate && formatDate(String(record.values.expectedDate))}
            </Text>
          </Box>
        </li>
      ))}
    </Rows>
  );
}

/** The user's own processes that are under way, those nearest to a placement first. */
export function MyProcesses(): ReactNode {
  const { catalog } = useSession();
  const filters = [OWNED_BY_ME, ...phaseFilter(catalog, "process", "is-not", SETTLED_PHASES)];
  const board = useGet("GET /records/:menu/board", { params: { menu: "process" }, query: { filters, limit: ROWS } });
  const columns = board.data?.columns.filter(({ total }) => total > 0) ?? [];
  const total = columns.reduce((sum, column) => sum + column.total, 0);
  const isCapped = columns.some(({ totalCapped }) => totalCapped);
  const boardButton = (
    <Button
      component={Link}
      href={withQuery("/records/process/board", { filters: writeFilters([OWNED_BY_ME]) })}
      variant="default"
      size="xs"
    >
      {t("board")}
    </Button>
  );
  return (
    <Panel
      flush
      title={t("processes")}
      beside={total > 0 && <CountBadge total={total} isCapped={isCapped} />}
      actions={boardButton}
    >
      <Loaded query={board}>
        {() =>
          total === 0 ? (
            <Empty icon={IconRoute} title={t("noProcesses")} hint={processText("howToStart")} />
          ) : (
            <ProcessRows
              records={columns
                .toReversed()
                .flatMap(({ items }) => items)
                .slice(0, ROWS)}
            />
          )
        }
      </Loaded>
      {total > ROWS && <ShowAll href={withQuery("/records/process", { filters: writeFilters(filters) })} />}
    </Panel>
  );
}
