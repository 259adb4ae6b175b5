import { Alert, Button, Group, Paper } from "@mantine/core";
import { IconAlertTriangle, IconClipboardList } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { addDays, today } from "../../../../model/time.ts";
import { api, rawText } from "../../../api/client.ts";
import { useGet, usePages } from "../../../api/hooks.ts";
import { ExportMenu } from "../../../controls/export-menu.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page } from "../../../controls/page.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { StackingTable } from "../../../controls/stacking-table.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { EntryRow } from "./entry-row.tsx";
import { Filters } from "./filters.tsx";
import { t } from "./text.ts";

const RECENT_DAYS = 30;

function LargeExportNotice(): ReactNode {
  const from = addDays(today(useSession().company.timeZone), -RECENT_DAYS);
  const { data } = useGet("GET /audit", { query: { flagged: true, from, limit: 1 } });
  if (!data?.items.length) return null;
  return (
    <Alert color="yellow" p="xs">
      <Group gap="xs">
        <IconAlertTriangle size={16} aria-hidden />
        {t("recentlyFlagged", { days: RECENT_DAYS })}
        <Button component={Link} href="/settings/audit?flagged=true" size="xs" variant="default" ms="auto">
          {t("showFlagged")}
        </Button>
      </Group>
    </Alert>
  );
}

export default function AuditLogPage(): ReactNode {
  const [{ actor, action, record, outcome, from, to, flagged }] = useUrlState();
  const filter = { actor, action, record, from, to, outcome: rawText(outcome), flagged: rawText(flagged) };
  const query = usePages("GET /audit", { query: filter });
  return (
    <Page
      title={t("title")}
      description={t("description")}
      actions={<ExportMenu fetchFile={(format) => api("GET /audit/export", { query: { ...filter, format } })} />}
    >
      {!flagged && <LargeExportNotice />}
      <Filters />
      <Paper withBorder>
        <Loaded query={query}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={IconClipboardList} title={t("empty")} />
            ) : (
              <StackingTable
                label={t("title")}
                columns={[
                  { heading: t("time") },
                  { heading: t("person"), minWidth: 150 },
                  { heading: t("action"), minWidth: 200 },
                  { heading: t("target"), minWidth: 200 },
                  { heading: t("outcome") },
                ]}
              >
                {items.map((entry) => (
                  <EntryRow key={entry.id} entry={entry} />
                ))}
              </StackingTable>
            )
          }
        </Loaded>
        <ShowMore query={query} />
      </Paper>
    </Page>
  );
}
