import { Group, Stack, Text } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Timeline as History } from "../../../../model/api/records/timeline.ts";
import type { Value } from "../../../../model/field-types/index.ts";
import type { Filter } from "../../../../model/filters.ts";
import { CONFIDENTIAL_CHANGE } from "../../../../model/system-fields.ts";
import { useGet, usePages } from "../../../api/hooks.ts";
import { allColumns, type Column, usableColumns } from "../../../controls/fields/columns.ts";
import { Panel } from "../../../controls/page.tsx";
import { PhaseBadge, RecordLink } from "../../../controls/record-link.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { Cell } from "../crud/cell.tsx";
import { t } from "./text.ts";
import classes from "./timeline.module.css";

const MAX_SHOWN_LENGTH = 140;

type Entry = History["items"][number];

interface PastValueProps {
  record: RecordView;
  entry: Entry;
  column: Column;
  value: Value | null;
}

/** Shows an earlier value in the same way as the record's current one. */
function PastValue({ record, entry, column: shown, value }: PastValueProps): ReactNode {
  if (value === null) return t("emptyValue");
  const { key, type } = shown;
  const characters = type === "long-text" ? [...String(value)] : [];
  if (characters.length > MAX_SHOWN_LENGTH)
    return <span title={String(value)}>{`${characters.slice(0, MAX_SHOWN_LENGTH).join("")}…`}</span>;
  const link = entry.links[String(value)];
  const past = shown.field ? { values: { [key]: value }, links: link ? { [key]: link } : {} } : { [key]: value };
  return <Cell record={{ ...record, ...past }} column={shown} />;
}

function Changes({ record, entry }: { record: RecordView; entry: Entry }): ReactNode {
  const columns = allColumns(useSession(), record.menu);
  return entry.changes.map(({ field, from, to }) => {
    if (field === CONFIDENTIAL_CHANGE) return <div key={field}>{t(to ? "madeConfidential" : "opened")}</div>;
    const column =
      entry.kind === "attached" || entry.kind === "detached" ? undefined : columns.find(({ key }) => key === field);
    if (!column) return <div key={field}>{String(to ?? from)}</div>;
    return (
      <div key={field}>
        <Text span c="dimmed">{`${column.label}: `}</Text>
        {from !== null && (
          <>
            <PastValue record={record} entry={entry} column={column} value={from} />
            <IconArrowRight
              size={12}
              role="img"
              aria-label={t("became")}
              style={{ marginInline: 4, verticalAlign: -1 }}
            />
          </>
        )}
        <PastValue record={record} entry={entry} column={column} value={to} />
      </div>
    );
  });
}

/** The record's changes and phases, with its activities among them by time. */
export function Timeline({ record }: { record: RecordView }): ReactNode {
  const session = useSession();
  const history = usePages("GET /records/:menu/:id/timeline", { params: { menu: record.menu, id: record.id } });
  const filters: Filter[] = [{ field: "record", op: "is", value: record.id }];
  const enabled =
    session.may("activity", "list") && usableColumns(session, "activity").some(({ key }) => key === "record");
  const activities = useGet(
    "GET /records/:menu",
    { params: { menu: "activity" }, query: { filters, limit: 50 } },
    { enabled },
  );

  const ofHistory = (history.data?.items ?? []).map((entry) => ({
    ...entry,
    isActivity: false,
    heading: <Text fw={500}>{t(`event.${entry.kind}`)}</Text>,
    body: <Changes record={record} entry={entry} />,
  }));
  const ofActivities = (activities.data?.items ?? []).map((activity) => ({
    id: activity.id,
    at: String(activity.values.from ?? activity.createdAt),
    user: activity.owner,
    isActivity: true,
    heading: (
      <Group gap={6} fw={500}>
        <RecordLink target={activity} />
        <PhaseBadge menu={activity.menu} phase={activity.phase} />
      </Group>
    ),
    body: null,
  }));
  const events = [...ofHistory, ...ofActivities].sort((a, b) => b.at.localeCompare(a.at));
  return (
    <Panel title={t("timeline")}>
      <Loaded query={history}>
        {() => (
          <Stack gap="sm">
            <ol className={classes.timeline}>
              {events.map(({ id, at, user, isActivity, heading, body }) => (
                <li key={id} data-activity={isActivity || undefined}>
                  {heading}
                  {body}
                  <Text size="xs" c="dimmed">{`${session.userName(user)} · ${session.formatTime(at)}`}</Text>
                </li>
              ))}
            </ol>
            <ShowMore query={history} />
          </Stack>
        )}
      </Loaded>
    </Panel>
  );
}
